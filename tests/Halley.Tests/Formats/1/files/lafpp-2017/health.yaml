# Section 4 of the health report. Amounts are monthly, for the year from July 1, 2017.
define:
  election: { file: rates/carriers.csv, by: [department, carrier, age], column: election }
  carrier_premium: { file: rates/carriers.csv, by: [department, carrier, age], column: { by: coverage, single: single, couple: couple, survivor: survivor } }
  couple_cap: { file: rates/carriers.csv, by: [department, carrier, age], column: couple_cap }
  frozen_couple_cap: { file: rates/carriers.csv, by: [department, carrier, age], column: frozen_couple_cap }
  cap_today: { by: coverage, couple: couple_cap, single: "if(age < 65, 1627.73, 505.93)", survivor: "if(age < 65, 826.43, 505.93)" }
  frozen_cap: { by: coverage, couple: frozen_couple_cap, single: "if(age < 65, 1097.41, 480.41)", survivor: "if(age < 65, 595.60, 480.41)" }
  frozen: status = "active" and not pays_for_subsidy

  non_medicare_trend:
    by: year
    in: percent
    rates: { 2017: 7, 2018: 6.75, 2019: 6.5, 2020: 6.25, 2021: 6, 2022: 5.75, 2023: 5.5, 2024: 5.25, 2025: 5, 2026: 4.75, 2027+: 4.5 }
  medicare_trend:
    by: year
    in: percent
    rates: { 2017: 6.5, 2018: 6.25, 2019: 6, 2020: 5.75, 2021: 5.5, 2022: 5.25, 2023: 5, 2024: 4.75, 2025+: 4.5 }
  medical_growth: if(age < 65, trend(non_medicare_trend, 2017-07-01), trend(medicare_trend, 2017-07-01))
  medical_premium: carrier_premium * medical_growth

  # A survivor's record has no service; the member is taken to have had a full career.
  years: if(status = "survivor", 25, status = "deferred", vesting_service, floor(service))
  vesting_service: { by: tier, tier-3: 15, otherwise: 20 }
  graded: min(4% * years, 100%)
  vested_share: if(age < 65, graded, years >= 20, 100%, years >= 15, 90%, 75%)
  medical_participation:
    by: [years, age]
    rates:
      10-14: { under 65: 45%, 65+: 80% }
      15-19: { under 65: 60%, 65+: 85% }
      20-24: { under 65: 75%, 65+: 90% }
      25+: { under 65: 95%, 65+: 95% }

  retiree_factor:
    by: [sex, age]
    between: linear
    rates:
      M: { 55 or less: 0.9273, 60: 1.1012, 64: 1.2634, 65: 0.9108, 70: 1.0556, 75: 1.1376, 80+: 1.2251 }
      F: { 55 or less: 0.9573, 60: 1.0319, 64: 1.0947, 65: 0.7742, 70: 0.8343, 75: 0.8981, 80+: 0.9682 }
  young_spouse_factor:
    by: [sex, age]
    between: linear
    rates:
      M: { 55 or less: 0.7298, 60: 0.9770, 64: 1.2333 }
      F: { 55 or less: 0.8266, 60: 0.9587, 64: 1.0790 }
  age_factor: if(coverage != "single" and age < 65, young_spouse_factor, retiree_factor)

every_tier:
  health_benefits:
    medical:
      for: [retirement, termination, disability, death, deferred, retired, disabled, survivor]
      when: { by: leaving, retirement: eligible, termination: vested, otherwise: years >= 10 }
      from_age: if(status = "survivor", 52, 55) # when the member would have been 55
      amounts: monthly
      elections: election
      premium: medical_premium
      cap: vested_share * if(frozen, frozen_cap, cap_today * medical_growth)
      factor: age_factor
      participation: medical_participation
      spouses: 80%
      counted: true

    # For retirees and survivors with a subsidy. The premium is that of the calendar year.
    Medicare Part B:
      like: medical
      elections: null
      premium: if(age >= 65, 134, 0) * trend(4.5%, 2017-01-01)
      cap: null
      factor: null
      counted: false

    dental:
      for: [retirement, termination, disability, deferred, retired, disabled]
      when: { by: leaving, retirement: eligible, termination: vested, otherwise: years >= 10 }
      from_age: 55
      amounts: monthly
      cap: graded * 44.60 * trend(4.5%, 2017-07-01)
      participation: 85%
      spouses: 0
      covered_as: assumed

health:
  cost_method: entry age percent
  leavers_replaced: true
