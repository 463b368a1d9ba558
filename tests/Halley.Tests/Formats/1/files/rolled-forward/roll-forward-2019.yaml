# Written by halley roll-forward. These settings take the place of those in valuation-2018.yaml and the files that it includes.
include: valuation-2018.yaml
valuation_date: 2019-06-30
census:
  file: census-2019.csv
  grids: null
forecast:
  markets:
    mean:
      "2020": "6.78%"
      "2019": null
assets:
  market: 905000000
  last_year: !replace
    interest: 7%
    part_year_interest: compound
    market: 866309038
    actuarial: 848456306.8
    employer_contributions: 37000000
    member_contributions: 7500000
    other_revenue: 1500000
    benefits: 58000000
    expenses: 800000
    employer_paid_after_years: 0.5
  by_kind: null
  income_and_expenses: null
  smoothing:
    gains:
      - { year: 2019, gain: -8710247.71, years: 5 }
      - { year: 2018, gain: 18881595, years: 5 }
      - { year: 2017, gain: 51566684, years: 5 }
      - { year: 2016, gain: -57851897, years: 5 }
pension:
  history: pension-history-2019.csv
  balances:
    DROP accounts:
      amount: 22000000
  funding:
    expenses:
      amount: 800642.87
    next_year:
      rate_in_force: 61.2%
    layers:
      - { name: Liability Experience Gain, year: 1994, balance: -921159.45, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 1995, balance: 0, years_left: 1, method: level dollar, period: closed, fixed_payment: 1785663 }
      - { name: Liability Experience Gain, year: 1996, balance: -6508885.54, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 1997, balance: 0, years_left: 1, method: level dollar, period: closed, fixed_payment: 391191.89 }
      - { name: Liability Experience Gain, year: 1998, balance: -1629562.29, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 1999, balance: 5515531.39, years_left: 10, method: level dollar, period: closed, fixed_payment: 1101659.77 }
      - { name: Liability Experience Gain, year: 2000, balance: -14176087.63, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2001, balance: 9479558.7, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2002, balance: 24589711.78, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Assumption Loss, year: 2003, balance: 11221407.47, years_left: 14, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2003, balance: 40076501.23, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2004, balance: 11053878.72, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2005, balance: 9391488.03, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Gain, year: 2006, balance: -7812531.63, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2007, balance: 9193033.96, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Assumption Loss, year: 2008, balance: 8019302.83, years_left: 19, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2008, balance: 19963993.08, years_left: 10, method: level dollar, period: closed }
      - { name: Liability Assumption Loss, year: 2009, balance: 884918.4, years_left: 20, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2009, balance: 64230696.66, years_left: 20, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2010, balance: 23508362.01, years_left: 21, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2011, balance: 25076576.23, years_left: 22, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2012, balance: 6690984.03, years_left: 23, method: level dollar, period: closed }
      - { name: Change in Method Gain, year: 2013, balance: -11328806.33, years_left: 24, method: level dollar, period: closed }
      - { name: Liability Assumption Loss, year: 2013, balance: 24225448.16, years_left: 24, method: level dollar, period: closed }
      - { name: Liability Experience Gain, year: 2013, balance: -23617431.64, years_left: 24, method: level dollar, period: closed }
      - { name: Liability Experience Gain, year: 2014, balance: -1246670.96, years_left: 25, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2015, balance: 21788738.32, years_left: 26, method: level dollar, period: closed }
      - { name: Contribution Gain, year: 2015, balance: -3258376.92, years_left: 1, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2016, balance: 45327876.33, years_left: 27, method: level dollar, period: closed }
      - { name: Contribution Gain, year: 2016, balance: -7539138.2, years_left: 2, method: level dollar, period: closed }
      - { name: Change in Model, year: 2017, balance: -4935809.2, years_left: 28, method: level dollar, period: closed }
      - { name: Liability Assumption Loss, year: 2017, balance: 5145283.23, years_left: 28, method: level dollar, period: closed }
      - { name: Asset Assumption Gain, year: 2017, balance: -5145283.23, years_left: 28, method: level dollar, period: closed }
      - { name: Liability Experience Loss, year: 2017, balance: 6560708.85, years_left: 28, method: level dollar, period: closed }
      - { name: Asset Experience Gain, year: 2017, balance: -8472093.64, years_left: 28, method: level dollar, period: closed }
      - { name: Gains Allocated to Experience Account, year: 2017, balance: 825321.35, years_left: 8, method: level dollar, period: closed }
      - { name: Priority Excess Allocation Offset, year: 2017, balance: 5924072.88, years_left: 28, method: level dollar, period: closed }
      - { name: Contribution Gain, year: 2017, balance: -6126932.47, years_left: 3, method: level dollar, period: closed }
      - { name: Asset experience, year: 2018, balance: -9258451.62, years_left: 19, method: level dollar, period: closed }
      - { name: Method for the gain-sharing COLA, year: 2018, balance: 61054317.05, years_left: 19, method: level dollar, period: closed }
      - { name: Demographic assumptions, year: 2018, balance: 30308952.78, years_left: 19, method: level dollar, period: closed }
      - { name: Contribution gain, year: 2018, balance: -8144647.17, years_left: 4, method: level dollar, period: closed }
      - { name: Gain moved to the Experience Account, year: 2018, balance: 1324733.98, years_left: 9, method: level dollar, period: closed }
      - { name: Investment gain used to pay the oldest layers, year: 2018, balance: 6471930.5, years_left: 19, method: level dollar, period: closed }
      - { name: "Experience, and all else", year: 2018, balance: -11788200.43, years_left: 19, method: level dollar, period: closed }
    changes: []
  gain_sharing:
    account: null
  last_year: !replace
    interest: 7%
    part_year_interest: compound
    uaal: 348062877.35
    normal_cost: 27425817.47
    expected_contributions: 54354092.13
    expected_paid_after_years: 0
    contribution_rate: 57.4%
    payroll: 82846553.61
    employer_normal_cost: 19726240.86
    expired_payments: -944480
    payroll_growth: 2.5%
scenarios:
  published-liabilities: null
  prior-cola-method: null
  prior-assumptions: null
