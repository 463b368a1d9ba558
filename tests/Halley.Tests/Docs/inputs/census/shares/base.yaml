tiers:
  general:
    member_contribution: if(department = "fire", 9%, 8%) * pay
    drop: { benefit: service retirement, when: service >= 25, years: 5 }
