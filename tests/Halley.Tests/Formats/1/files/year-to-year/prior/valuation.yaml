# The plan, its members and its rates are all made up.
format: 1
name: Year to year (made up)
valuation_date: 2025-06-30

census:
  file: census.csv

define:
  death_rate: min(0.00002 * 1.098 ^ (age - if(sex = "F", 3, 0)), 1) # Gompertz's law

assumptions:
  interest: 7%
  inflation: 2.5%
  pay_increase: 3% + if(service < 10, 2%, 0)
  mortality:
    retired: death_rate
    disabled: set_forward(death_rate, 5)
  disability: 0.3%
  retirement: if(eligible, 15%, 0)
  termination: if(eligible, 0, if(service < 5, 10%, 3%))
  final_age: 70
  leaving_at: middle of year
  payments: monthly
  married: 80%
  spouse_older_by: { by: sex, M: -3, F: 3 }

tiers:
  general:
    final_pay: { months: 36 }
    member_contribution: 8% * pay
    contribution_interest: 4%
    define:
      accrued: 2% * service * final_pay
      eligible: (age >= 55 and service >= 10) or age >= 70
    forms:
      life: { cola: 2% }
      with_spouse: { like: life, survivor: 50% }
      from_62: { like: life, from_age: 62 }
    benefits:
      service retirement: { leaving: retirement, amount: accrued, paid_as: with_spouse }
      refund: { leaving: termination, when: service < 5, amount: contribution_balance, paid_as: lump_sum }
      deferred pension: { leaving: termination, when: service >= 5, amount: accrued, paid_as: from_62 }
      disability pension: { leaving: disability, amount: 50% * final_pay, paid_as: life }
      spouse's pension: { leaving: death, amount: 40% * final_pay, paid_as: { like: life, to: spouse } }
      deferred pensions: { status: deferred, paid_as: from_62 }
      retirement pensions: { status: retired, paid_as: with_spouse }
      disability pensions: { status: disabled, paid_as: life }
      survivors' pensions: { status: survivor, paid_as: life }

pension:
  cost_method: entry age percent

scenarios:
  what-happened:
    assumptions:
      pay_increase: 4% + if(service < 10, 2%, 0)
      retirement: if(eligible, 22%, 0)
