# Sections I and III.5 of the report.
assets:
  market: 866,309,038
  by_kind: # Section I, 3a
    Current assets:
      Cash in banks: 73,687
      Contributions receivable: 2,045,409
      Accrued interest and dividends: 481,693
      Other current assets: 193,244
    Property and equipment: 1,228,323
    Investments:
      Cash equivalents: 51,548,612
      Equities: 547,974,656
      Fixed income: 152,913,879
      Alternative investments: 112,313,487
      Collateral for securities lending: 49,081,895
    Current liabilities:
      Accounts payable: -815,854
      Securities lending obligations: -49,081,895
      Other post-employment benefits: -314,106
      Deferred contributions: -50,527
      Other current liabilities: -1,283,465
  income_and_expenses: # Section I, 6
    Contributions:
      Members: 7,554,190
      Employers: 46,422,310
      Irregular contributions: 1,148,786
      Insurance premium taxes: 1,500,000
      Transfers from other systems: 2,606,335
    Net investment income:
      Net appreciation: 67,124,390
      Interest and dividends: 9,108,381
      Miscellaneous income: 148,883
      Investment expense: -2,388,943
    Payments:
      Retirement benefits: -48,833,597
      Refunds: -511
      Administration: -771,905
    Prior period adjustment: 118,371
  smoothing:
    years: 5
    corridor: { low: 85%, high: 115%, rule: halfway }
    gains:
      - { year: 2018, gain: 18_881_595 }
      - { year: 2017, gain: 51_566_684 }
      - { year: 2016, gain: -57_851_897 }
      - { year: 2015, gain: -25_258_982 }
      - { year: 2014, gain: 57_344_656 }

pension:
  funding:
    amortization:
      method: level dollar
      years: 20
      by_source: { contributions: 5, provisions: 10, gain sharing: 10 }
      gains_to_oldest: 6,633,747 # the $5 million hurdle, as indexed to 2018
      emptied_layers_pay: 2 # the two years that the report shows
    layers: layers.csv # before this year's gain pays down the oldest
    # What these leave of the unfunded liability is the year's liability experience.
    changes:
      - { source: investment, name: Asset experience, amount: -9_489_939 }
      - { source: method, name: Method for the gain-sharing COLA, amount: 62_580_847 }
      - { source: assumptions, name: Demographic assumptions, amount: 31_066_762 }
      - { source: contributions, name: Contribution gain, amount: -9_859_043 }
      - { source: gain sharing, name: Gain moved to the Experience Account, amount: 1_428_096 }
    expenses: { amount: 781_115, growth: 2.5% }
    other_revenue: { amount: 1_500_000 } # insurance premium taxes
    paid: middle of year
    payroll: projected
    round_rates_to: 0.1%
    next_year:
      rate_in_force: 43.1%

  # Sections I.7 and II of the report.
  gain_sharing:
    share: 50%
    hurdle_indexed: true
    replaces: gain_sharing_cola
    account: { opening: 5_260_562, spent: 5_164_014, return: 8.22%, limit: 9_111_298 }
    limits:
      - { funded: 55%, cola: 1.5% }
      - { funded: 65%, cola: 2% }
      - { funded: 75%, cola: 2.5% }
      - { funded: 80%, cola: 3%, account_holds: 2 }
    cola:
      every_years: 2
      up_to_inflation: true
      low_return: { below: 7%, cola: 2% }
      from_age: 60
      disabled_at_any_age: true
      benefit_cap: 60,000

# Appendix F.
forecast:
  years: 30
  entrants: { tier: new }
  markets:
    mean: { 2019: 6.78%, 2029: 7.59% }
    mean_is: arithmetic
    deviation: 13.06%
    inflation: { mean: 2.3% }
