format: 1
name: Los Angeles Fire and Police Pension Plan
valuation_date: 2003-06-30
include: [census.yaml, ../lafpp-2017/provisions.yaml, assumptions.yaml, funding.yaml, health.yaml, older-statements.yaml]

pension:
  history: history.csv
  cost_method: entry age percent
  leavers_replaced: true # the report's normal cost is a rate on the whole payroll

scenarios:
  published-liabilities:
    include: published-liabilities.yaml
  low-return: { include: projection.yaml, forecast: { markets: { mean: 5% } } }
  assumed-return: { include: projection.yaml, forecast: { markets: { mean: 8.5% } } }
  high-return: { include: projection.yaml, forecast: { markets: { mean: 11% } } }
  no-corridor: { assets: { smoothing: { corridor: null } } }
