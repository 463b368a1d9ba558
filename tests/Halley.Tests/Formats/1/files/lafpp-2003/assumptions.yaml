# "Actuarial Assumptions Used for the June 30, 2003 Valuation".
include: ../lafpp-2017/stand-ins.yaml

define:
  # 1994 GAM Basic. The printed rates are its male ones, for every member.
  gam_94:
    soa: 833
    below: same
    stand_in: if(age <= 75, printed_healthy, stand_in_annuitant(sex = "M") * printed_healthy(age = 75) / stand_in_annuitant(sex = "M", age = 75))
  # The report's disabled rates are those of UP-1984 a year older.
  up_84:
    soa: 831
    below: same
    above: same
    stand_in: gam_94(age = age + 3)
  printed_healthy: { by: age, in: percent, between: linear, rates: { 45 or less: 0.17, 50: 0.28, 55: 0.48, 60: 0.86, 65: 1.56, 70: 2.55, 75: 4.00 } }

  merit: { by: age, in: percent, between: linear, rates: { 20 or less: 5, 25: 4, 30: 3, 35: 2, 40: 1, 45: 0.75, 50+: 0.5 } }
  withdrawal_rate: { file: rates/separation.csv, by: [department, age], in: percent, between: linear, below: same, above: same, column: { by: tier, tier-2: withdrawal, otherwise: withdrawal_3_5 } }
  ordinary_death_rate: { file: rates/separation.csv, by: [department, age], in: percent, between: linear, below: same, above: same, column: ordinary_death }
  duty_death_rate: { file: rates/separation.csv, by: [department, age], in: percent, between: linear, below: same, above: same, column: duty_death }
  death_eligible_to_retire: { file: rates/separation.csv, by: [department, age], in: percent, between: linear, below: same, above: same, column: death_eligible_to_retire }
  death_eligible_for_disability: { file: rates/separation.csv, by: [department, age], in: percent, between: linear, below: same, above: same, column: death_eligible_for_disability }
  ordinary_disability_rate: { file: rates/separation.csv, by: [department, age], in: percent, between: linear, below: same, above: same, column: ordinary_disability }
  duty_disability_rate: { file: rates/separation.csv, by: [department, age], in: percent, between: linear, below: same, above: same, column: duty_disability }
  death_rate: ordinary_death_rate + duty_death_rate + if(eligible, death_eligible_to_retire, 0) + if(service >= 5, death_eligible_for_disability, 0)
  retirement_table:
    file: rates/retirement.csv
    by: age
    in: percent
    below: zero
    column:
      by: department
      fire: { by: tier, tier-3: fire_3_5, tier-5: fire_3_5, otherwise: fire_2_4 }
      police: { by: tier, tier-3: police_3_5, tier-5: police_3_5, otherwise: police_2_4 }

  crediting_rate: 5%
  assumed_duty_disability: if(service < 20, 50%, service <= 30, 60%, 70%)
  assumed_ordinary_disability: 40%
  usual_entry_age: 25
  pays_for_subsidy: false

assumptions:
  interest: 8.5%
  inflation: 5%
  payroll_growth: 5%
  pay_increase: inflation + merit
  salary_is: current rate
  mortality:
    active: death_rate
    retired: gam_94
    disabled: set_forward(up_84, 1)
    survivor: set_back(gam_94, 4)
  retirement: if(eligible, retirement_table, 0)
  termination: if(vested or eligible, 0, service < 5 and department = "police" and tier != "tier-2", max(withdrawal_rate, 5.5%), withdrawal_rate)
  disability: ordinary_disability_rate + duty_disability_rate
  final_age: 65
  leaving_at: start of year
  rates: probabilities
  duty_deaths: duty_death_rate / death_rate
  duty_disabilities: duty_disability_rate / (ordinary_disability_rate + duty_disability_rate)
  payments: monthly
  married: 86%
  spouse_older_by: -3
  # Two children three years apart; the elder is 21 when the member is 45.
  with_children: if(age >= 26, 100%, 0)
  child_age: max(age - 25.5, 0)

# Tier 6 did not exist yet, and the report values DROP as costing nothing.
tiers:
  tier-2: { drop: null }
  tier-3: { drop: null }
  tier-6: null
