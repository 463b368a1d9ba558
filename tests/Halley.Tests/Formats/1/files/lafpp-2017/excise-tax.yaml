# The Affordable Care Act's tax on costly plans, as the law stood in 2017. The accounting figures include it.
define:
  tax_threshold: if(age >= 55 and age < 65, if(coverage = "couple", 30_950, 11_850), if(coverage = "couple", 27_500, 10_200))
every_tier:
  health_benefits:
    excise tax:
      like: medical
      premium: null
      cap: null
      factor: null
      counted: false
      subsidy: if(year >= 2020, 40%, 0) * max(medical_premium - tax_threshold / 12 * (1 + inflation) ^ (year - 2018), 0)
