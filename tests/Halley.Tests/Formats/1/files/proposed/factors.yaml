# Credibility-weighted multiples of the assumed rates, from halley study.
assumptions:
  factors:
    retirement: { file: retirement.csv, by: age, below: same }
    termination: { file: termination.csv, by: service, below: same }
    disability: { file: disability.csv, by: age, below: same }
    active_deaths: { file: active_deaths.csv, by: sex }
    deferred_deaths: { file: deferred_deaths.csv, by: sex }
    retired_deaths: { file: retired_deaths.csv, by: sex }
    disabled_deaths: { file: disabled_deaths.csv, by: sex }
    survivor_deaths: { file: survivor_deaths.csv, by: sex }
    pay_increase: { file: pay_increase.csv, by: service, below: same }
