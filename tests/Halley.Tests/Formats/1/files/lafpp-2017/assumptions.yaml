# Section 4, Exhibit III of the pension report.
include: stand-ins.yaml

define:
  employee: { soa: { M: 3141, F: 3142 }, part: employee, below: same, stand_in: stand_in_employee } # headcount-weighted RP-2014
  annuitant: { soa: { M: 3141, F: 3142 }, part: healthy annuitant, stand_in: stand_in_annuitant }
  mp_2016: { soa: { M: 3386, F: 3385 }, stand_in: 1% }
  projected: improvement(mp_2016, 2014, 2034)
  healthy: projected * if(age < 50, employee * annuitant(age = 50) / employee(age = 50), annuitant)

  merit:
    by: service
    in: percent
    rates: { 0: 8.5, 1: 7.5, 2: 6, 3: 5.5, 4: 4, 5: 2.75, 6: 2.5, 7: 2, 8-9: 1.75, 10: 1.25, 11-14: 1, 15+: 0.8 }
  disability_rate:
    by: [department, age]
    in: percent
    between: linear
    rates:
      fire: { 25 or less: 0.02, 30: 0.03, 35: 0.06, 40: 0.12, 45: 0.18, 50: 0.23, 55: 0.70, 60: 2.50, 65+: 1.40 }
      police: { 25 or less: 0.03, 30: 0.05, 35: 0.08, 40: 0.19, 45: 0.28, 50: 0.39, 55: 0.72, 60: 1.08, 65+: 0.48 }
  early_termination:
    by: [department, service]
    in: percent
    rates:
      fire: { 0: 8, 1: 2.5, 2: 1.5, 3: 0.75, 4: 0.5 }
      police: { 0: 9, 1: 3.5, 2: 3, 3: 2.75, 4: 2 }
  later_termination:
    by: [department, age]
    in: percent
    between: linear
    rates:
      fire: { 25 or less: 0.80, 30: 0.65, 35: 0.40, 40: 0.27, 45: 0.13, 50: 0.02, 55+: 0 }
      police: { 25 or less: 1.80, 30: 1.50, 35: 1.03, 40: 0.73, 45: 0.59, 50: 0.22, 55+: 0 }
  retirement_table:
    file: rates/retirement.csv
    by: age
    in: percent
    below: zero
    column:
      by: department
      fire: { by: tier, tier-3: fire_3_5, tier-5: fire_3_5, tier-6: fire_6, otherwise: fire_2_4 }
      police: { by: tier, tier-3: police_3_5, tier-5: police_3_5, tier-6: police_6, otherwise: police_2_4 }

  crediting_rate: 4%
  drop_election: 95%
  assumed_duty_disability: if(service < 20, 55%, service <= 30, 65%, 75%)
  assumed_ordinary_disability: 40%
  usual_entry_age: 25
  pays_for_subsidy: subsidy = "indexed"

assumptions:
  interest: 7.25%
  inflation: 3%
  payroll_growth: 3.5%
  pay_increase: payroll_growth + merit
  salary_is: coming year
  mortality:
    active: 90% * employee * projected
    retired: set_back(healthy, 1)
    disabled: set_forward(healthy, 1)
    survivor: set_forward(healthy, 1)
  retirement: if(eligible, retirement_table, 0)
  termination: if(eligible, 0, service < 5, early_termination, later_termination)
  disability: if(may_enter_drop, 0, disability_rate)
  final_age: 70
  leaving_at: middle of year
  rates: probabilities
  duty_deaths: 100%
  duty_disabilities: 85%
  payments: monthly
  married: { by: sex, M: 80%, F: 55% }
  spouse_older_by: { by: sex, M: -3, F: 2 }
  with_children: 0
  child_age: 0

every_tier:
  pay_limit: if(hire_year >= 1996, 270_000 * (1 + inflation) ^ (year - 2017), salary) # 401(a)(17)
  benefit_limit: 215_000 * (1 + inflation) ^ (year - 2017) # 415(b)
