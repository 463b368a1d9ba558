# The prior-year assumptions at the end of section III.6 of the report.
define:
  combined_healthy:
    soa: { M: 987, F: 991 } # RP-2000
    stand_in: if(age <= 75, printed_prior / to_2025, printed_annuitant / mortality_load)
  scale_aa: { soa: { M: 924, F: 923 }, stand_in: 0 }
  to_2025: improvement(scale_aa, 2000, 2025)
  prior_disabled: { soa: { M: 1596, F: 1599 }, below: same, stand_in: disabled_retiree }
  printed_prior: { file: rates/prior-by-age.csv, by: age, column: { by: sex, M: male, F: female }, below: same, above: same }
  retirement_rate: { file: rates/prior-by-age.csv, by: age, column: retirement }
  withdrawal_rate: { file: rates/prior-by-age.csv, by: age, column: termination }
  leave_load: 3%
  vested_refunds: if(service < 20, 80%, 30%)

assumptions:
  pay_increase:
    by: duration
    in: percent
    rates: { 1: 16.5, 2: 7, 3-4: 5, 5-8: 5.5, 9-11: 6, 12-15: 5, 16-30: 4.5, 31+: 4 }
  mortality:
    active: combined_healthy * to_2025
    retired: combined_healthy * to_2025
    disabled: prior_disabled
  disability: { file: rates/prior-by-age.csv, by: age, column: disability }
  duty_deaths: 90%
  duty_disabilities: 33%
  married: 80%
