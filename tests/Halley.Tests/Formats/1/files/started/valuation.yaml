# yaml-language-server: $schema=valuation.schema.json
#
# Every rate, provision and amount below is made up. Replace each with your plan's, and then the name.
# 'halley check .' finds faults, and 'halley value .' values the plan.
format: 1
name: A made-up plan
valuation_date: 2025-06-30

census:
  file: census.csv
  age: nearest birthday # or last birthday
  service: completed months # or completed years, nearest year, exact

# Named formulas and tables, for use anywhere below.
define:
  # For a published table, run 'halley tables import FOLDER' and write, say, { soa: { M: 3123, F: 3124 }, part: healthy annuitant }.
  death_rate: if(age >= 115, 1, min(1, if(sex = "M", 1%, 0.7%) * 1.1 ^ (age - 65)))
  retirement_rate: { by: age, rates: { under 62: 10%, 62-64: 20%, 65+: 35% } }
  termination_rate: { by: service, between: linear, above: same, rates: { 0: 12%, 5: 4%, 20: 1% } }

assumptions:
  interest: 7%
  payroll_growth: 3%
  pay_increase: 4%
  mortality:
    retired: death_rate # for everyone not listed here
    disabled: set_forward(death_rate, 5)
  retirement: if(eligible, retirement_rate, 0)
  termination: if(eligible, 0, termination_rate)
  disability: 0.1%
  final_age: 70 # all have left by this age
  married: 80%
  spouse_older_by: { by: sex, M: -3, F: 3 }

# The provisions that all tiers share.
every_tier:
  final_pay: { months: 36 }
  member_contribution: 7% * pay
  contribution_interest: 3%
  define:
    accrued: 2% * service * final_pay
    eligible: (age >= 60 and service >= 5) or service >= 30 or age >= 70
  forms:
    life: { cola: 2% }
    with_spouse: { like: life, survivor: 50% }
    from_60: { like: life, from_age: 60 }
  benefits:
    # For active members: a way of leaving, perhaps a condition, an amount and a form of payment.
    service retirement: { leaving: retirement, amount: accrued, paid_as: with_spouse }
    refund: { leaving: termination, when: service < 5, amount: contribution_balance, paid_as: lump_sum }
    deferred pension: { leaving: termination, when: service >= 5, amount: accrued, paid_as: from_60 }
    disability pension: { leaving: disability, amount: "max(accrued, 40% * final_pay)", paid_as: life }
    death benefit: { leaving: death, amount: contribution_balance, paid_as: lump_sum }
    # For those who have left, the amount is the census's.
    deferred pensions: { status: deferred, paid_as: from_60 }
    retirement pensions: { status: retired, paid_as: with_spouse }
    disability pensions: { status: disabled, paid_as: life }
    survivors' pensions: { status: survivor, paid_as: life }

# Each tier gives only what differs, as in { final_pay: { months: 60 } }.
tiers:
  general: {}

assets:
  market: 1,200,000

pension:
  cost_method: entry age percent
  funding:
    amortization: { method: level percent, years: 20 }
    paid: middle of year

# Named changes to anything above: 'halley compare . --scenario low-return'.
scenarios:
  low-return:
    assumptions: { interest: 6% }
