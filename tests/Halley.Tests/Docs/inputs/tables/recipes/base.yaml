# A definition is checked in full only where it is used.
assumptions:
  mortality:
    retired: min(1, (multiplied + two_years_back + blended + static + generational + healthy) / 6)
