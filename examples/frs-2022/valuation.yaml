format: 1
name: Florida Retirement System Pension Plan
valuation_date: 2022-07-01
include: [census.yaml, provisions.yaml, assumptions.yaml, classes.yaml]

pension:
  cost_method: entry age percent
  leavers_replaced: true # the report's normal cost is on a whole year's pay for every active member

scenarios:
  # For quick what-ifs: a few thousand weighted rows in place of a million members.
  cells:
    census: { grids_as: cells }
