assets: { market: 1_050_000 }
