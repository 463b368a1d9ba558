# The employer, its people, its costs and its rates are all made up. To use this as a template, copy the folder,
# replace census.csv, and work down this file: every number in it is yours to set.
format: 1
name: Small city retiree health plan (made up)
valuation_date: 2025-06-30

# A row for each employee and retiree. A retiree's `coverage` is single, couple, survivor or none.
# Any other column, such as `unit` here, can be used in formulas.
census:
  file: census.csv

define:
  # The insurer's monthly rates for the year from July 1, 2025. Employees and retirees pay the same.
  blended_premium: { by: coverage, single: 850, couple: 1750, survivor: 850 }

  # What one person of each age is expected to cost a month in that year. Over everyone in the insured group,
  # employees and dependents too, these should add up to the premiums.
  expected_claims:
    by: [sex, age]
    between: linear
    rates:
      M: { 40 or less: 500, 50: 800, 55: 1030, 60: 1330, 64+: 1630 }
      F: { 40 or less: 750, 50: 950, 55: 1100, 60: 1290, 64+: 1510 }

  # The rise from the plan year that starts in each year to the next.
  medical_trend:
    by: year
    in: percent
    rates: { 2025: 7.5, 2026: 7, 2027: 6.5, 2028: 6, 2029: 5.5, 2030: 5, 2031+: 4.5 }
  medical_growth: trend(medical_trend, 2025-07-01)

  # Who may retire and keep the cover.
  eligible: { by: unit, general: age >= 55 and service >= 10, safety: age >= 50 and service >= 20 }

  # Take these rates from the valuation of the retirement system that the employees belong to.
  death_rate: min(0.00002 * 1.098 ^ (age - if(sex = "F", 3, 0)), 1) # Gompertz's law; docs/tables.md has SOA tables
  withdrawal_rate: { by: service, in: percent, rates: { 0-1: 14, 2-4: 8, 5-9: 5, 10+: 2 } }
  retirement_rate: { by: unit, general: "if(age < 62, 8%, 25%)", safety: 20% }

assumptions:
  # With no trust, GASB 75 discounts at an index of 20-year, tax-exempt municipal bonds rated AA or better.
  # Look it up for the measurement date.
  interest: 4.5%
  pay_increase: 3% + if(service < 10, 1.5%, 0) # pay only spreads the cost over a career
  mortality: death_rate
  retirement: if(eligible, retirement_rate, 0)
  termination: if(eligible, 0, withdrawal_rate)
  final_age: 70
  spouse_older_by: { by: sex, M: -2, F: 2 } # where the census has no date of birth for the spouse

tiers:
  employees:
    health_benefits:
      # Retirees pay the blended premium, but cost more than it. The employer bears the rest in its employees' premiums.
      implicit subsidy:
        for: [retirement, retired, survivor] # employees who will retire, and those in the census who have
        when: { by: status, active: eligible, otherwise: true }
        amounts: monthly
        claims: expected_claims * medical_growth
        premium: blended_premium * medical_growth
        until_age: 65 # each person's own age: Medicare then takes over
        # These two shares are for future retirees. Today's have the `coverage` in the census.
        participation: 60%
        spouses: 40%

      # The city also pays $150 a month toward the retiree's own premium. The amount does not rise.
      explicit subsidy:
        for: [retirement, retired]
        when: { by: status, active: eligible, otherwise: true }
        amounts: monthly
        subsidy: { by: coverage, single: 150, couple: 150, survivor: 0 }
        until_age: 65
        participation: 60%
        spouses: 0

health:
  cost_method: entry age percent # the method that GASB 75 requires
  funding: pay as you go # no trust, so no `assets`
  accounting: # for `halley gasb`
    bond_rate: 4.5%
    year: # to June 30, 2025
      opening_liability: 3,120,000
      discount_rate: 4.25%
      service_cost: 131,000
      assumption_changes: -70,000 # the rise in the bond rate
      benefit_payments: 205,000 # with the implicit subsidy
      employer_contributions: 205,000 # the city pays the benefits itself
      covered_payroll: 10,400,000
    employer:
      later_contributions: 218,000 # the city reports at June 30, 2026, a year after the measurement date
      deferrals: # from last year's "Deferrals to carry forward"
        - { year: 2023, source: experience, amount: -96000, years: 8 }
        - { year: 2023, source: assumptions, amount: 144000, years: 8 }
        - { year: 2024, source: assumptions, amount: -45000, years: 7.5 }
      description: # printed as written: keep it in step with the settings above
        Plan: A single-employer defined benefit plan, which the city council sets and may amend. No assets are held in a trust.
        Benefits: Retirees and spouses may stay on the city's plan to 65 at the blended premium, and the city pays $150 a month toward the retiree's own.
        Discount rate: An index of 20-year, tax-exempt municipal bonds rated AA or better. It rose from 4.25%.
        Pay increases: 4.5% a year for ten years of service and then 3%, including inflation.
        Health cost trend: 7.5% for 2025, falling by half a point a year to 4.5% from 2031.
        Participation: 60% of future retirees take the cover, and 40% of those cover a spouse.
        Mortality: Gompertz's law, with women taken as three years younger.

scenarios:
  lower-bond-rate:
    source: assumptions
    assumptions: { interest: 3.75% }
    health: { accounting: { bond_rate: 3.75%, year: null, employer: null } } # the year's changes are the baseline's
  higher-stipend:
    source: provisions
    health: { accounting: { year: null, employer: null } }
    tiers:
      employees:
        health_benefits:
          explicit subsidy:
            subsidy: { by: coverage, single: 250, couple: 250, survivor: 0 }
