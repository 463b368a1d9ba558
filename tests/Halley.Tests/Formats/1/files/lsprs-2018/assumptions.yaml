# Section III.6 of the report.
define:
  mortality_load: { by: sex, M: 110%, F: 105% }
  employee:
    soa: { M: 3123, F: 3124 } # RP-2014
    part: employee
    below: same
    stand_in: printed_employee / mortality_load
  annuitant:
    soa: { M: 3123, F: 3124 }
    part: healthy annuitant
    stand_in: printed_annuitant / mortality_load
  disabled_retiree:
    soa: { M: 3123, F: 3124 }
    part: disabled
    stand_in: max(printed_disabled, if(age > 80, annuitant, 0))
  mp_2017:
    soa: { M: 3482, F: 3481 }
    stand_in: 1%
  improved: improvement(mp_2017, 2014, year)

  # The rates that the report prints, for the stand-ins. The first two include the load.
  printed_employee: { file: rates/printed-employee.csv, by: age, column: { by: sex, M: male, F: female }, below: same }
  printed_annuitant: { file: rates/printed-annuitant.csv, by: age, column: { by: sex, M: male, F: female }, above: same }
  printed_disabled:
    by: [sex, age]
    in: percent
    between: linear
    rates:
      M: { 50 or less: 2.04, 55: 2.34, 60: 2.66, 65: 3.17, 70: 4.03, 75: 5.43, 80+: 7.66 }
      F: { 50 or less: 1.19, 55: 1.45, 60: 1.70, 65: 2.09, 70: 2.82, 75: 4.10, 80+: 6.10 }

  retirement_rate: { file: rates/by-age.csv, by: age, column: retirement }
  withdrawal_rate:
    by: service
    in: percent
    rates: { 0: 3.6, 1: 2.6, 2: 1.1, 3: 0.9, 4: 1.8, 5: 2.8, 6: 3.0, 7: 2.7, 8: 2.1, 9: 1.7, 10: 1.6, 11: 1.4, 12-23: 0.3, 24+: 1.0 }
  leave_load: 5.5%
  vested_refunds: 0% # of those who leave with a vested pension
  back_drop_1: 9.93%
  back_drop_2: 4.96%
  back_drop_3: 12.06%
  gain_sharing_cola: 0.60%

assumptions:
  interest: 7%
  inflation: 2.5%
  payroll_growth: 2.5%
  pay_increase: 5.25%
  salary_is: current rate
  mortality:
    active: mortality_load * employee * improved
    retired: mortality_load * if(age < 50, employee, annuitant) * improved
    disabled: disabled_retiree * improved
  retirement: if(eligible, retirement_rate, 0)
  termination: if(eligible, 0, withdrawal_rate)
  disability: { file: rates/by-age.csv, by: age, column: disability }
  final_age: 75
  leaving_at: middle of year
  rates: independent
  duty_deaths: 20%
  duty_disabilities: 50%
  payments: monthly
  married: 70%
  spouse_older_by: { by: sex, M: -3, F: 3 }
  remarriage: { by: age, between: linear, rates: { 25 or less: 0.04566, 35: 0.02636, 45: 0.01355, 55+: 0 } }
  with_children: { by: age, between: linear, rates: { 25 or less: 70%, 35: 86%, 45: 75%, 55: 22%, 65+: 4% } }
  child_age: { by: age, between: linear, rates: { 25 or less: 5, 35: 9, 45: 12, 55: 14, 65+: 15 } }
