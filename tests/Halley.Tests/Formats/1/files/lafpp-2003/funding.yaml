# The report's summary of results, derivation of assets, details of amortization and settlement schedule.
assets:
  market: 10,236,074,494
  smoothing:
    years: 5
    corridor: { low: 80%, high: 120% }
    gains:
      - { year: 2003, gain: -307_119_792 }
      - { year: 2002, gain: -1_913_909_656 }
      - { year: 2001, gain: -2_410_151_789 }
      - { year: 2000, gain: 818_156_773 }
      - { year: 1999, gain: 673_716_446 }
  split_by: book value
  programs:
    pension: { market: 9_793_087_872, book: 9_184_692_663 }
    health: { market: 442_986_622, book: 465_520_897 }

pension:
  funding:
    amortization: { method: level percent, years: 15, by_source: { assumptions: 30, provisions: 30, method: 30 } }
    paid: middle of year
    payroll_grows_to_payment: true
    schedules:
      settlement: { year: 1996, balance: 11_040_227, interest: 8.5%, included_payment: 896_521, extra_payment: 500_000 }
    # What a group's layers leave of its unfunded liability is the year's experience.
    groups:
      tier-1:
        members: tier = "tier-1"
        assets: -8,692,619
        amortization: { method: level dollar, ends_in: 2037, single_layer: true }
        payroll: []
      tier-2:
        members: tier = "tier-2"
        assets: 6,862,412,750
        amortization: { ends_in: 2037, single_layer: true }
        payroll: [tier-2, tier-3, tier-4, tier-5]
      tier-3:
        members: tier = "tier-3"
        assets: 344,364,486
        layers: layers/tier-3.csv
      tier-4:
        members: tier = "tier-4"
        assets: 173,011,150
        layers: layers/tier-4.csv
      tier-5:
        members: tier = "tier-5"
        assets: 4,319,654,626
        layers: layers/tier-5.csv

health:
  history: health-history.csv
  funding:
    amortization: { method: level percent, years: 15, by_source: { assumptions: 30, provisions: 30, method: 30 } }
    paid: middle of year
    payroll_grows_to_payment: true
    groups:
      tier-1:
        members: tier = "tier-1"
        assets: 2,324,776
        amortization: { method: level dollar, ends_in: 2037, single_layer: true }
        payroll: []
      tier-2:
        members: tier = "tier-2"
        assets: 222,663,784
        amortization: { ends_in: 2037, single_layer: true }
        payroll: [tier-2, tier-3, tier-4, tier-5]
      tier-3:
        members: tier = "tier-3"
        assets: 27,861,871
        layers: layers/health-tier-3.csv
      tier-4:
        members: tier = "tier-4"
        assets: 7,545,676
        layers: layers/health-tier-4.csv
      tier-5:
        members: tier = "tier-5"
        assets: 332,142,893
        layers: layers/health-tier-5.csv
