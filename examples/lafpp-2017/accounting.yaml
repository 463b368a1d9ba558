# The GASB 67 and 74 reports, measured at June 30, 2017.
health:
  accounting:
    scenarios: [excise-tax]
