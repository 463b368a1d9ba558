format: 1
valuation_date: 2025-06-30
census:
  grids:
    retirees: { counts: { 71-75: 10 }, benefit: 20000, with: { status: retired, sex: M } }
assumptions: { interest: 7%, mortality: 3% }
tiers:
  all:
    benefits:
      pensions: { status: retired, paid_as: life }
study:
  grouped: { file: deaths.csv, date: 2020-06-30, years: 5 }
