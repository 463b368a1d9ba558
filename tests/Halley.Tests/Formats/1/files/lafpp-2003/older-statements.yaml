# The report's GASB 25 schedules, which show 100% paid in each year. The pension amount for 2003 is as printed,
# with the $500,000 of a settlement that the report leaves out of its percentage.
pension:
  accounting:
    older_statements:
      contributions:
        - { year: 1998, required: 231_170_833, paid: 231_170_833 }
        - { year: 1999, required: 221_755_064, paid: 221_755_064 }
        - { year: 2000, required: 163_380_843, paid: 163_380_843 }
        - { year: 2001, required: 113_849_004, paid: 113_849_004 }
        - { year: 2002, required: 73_120_666, paid: 73_120_666 }
        - { year: 2003, required: 64_634_125, paid: 64_634_125 }

health:
  accounting:
    older_statements:
      contributions:
        - { year: 1998, required: 29_585_834, paid: 29_585_834 }
        - { year: 1999, required: 26_633_603, paid: 26_633_603 }
        - { year: 2000, required: 27_456_320, paid: 27_456_320 }
        - { year: 2001, required: 25_084_169, paid: 25_084_169 }
        - { year: 2002, required: 30_326_543, paid: 30_326_543 }
        - { year: 2003, required: 33_894_924, paid: 33_894_924 }
