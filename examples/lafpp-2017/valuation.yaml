format: 1
name: Los Angeles Fire and Police Pension Plan
valuation_date: 2017-06-30
include: [census.yaml, provisions.yaml, assumptions.yaml, funding.yaml, health.yaml, accounting.yaml, older-statements.yaml]

pension:
  history: history.csv
  cost_method: entry age percent
  leavers_replaced: true # the report's normal cost and contributions are on the whole payroll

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
