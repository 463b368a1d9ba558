# The plan, its members, its assets and its rates are all made up.
format: 1
name: Teachers' plan (made up)
valuation_date: 2025-06-30

census:
  file: census.csv

define:
  # Gompertz's law, with women three years younger.
  death_rate: min(0.00002 * 1.098 ^ (age - if(sex = "F", 3, 0)), 1)
  # The plan converts between forms on one table for both sexes.
  unisex_rate: min(0.00002 * 1.098 ^ (age - 2), 1)
  withdrawal_rate: { by: service, in: percent, rates: { 0-1: 12, 2-4: 7, 5-9: 4, 10+: 1.5 } }

assumptions:
  interest: 6.75%
  payroll_growth: 3%
  pay_increase: 3% + if(service < 15, 2%, 0.5%)
  mortality: death_rate
  retirement: if(eligible, if(age < 62, 15%, 30%), 0)
  termination: if(eligible, 0, withdrawal_rate)
  final_age: 70
  married: 100% # only those with a spouse take the pop-up option
  spouse_older_by: { by: sex, M: -2, F: 2 }

every_tier:
  member_contribution: 7% * pay
  contribution_interest: 3%
  forms:
    now: { interest: 6%, mortality: unisex_rate }
    at_62: { like: now, from_age: 62 }

tiers:
  # Hired before July 1, 2015.
  classic:
    final_pay: { months: 60 }
    define:
      accrued: 2% * service * final_pay
      eligible: age + service >= 80 or age >= 65
      social_security: 25% * final_pay # the estimate at 62
      popping_up: 30%
      levelling: if(age < 62, 20%, 0)
    benefits:
      life pension:
        leaving: retirement
        share: 1 - popping_up - levelling
        amount: accrued
        paid_as: life
      pop-up pension:
        leaving: retirement
        share: popping_up
        amount: 92% * accrued
        paid_as: { survivor: 50%, pop_up: accrued }
      levelled pension, for life:
        leaving: retirement
        share: levelling
        amount: accrued - social_security * (1 - value_of(at_62) / value_of(now))
        paid_as: life
      levelled pension, to 62:
        like: levelled pension, for life
        amount: social_security
        paid_as: { until_age: 62 }
      deferred pension:
        leaving: termination
        when: service >= 5
        amount: accrued
        paid_as: { from_age: 65 }
      refund:
        leaving: termination
        when: service < 5
        amount: contribution_balance
        paid_as: lump_sum
      refund on death: { leaving: death, amount: contribution_balance, paid_as: lump_sum }
      deferred pensions: { status: deferred, paid_as: { from_age: 65 } }
      retirement pensions: { status: retired, paid_as: life }
      survivors' pensions: { status: survivor, paid_as: life }

  # Hired since.
  cash:
    accounts:
      cash_balance: { credit: 13% * pay, interest: 5% }
    define:
      eligible: (age >= 60 and service >= 5) or age >= 65
    benefits:
      annuity from the account:
        leaving: retirement
        amount: cash_balance / value_of(now)
        paid_as: life
      account on leaving:
        leaving: termination
        amount: if(service >= 5, cash_balance, contribution_balance)
        paid_as: lump_sum
      account on death: { leaving: death, amount: cash_balance, paid_as: lump_sum }

assets:
  market: 68,000,000

pension:
  cost_method: entry age percent
  funding:
    amortization: { method: level percent, years: 25, by_source: { assumptions: 20, provisions: 10 } }
    paid: middle of year

scenarios:
  low-return:
    source: assumptions
    assumptions: { interest: 6.25% }
  rule-of-85:
    source: provisions
    tiers:
      classic:
        define: { eligible: age + service >= 85 or age >= 65 }
  statutory-rate:
    pension:
      funding: { fixed_rate: 8% }
  aggregate:
    pension: { cost_method: aggregate }
  frozen-initial-liability:
    pension:
      cost_method: frozen initial liability
      funding:
        layers:
          - { year: 2015, name: Initial liability, balance: 5_000_000, years_left: 15 }
  surplus:
    assets: { market: 82_000_000 }
  normal-cost-floor:
    like: surplus
    pension:
      funding: { floor: normal cost }
