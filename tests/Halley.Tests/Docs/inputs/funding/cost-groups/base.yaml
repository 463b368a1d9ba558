census:
  defaults:
    tier: if(status = "active" and service < 10, "new", "old")
tiers:
  old: { like: general }
  new: { like: general }
assumptions: { payroll_growth: 3% }
assets: { market: 250_000_000 }
