# The assumptions of the 2016 valuation, as the same exhibit lists them.
define:
  employee: null
  annuitant: null
  mp_2016: null
  rp_2000: { soa: { M: 987, F: 991 }, below: same, stand_in: stand_in_combined / 0.99 ^ 14 } # combined healthy
  scale_bb: { soa: { M: 1511, F: 1512 }, stand_in: 1% }
  projected: improvement(scale_bb, 2000, 2022)
  healthy: rp_2000 * projected

  merit:
    by: service
    in: percent
    rates: { 0: 7.5, 1: 6.5, 2: 5, 3: 4.75, 4: 3.75, 5: 3, 6: 2.25, 7: 2, 8-9: 1.75, 10: 1.25, 11+: 0.75 }
  disability_rate:
    by: [department, age]
    in: percent
    between: linear
    rates:
      fire: { 25 or less: 0.02, 30: 0.03, 35: 0.06, 40: 0.15, 45: 0.23, 50: 0.28, 55: 1.02, 60+: 3.00 }
      police: { 20 or less: 0.02, 25: 0.03, 30: 0.05, 35: 0.08, 40: 0.22, 45: 0.36, 50: 0.46, 55: 0.80, 60+: 1.18 }
  early_termination:
    by: [department, service]
    in: percent
    rates:
      fire: { 0: 8, 1: 2.5, 2: 1.5, 3: 0.75, 4: 0.5 }
      police: { 0: 8, 1: 3, 2: 2.5, 3: 2.5, 4: 1.75 }
  later_termination:
    by: [department, age]
    in: percent
    between: linear
    rates:
      fire: { 25 or less: 1.00, 30: 0.85, 35: 0.54, 40: 0.37, 45: 0.17, 50: 0.02, 55+: 0 }
      police: { 25 or less: 2.00, 30: 1.70, 35: 1.20, 40: 0.85, 45: 0.66, 50: 0.24, 55+: 0 }
  retirement_table:
    file: rates/prior-retirement.csv
    by: age
    in: percent
    below: zero
    column:
      by: department
      fire: { by: tier, tier-3: fire_3_5, tier-5: fire_3_5, tier-6: fire_6, otherwise: fire_2_4 }
      police: { by: tier, tier-3: police_3_5, tier-5: police_3_5, tier-6: police_6, otherwise: police_2_4 }
  crediting_rate: 5%

assumptions:
  interest: 7.5%
  inflation: 3.25%
  payroll_growth: 4%
  mortality:
    active: set_back(healthy, 1)
  final_age: 65
  duty_disabilities: 90%
  married: { by: sex, M: 80%, F: 60% }
  spouse_older_by: { by: sex, M: -3, F: 3 }
