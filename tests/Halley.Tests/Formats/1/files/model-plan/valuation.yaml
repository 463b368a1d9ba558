format: 1
name: The model plan
valuation_date: 2025-06-30

census:
  file: census.csv
  age: nearest birthday
  service: completed months

define:
  death_rate: { file: rates-by-age.csv, by: age, column: { by: sex, M: death_male, F: death_female }, below: same }
  retirement_rate: { file: rates-by-age.csv, by: age, column: retirement }
  termination_rate: { file: rates-by-service.csv, by: service, column: termination, above: same }
  merit: { file: rates-by-service.csv, by: service, column: merit, above: same }
  healthy: if(age >= 120, 1, min(1, death_rate * improvement(1%, 2025, year)))

assumptions:
  interest: 7%
  pay_increase: 3% + merit
  mortality:
    retired: healthy
    disabled: set_forward(healthy, 5)
  disability: { file: rates-by-age.csv, by: age, column: disability }
  retirement: if(eligible, retirement_rate, 0)
  termination: if(eligible, 0, termination_rate)
  final_age: 70
  leaving_at: start of year
  rates: probabilities
  payments: yearly
  married: 80%
  spouse_older_by: { by: sex, M: -3, F: 3 }

tiers:
  general:
    pay_limit: 150_000 * 1.025 ^ (year - 2025)
    final_pay: { months: 36 }
    member_contribution: 8% * pay
    contribution_interest: 4%
    define:
      accrued: final_pay * min(2.5% * service, 80%)
      eligible: (age >= 55 and service >= 10) or service >= 30 or age >= 70
    forms:
      life: { cola: 2% }
      with_spouse: { like: life, survivor: 50% }
      from_62: { like: life, from_age: 62 }
    benefits:
      service retirement:
        leaving: retirement
        amount: accrued * if(service >= 30, 1, 1 - 3% * max(62 - age, 0))
        paid_as: with_spouse
      refund:
        leaving: termination
        when: service < 5
        amount: contribution_balance
        paid_as: lump_sum
      deferred pension:
        leaving: termination
        when: service >= 5
        amount: accrued
        paid_as: from_62
      disability pension:
        leaving: disability
        amount: max(accrued, 50% * final_pay)
        paid_as: life
      death lump sum:
        leaving: death
        amount: 2 * pay
        paid_as: lump_sum
      spouse's pension:
        leaving: death
        amount: 40% * final_pay
        paid_as: { like: life, to: spouse }
      deferred pensions: { status: deferred, paid_as: from_62 }
      retirement pensions: { status: retired, paid_as: with_spouse }
      disability pensions: { status: disabled, paid_as: life }
      survivors' pensions: { status: survivor, paid_as: life }

pension:
  cost_method: entry age percent
  entry: whole years
