# A cost group for each column of Table 3-2, which gives the liabilities and normal cost rates by class.
# The assets are the market values in Table 5-1. There is no smoothing and there are no earlier layers,
# so the contributions are not the report's.
assets:
  market: 180,226,404,807

pension:
  funding:
    amortization: { method: level percent, years: 20 }
    paid: middle of year
    payroll: projected
    groups:
      regular:
        members: class = "regular" and tier != "drop"
        assets: 123,965,876,000
      special-risk:
        members: class = "special-risk" and tier != "drop"
        assets: 36,271,679,000
      special-risk-administrative:
        members: class = "special-risk-administrative" and tier != "drop"
        assets: 74,605,000
      judicial:
        members: class = "judicial" and tier != "drop"
        assets: 1,024,029,000
      leg-atty-cab:
        members: class = "leg-atty-cab" and tier != "drop"
        assets: 63,396,000
      local:
        members: class = "local" and tier != "drop"
        assets: 318,273,000
      senior-management:
        members: class = "senior-management" and tier != "drop"
        assets: 3,411,145,000
      drop:
        members: tier = "drop"
        assets: 15,097,402,000
        payroll: [] # the census has no pay for members in DROP
