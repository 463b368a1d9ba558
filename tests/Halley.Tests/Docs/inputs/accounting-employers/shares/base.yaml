health:
  accounting:
    year: { employer_contributions: 145_000, other_entity_contributions: 60_000 }
    employer: { later_contributions: null }
