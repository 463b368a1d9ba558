pension:
  market: 905,000,000
  employer_contributions: 37,000,000
  member_contributions: 7,500,000
  other_revenue: 1,500,000
  benefits: 58,000,000
  expenses: 800,000
  balances: { DROP accounts: 22_000_000 }
