# The report's summaries of the health subsidy and its assumptions. Amounts are monthly, at January 1, 2003.
define:
  election: { file: rates/carriers.csv, by: [medicare, carrier], column: election }
  maximum_subsidy: { file: rates/carriers.csv, by: [medicare, carrier], column: { by: coverage, single: single, couple: couple, survivor: survivor } }
  medicare: '"no"'
  average_subsidy: { by: coverage, single: 379, couple: 553, survivor: 337 }
  pre_65_trend: { by: year, rates: { 2003: 7%, 2004: 6.75%, 2005+: 6.5% } }
  post_65_trend: { by: year, rates: { 2003: 6.75%, 2004+: 6.5% } }
  medical_growth: if(age < 65, trend(pre_65_trend, 2003-01-01), trend(post_65_trend, 2003-01-01))
  graded: min(4% * floor(service), 100%)
  with_medicare: if(age < 65, 0, 90%)

every_tier:
  health_benefits:
    basic subsidy:
      for: [retirement, disability, death]
      when: { by: leaving, retirement: eligible, otherwise: service >= 10 }
      from_age: 55
      amounts: monthly
      elections: election
      cap: graded * maximum_subsidy * medical_growth
      participation: 85% * (1 - with_medicare)
      survivors: 70%
      counted: true
    Medicare subsidy:
      like: basic subsidy
      elections: election(medicare = "yes")
      cap: if(service >= 20, 100%, service >= 15, 90%, 75%) * maximum_subsidy(medicare = "yes") * medical_growth
      participation: 85% * with_medicare
    Medicare Part B:
      like: basic subsidy
      elections: null
      cap: 58.70 * trend(6.5%, 2003-01-01)
      participation: with_medicare
      counted: false
    dental:
      like: basic subsidy
      for: [retirement, disability]
      elections: null
      cap: graded * 38.38 * trend(pre_65_trend, 2003-01-01)
      participation: 65%
      spouses: 0
      counted: false

    # Today's pensioners are valued on the printed averages, which take in dental and Part B.
    average subsidy:
      for: [retired, disabled, survivor]
      when: if(status = "survivor", true, service >= 10)
      # Those who retired before July 1998 wait until 60. A survivor starts when the member would have been 55.
      from_age: if(status = "survivor", 52, age - (service + usual_entry_age) > 5, 60, 55)
      amounts: monthly
      cap: average_subsidy * medical_growth
      participation: if(status = "survivor", 70%, 85%)
      survivors: 70%
      counted: true

health:
  cost_method: entry age percent
  leavers_replaced: true
