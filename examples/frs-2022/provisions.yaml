# Appendix B of the report. The tiers are the plan's two and today's DROP; the membership class is the census column `class`.
every_tier:
  member_contribution: if(year >= 2011, 3%, 0) * pay
  drop:
    benefit: service retirement
    when: may_enter_drop
    entry_rate: drop_entry_rate
    years: drop_stay
    interest: 1.3%
    cola: cola
    contributions: stopped
    cost_until: entry
    current_members: in_drop = "yes"
  define:
    special_risk: class = "special-risk"
    special_risk_ages: one_of(class, "special-risk", "special-risk-administrative")

    # Conditions are tested at the start of the year, for members who leave in its middle.
    service_by_mid_year: service + 1 / 2
    vested: service_by_mid_year >= vesting_service
    eligible: service_by_mid_year >= full_service or (vested and age >= normal_age)
    newly_eligible: >-
      service_by_mid_year < full_service + 1 and (age < normal_age + 1 or service_by_mid_year < vesting_service + 1)
    may_enter_drop: eligible and (newly_eligible or age < window_closes_at or job = "teacher")

    years_late: max(age - normal_age, service - full_service)
    multiplier:
      by: class
      special-risk: 3%
      judicial: 1 / 30
      leg-atty-cab: 3%
      local: 3%
      senior-management: 2%
      otherwise: if(years_late < 1, 1.6%, years_late < 2, 1.63%, years_late < 3, 1.65%, 1.68%)
    pension_percent: min(multiplier * (service + bought_service), 100%)
    accrued: pension_percent * final_pay
    leave_in_final_pay: leave_hours / 2080 * pay / years_averaged

    # A survivor's pension loses 5% for each year that it starts early. Within ten years of a normal retirement,
    # the years are counted to when the member would have had long service, if that comes before the normal age.
    years_to_go: min(normal_age - age, full_service - service)
    unreduced_age: if(years_to_go <= 0, age, years_to_go <= 10, min(normal_age, age + long_service - service), normal_age)
    survivor_reduction: 5% * max(unreduced_age - max(age, survivor_starts_at), 0)

    # 3% times the share of service that came before July 2011, which was 11 years before the valuation date.
    cola_of_active: 3% * min((max(valuation_service - 11, 0) + bought_service) / max(service + bought_service, 0.01), 1)
    cola_of_former: 3% * max(1 - max(11 - years_since_leaving, 0) / service_on_leaving, 0)
  forms:
    pension: { cola: { rate: cola, prorated: true } }
    deferred: { like: pension, from_age: normal_age }
    spouse: { like: pension, to: spouse }
    deferred_spouse: { like: spouse, after_years: "max(survivor_starts_at - age, 0)" }
    as_elected: { like: pension, survivor: elected_survivor_share * with_joint_annuitant }
  benefits:
    service retirement:
      leaving: retirement
      when: eligible
      amount: pension_percent * (final_pay + leave_in_final_pay)
      paid_as: pension
    refund at the final age:
      leaving: retirement
      when: not eligible
      amount: contribution_balance
      paid_as: lump_sum

    deferred pension:
      leaving: termination
      when: vested
      amount: accrued
      paid_as: deferred
    refund:
      leaving: termination
      when: not vested
      amount: contribution_balance
      paid_as: lump_sum

    duty disability:
      leaving: duty disability
      amount: max(pension_percent, if(special_risk_ages, 65%, 42%)) * final_pay
      paid_as: pension
    ordinary disability: # its rate is nothing before the eight years that it needs
      leaving: ordinary disability
      amount: max(pension_percent, 25%) * final_pay
      paid_as: pension

    duty death:
      leaving: duty death
      amount: if(special_risk, 100%, 50%) * pay
      paid_as: spouse
    ordinary death:
      leaving: ordinary death
      when: vested
      amount: accrued * (1 - survivor_reduction) * option_3_factor
      paid_as: deferred_spouse
    refund on duty death:
      leaving: duty death
      share: 1 - married
      amount: contribution_balance
      paid_as: lump_sum
    refund on ordinary death:
      leaving: ordinary death
      share: if(vested, 1 - married, 100%)
      amount: contribution_balance
      paid_as: lump_sum

    deferred pensions: { status: deferred, paid_as: deferred }
    retirement pensions: { status: retired, paid_as: as_elected }
    disability pensions: { status: disabled, paid_as: as_elected }

tiers:
  tier-1: # enrolled before July 1, 2011
    final_pay: { months: 60 }
    define:
      years_averaged: 5
      vesting_service: 6
      normal_age: if(special_risk_ages, 55, 62)
      long_service: 30
      full_service: if(special_risk_ages, 25, long_service)
      window_closes_at: if(special_risk_ages, 53, 58)
      cola: if(status = "active", cola_of_active, cola_of_former)

  tier-2: # enrolled from July 1, 2011
    final_pay: { months: 96 }
    define:
      years_averaged: 8
      vesting_service: 8
      normal_age: if(special_risk_ages, 60, 65)
      long_service: 33
      full_service: if(special_risk_ages, 30, long_service)
      window_closes_at: if(special_risk_ages, 56, 61)
      cola: 0

  # Members who are in DROP now. The report values them as annuitants, in the forms that they elected.
  drop:
    like: tier-1
    member_contribution: 0
    drop: { years: 4 }
    assumptions:
      mortality: { active: healthy_inactive * improved }
      retirement: 0
      termination: 0
      disability: 0
    define:
      years_since_leaving: 2
      cola: cola_of_former
    benefits: !replace
      service retirement:
        leaving: retirement
        amount: drop_benefit
        paid_as: { like: pension, survivor: elected_survivor_share }
