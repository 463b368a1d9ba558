format: 1
name: Los Angeles Fire and Police Pension Plan
valuation_date: 2017-06-30
include: [census.yaml, provisions.yaml, assumptions.yaml, funding.yaml, health.yaml, accounting.yaml, older-statements.yaml]

pension:
  history: history.csv
  cost_method: entry age percent
  leavers_replaced: true # the report's normal cost and contributions are on the whole payroll

forecast:
  years: 30
  entrants: { tier: tier-6, hired_within: 3 }
  markets: { deviation: 13.5% } # from the 2014 review of economic assumptions
  rate_above: [40%, 60%]

scenarios:
  published-liabilities:
    include: published-liabilities.yaml
  prior-assumptions:
    source: assumptions
    include: prior-assumptions.yaml
  excise-tax:
    include: excise-tax.yaml
  accounts-without-tax:
    health: { accounting: { scenarios: null } }
