format: 1
include: ../year-to-year/prior/valuation.yaml
study:
  censuses:
    - { date: 2025-06-30, file: ../year-to-year/prior/census.csv }
    - { date: 2026-06-30, file: ../year-to-year/current/census.csv, leavers: ../year-to-year/current/leavers.csv }
