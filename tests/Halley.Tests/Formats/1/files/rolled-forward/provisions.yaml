# Section III.3 of the report.
tiers:
  # Hired up to December 31, 2010.
  old:
    final_pay: { months: 36 }
    member_contribution: 8.5% * pay
    define:
      accrued: final_pay * min(service / 30, 100%)
      unreduced: service >= 25 or (age >= 50 and service >= 10)
      eligible: unreduced
      vested: service >= 10
      retirement_pension: accrued
      disability_pension: final_pay * min(50% + 1.5% * max(service - 10, 0), 100%)
      duty_disability_pension: disability_pension
      covered_for_disability: service >= 5
      duty_death_pension: 75% * pay
      covered_for_death: true
      ordinary_death_pension: if(service >= 20, accrued, final_pay * if(service >= 15, 50%, service >= 10, 40%, service >= 5, 30%, 25%))
      orphans_pension: max(ordinary_death_pension, 60% * final_pay)

      # Back-DROP: the pension as it stood up to 3 years before, and a lump sum for the years between.
      share_1: if(years_ago(1, unreduced), back_drop_1, 0)
      share_2: if(years_ago(2, unreduced), back_drop_2, 0)
      share_3: if(years_ago(3, unreduced), back_drop_3, 0)
      pension_1: years_ago(1, accrued(service = min(service, 29)))
      pension_2: years_ago(2, accrued(service = min(service, 28)))
      pension_3: years_ago(3, accrued(service = min(service, 27)))

    forms:
      pension:
        survivor: 100%
        cola: { rate: gain_sharing_cola, from_age: 60, after_years: 1 }
      deferred: { like: pension, from_age: 50, survivor_while_deferred: true }
      disability: { like: pension, cola: { from_age: null } }
      # A survivor's increases start when the member would have been 60.
      spouse: { to: spouse, cola: { rate: gain_sharing_cola, after_years: "max(60 - age, 1)" } }
      widow: { ends_on_remarriage: true, cola: { rate: gain_sharing_cola, from_age: 57 } }
      children: { to: children, until_age: 21 }
      child: { until_age: "max(21, age + 1)" }

    benefits:
      service retirement:
        leaving: retirement
        share: 1 - share_1 - share_2 - share_3
        amount: retirement_pension
        load: leave_load
        paid_as: pension
      Back-DROP pension:
        leaving: retirement
        amount: share_1 * pension_1 + share_2 * pension_2 + share_3 * pension_3
        load: leave_load
        paid_as: pension
      Back-DROP lump sum:
        leaving: retirement
        amount: share_1 * pension_1 + 2 * share_2 * pension_2 + 3 * share_3 * pension_3
        load: leave_load
        paid_as: lump_sum
      Back-DROP contributions:
        leaving: retirement
        amount: >
          (share_1 + share_2 + share_3) * years_ago(0.5, contribution)
          + (share_2 + share_3) * years_ago(1.5, contribution)
          + share_3 * years_ago(2.5, contribution)
        paid_as: lump_sum

      deferred pension:
        leaving: termination
        when: vested
        share: 1 - vested_refunds
        amount: accrued
        paid_as: deferred
      refund:
        leaving: termination
        share: if(vested, vested_refunds, 1)
        amount: contribution_balance
        paid_as: lump_sum

      duty disability:
        leaving: duty disability
        amount: max(duty_disability_pension, if(unreduced, accrued, 0))
        paid_as: disability
      ordinary disability:
        leaving: ordinary disability
        when: covered_for_disability
        amount: max(disability_pension, if(unreduced, accrued, 0))
        paid_as: disability
      refund on disability:
        leaving: ordinary disability
        when: not covered_for_disability
        amount: contribution_balance
        paid_as: lump_sum

      duty death, spouse:
        leaving: duty death
        amount: duty_death_pension
        paid_as: spouse
      duty death, children:
        leaving: duty death
        share: 1 - married
        amount: duty_death_pension
        paid_as: children
      ordinary death, spouse:
        leaving: ordinary death
        when: covered_for_death
        amount: ordinary_death_pension
        paid_as: { like: spouse, ends_on_remarriage: true }
      ordinary death, children:
        leaving: ordinary death
        when: covered_for_death
        share: 1 - married
        amount: orphans_pension
        paid_as: children
      refund on death:
        leaving: death
        share: (1 - married) * (1 - with_children)
        amount: contribution_balance
        paid_as: lump_sum

      deferred pensions: { status: deferred, paid_as: deferred }
      refunds due: { status: refund, paid_as: lump_sum }
      retirement pensions: { status: retired, paid_as: pension }
      disability pensions: { status: disabled, paid_as: disability }
      survivors' pensions: { status: survivor, paid_as: widow }

  # Hired from January 1, 2011.
  new:
    like: old
    final_pay: { months: 60 }
    member_contribution: 9.5% * pay
    define:
      unreduced: service >= 25 or (age >= 55 and service >= 12)
      eligible: unreduced or service >= 20
      vested: service >= 12
      # With 20 years, the pension is actuarially reduced from when it would first have been unreduced.
      retirement_pension: accrued * value_of(when_unreduced) / value_of(at_once)
      duty_disability_pension: 75% * final_pay
      covered_for_disability: service >= 10
      duty_death_pension: 80% * final_pay
      covered_for_death: service >= 5
      ordinary_death_pension: max(accrued, 7200)
      orphans_pension: ordinary_death_pension
    forms:
      pension: { survivor: 75% }
      deferred: { from_age: 55, survivor: 50% }
      at_once: {}
      when_unreduced: { after_years: "min(25 - floor(service), 55 - floor(age))" }
    benefits:
      # A spouse gets 50% if the member dies before the pension starts, and 75% after.
      deferred pension, rest of the spouse's:
        like: deferred pension
        amount: 0
        paid_as: { like: pension, from_age: 55, survivor: null, survivor_amount: 25% * accrued }
      ordinary death, refund:
        leaving: ordinary death
        when: not covered_for_death
        share: 1 - (1 - married) * (1 - with_children)
        amount: contribution_balance
        paid_as: lump_sum
