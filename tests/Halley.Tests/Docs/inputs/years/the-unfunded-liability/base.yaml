assets: { market: 250_000_000 }
pension:
  funding:
    amortization: { method: level dollar, years: 20 }
