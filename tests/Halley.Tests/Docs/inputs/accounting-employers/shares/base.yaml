health: { accounting: { employer: { later_contributions: null } } }
