# Charts 7 and 14, and Exhibit H, of the report.
assets:
  market: 20,662,406,596
  by_kind: # Exhibit E
    Cash equivalents: 1,595,842
    Receivables:
      Accrued interest and dividends: 67,873,889
      Contributions: 2,945,722
      Due from brokers: 141,051,560
    Investments:
      Equities: 13,145,475,978
      Fixed income: 6,250,264,420
      Real estate: 1,533,900,296
    Payables:
      Accounts payable and benefits in process: -23,153,856
      Due to brokers: -252,664,835
      Mortgage: -204,882,420
  smoothing:
    years: 7
    corridor: { low: 60%, high: 140% }
    gains:
      - { year: 2017, gain: 1_050_034_903 }
      - { year: 2016, gain: -1_240_953_883 }
      - { year: 2015, gain: -643_447_599 }
      - { year: 2014, gain: 1_571_818_656 }
      - { year: 2014, gain: 77_259_408, years: 6 } # all that was still deferred in 2013
  split_by: market value
  programs:
    pension: { market: 18_996_721_329 }
    health: { market: 1_665_685_267 }

pension:
  funding:
    amortization: { method: level percent, years: 20, by_source: { provisions: 15 } }
    surplus: { years: 30 }
    expenses: { share_of_payroll: 1.16% }
    paid: [{ July 1: 0 }, { July 15: 1/24 }, { biweekly: 1/2 }]
    # What a group's layers and changes leave of its unfunded liability is the year's experience.
    groups:
      tier-1:
        members: tier = "tier-1"
        assets: -74,632,173
        amortization: { method: level dollar, ends_in: 2037, single_layer: true }
        payroll: []
      tier-2:
        members: tier = "tier-2"
        assets: 5,294,879,263
        payroll: [tier-2, tier-3, tier-4, city-5-6]
        layers: layers/tier-2.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 218_182_660 }]
      tier-3:
        members: tier = "tier-3"
        assets: 1,063,566,723
        payroll: [tier-2, tier-3, tier-4, city-5-6]
        layers: layers/tier-3.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 39_171_149 }]
      tier-4:
        members: tier = "tier-4"
        assets: 467,527,614
        payroll: [tier-2, tier-3, tier-4, city-5-6]
        layers: layers/tier-4.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 20_682_003 }]
      city-5-6:
        members: (tier = "tier-5" or tier = "tier-6") and employer = "city"
        assets: 11,869,712,478
        layers: layers/city-5-6.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 481_534_488 }]
      harbor:
        members: (tier = "tier-5" or tier = "tier-6") and employer = "harbor"
        assets: 58,167,088
        layers: layers/harbor.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 1_547_341 }]

# Chart 3 of the health report, and its allocation of the contribution by tier.
health:
  history: health-history.csv
  funding:
    amortization: { method: level percent, years: 20, by_source: { provisions: 15 } }
    surplus: { years: 30 }
    expenses: { share_of_payroll: 0.09% }
    paid: [{ July 1: 0 }, { July 15: 1/24 }, { biweekly: 1/2 }]
    groups:
      tier-1:
        members: tier = "tier-1"
        assets: -5,039,230
        amortization: { method: level dollar }
        payroll: []
        layers: layers/health-tier-1.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 967_229 }]
      tier-2:
        members: tier = "tier-2"
        assets: 20,772,274
        payroll: [tier-2, tier-3, tier-4, city-5-6]
        layers: layers/health-tier-2.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 65_323_379 }]
      tier-3:
        members: tier = "tier-3"
        assets: 127,103,592
        payroll: [tier-2, tier-3, tier-4, city-5-6]
        layers: layers/health-tier-3.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 11_598_633 }]
      tier-4:
        members: tier = "tier-4"
        assets: 57,152,776
        payroll: [tier-2, tier-3, tier-4, city-5-6]
        layers: layers/health-tier-4.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 6_027_503 }]
      city-5-6:
        members: (tier = "tier-5" or tier = "tier-6") and employer = "city"
        assets: 1,428,780,683
        layers: layers/health-city-5-6.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 128_177_438 }]
      harbor:
        members: (tier = "tier-5" or tier = "tier-6") and employer = "harbor"
        assets: 9,075,861
        layers: layers/health-harbor.csv
        changes: [{ source: assumptions, name: Assumption change, amount: 873_251 }]
