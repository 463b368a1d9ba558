# The pension provisions of every tier: Section 4, Exhibit IV of the 2017 report, and the 2003 report's summary
# where that says more. The 2003 example uses this file too.
every_tier:
  final_pay: { months: 12 }
  contribution_interest: crediting_rate
  define:
    accrued: pension_percent * final_pay
    tier_3_percent: min(2% * min(service, 20) + 3% * max(service - 20, 0), 70%)
    # For a pensioner, service is that at retirement.
    hire_year: if(status = "active", year - service, valuation_year - (age - usual_entry_age))
    optional_contribution: if(pays_for_subsidy and year >= 2011 and year < 2036, 2%, 0)
    has_survivors: 1 - (1 - married) * (1 - with_children)
  forms:
    pension: { cola: { rate: cola, prorated: true } }
    service_pension: { like: pension, survivor: service_survivor }
    duty_disability: { like: pension, survivor: duty_disability_survivor }
    ordinary_disability: { like: pension, survivor: ordinary_disability_survivor }
    deferred: { like: pension, from_age: 50, survivor: deferred_survivor }
    spouse: { like: pension, to: spouse }
    children: { like: pension, to: children, until_age: 18 }
  benefits:
    service retirement:
      leaving: retirement
      when: eligible
      amount: accrued
      paid_as: service_pension
    refund at the final age:
      leaving: retirement
      when: not eligible
      amount: contribution_balance
      paid_as: lump_sum

    deferred pension:
      leaving: termination
      when: vested
      amount: tier_3_percent * final_pay
      paid_as: deferred
    refund:
      leaving: termination
      when: not vested
      amount: contribution_balance
      paid_as: lump_sum

    duty disability:
      leaving: duty disability
      amount: duty_disability_percent * final_pay
      paid_as: duty_disability
    ordinary disability:
      leaving: ordinary disability
      when: service >= 5
      amount: ordinary_disability_percent * final_pay
      paid_as: ordinary_disability

    duty death:
      leaving: duty death
      amount: duty_death_percent * final_pay
      paid_as: spouse
    ordinary death:
      leaving: ordinary death
      when: service >= 5
      amount: ordinary_death_percent * final_pay
      paid_as: spouse
    # Two children add 40% to a spouse's pension, or take it all if there is no spouse.
    duty death, children: { like: duty death, share: 1 - 60% * married, paid_as: children }
    ordinary death, children: { like: ordinary death, share: 1 - 60% * married, paid_as: children }
    basic death benefit:
      leaving: death
      share: 1 - has_survivors
      amount: contribution_balance + basic_death_months / 12 * final_pay
      paid_as: lump_sum

    deferred pensions: { status: deferred, paid_as: deferred }
    refunds due: { status: refund, paid_as: lump_sum }
    retirement pensions: { status: retired, paid_as: service_pension }
    disability pensions: { status: disabled, paid_as: duty_disability }
    survivors' pensions: { status: survivor, paid_as: pension }

tiers:
  tier-1:
    like: tier-2
    member_contribution: if(service < 30, 6% + optional_contribution, 0) * pay
    drop: null
    define:
      pension_percent: min(2% * min(service, 25) + 5% / 3 * max(service - 25, 0), 2 / 3)
      survivor_limit: 50%
      duty_death_percent: 50%
    forms:
      service_pension: { cola: { after_years: null, from_age: 55 } }

  tier-2:
    final_pay: { months: 0 } # the Normal Pension Base: the last rate of pay
    member_contribution: if(service < 30, 7% + optional_contribution, 0) * pay
    drop: { benefit: service retirement, when: may_enter_drop, years: 5, election: drop_election, interest: 5%, cola: "min(inflation, 3%)" }
    define:
      eligible: service >= 20
      vested: false
      may_enter_drop: service >= 25
      pension_percent: if(service < 25, 2% * service, min(55% + 3% * (service - 25), 70%))
      cola: inflation
      duty_disability_percent: max(assumed_duty_disability, if(eligible, pension_percent, 0))
      ordinary_disability_percent: 40%
      # Survivors get a share of pay, not of the pension, so the shares below are the one over the other.
      survivor_limit: 55%
      duty_death_percent: if(service >= 25, 55%, 50%)
      ordinary_death_percent: if(eligible, min(pension_percent, survivor_limit), 40%)
      service_survivor: survivor_limit / max(pension_percent, survivor_limit)
      duty_disability_survivor: duty_death_percent / duty_disability_percent
      ordinary_disability_survivor: 100%
      deferred_survivor: 0
      basic_death_months: 0
    forms:
      pension: { cola: { prorated: false } }
      service_pension: { cola: { after_years: "max(25 - floor(service), 0)" } }

  tier-3:
    member_contribution: if(service < 30, 8% + optional_contribution, 0) * pay
    drop: { benefit: service retirement, when: may_enter_drop, years: 5, election: drop_election, interest: 5%, cola: cola }
    define:
      eligible: age >= 50 and service >= 10
      vested: service >= 10
      may_enter_drop: age >= 50 and service >= 25
      pension_percent: tier_3_percent
      cola: min(inflation, 3%)
      duty_disability_percent: max(assumed_duty_disability, min(2% * service, 90%))
      ordinary_disability_percent: assumed_ordinary_disability
      duty_death_percent: 75%
      ordinary_death_percent: max(30%, if(vested or eligible, min(80% * pension_percent, 40%), 0))
      service_survivor: 60%
      duty_disability_survivor: 60%
      ordinary_disability_survivor: 60%
      deferred_survivor: 60%
      basic_death_months: min(floor(service), 6)

  tier-4:
    like: tier-3
    define:
      eligible: service >= 20
      vested: false
      may_enter_drop: service >= 25
    benefits:
      refund: null

  tier-5:
    like: tier-3
    member_contribution: if(service < 33, 9% + optional_contribution, 0) * pay
    pick_up: if(service < 33, 1%, 0) * pay
    define:
      eligible: age >= 50 and service >= 20
      vested: service >= 20
      pension_percent: min(50% + 3% * (service - 20) + if(service >= 30, 1%, 0), 90%)
      # Those who came from Tier 2, which closed at the end of 1980, keep its survivors' benefits.
      from_tier_2: hire_year < 1981
      ordinary_death_percent: if(from_tier_2, if(vested, min(pension_percent, 55%), 40%), vested, 40%, 30%)
      service_survivor: if(from_tier_2, 55% / max(pension_percent, 55%), 60%)
      duty_disability_survivor: if(from_tier_2, if(service >= 25, 55%, 50%) / duty_disability_percent, 60%)
      ordinary_disability_survivor: if(from_tier_2, 40% / ordinary_disability_percent, 60%)

  tier-6:
    like: tier-3
    final_pay: { months: 24 }
    member_contribution: (if(service < 33, 9%, 0) + if(service < 25, 2%, 0)) * pay
    define:
      eligible: age >= 50 and service >= 20
      vested: service >= 20
      pension_percent: min(40% + 3% * (service - 20) + 1% * max(service - 25, 0) + 1% * max(service - 30, 0), 90%)
      duty_death_percent: 80%
      ordinary_death_percent: 50%
      service_survivor: 70%
      duty_disability_survivor: 80%
      ordinary_disability_survivor: 70%
      deferred_survivor: 70%
