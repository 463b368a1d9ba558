# The report's age and service distributions, pensioners' distributions and membership summary.
# It does not give members' sex, and lists no deferred members.
census:
  age: nearest birthday
  grids:
    tier-2-fire:
      file: members/tier-2-fire.csv
      with: { status: active, sex: M, tier: tier-2, department: fire }
      average_age: 50.0
      average_service: 26.1
      total: 11,318,410
      apportion:
        contribution_balance: { total: "19,490,760", in_proportion_to: salary * service }
    tier-2-police:
      file: members/tier-2-police.csv
      with: { status: active, sex: M, tier: tier-2, department: police }
      average_age: 49.3
      average_service: 25.8
      total: 18,732,772
      apportion:
        contribution_balance: { total: "31,186,168", in_proportion_to: salary * service }
    tier-3-fire:
      file: members/tier-3-fire.csv
      with: { status: active, sex: M, tier: tier-3, department: fire }
      average_age: 40.8
      average_service: 12.4
      total: 3,308,194
      apportion:
        contribution_balance: { total: "2,858,399", in_proportion_to: salary * service }
    tier-3-police:
      file: members/tier-3-police.csv
      with: { status: active, sex: M, tier: tier-3, department: police }
      average_age: 37.9
      average_service: 9.3
      total: 88,510,816
      apportion:
        contribution_balance: { total: "58,107,131", in_proportion_to: salary * service }
    tier-4-fire:
      file: members/tier-4-fire.csv
      with: { status: active, sex: M, tier: tier-4, department: fire }
      average_age: 35.3
      average_service: 8.8
      total: 5,280,937
      apportion:
        contribution_balance: { total: "3,722,380", in_proportion_to: salary * service }
    tier-4-police:
      file: members/tier-4-police.csv
      with: { status: active, sex: M, tier: tier-4, department: police }
      average_age: 36.6
      average_service: 12.3
      total: 38,099,058
      apportion:
        contribution_balance: { total: "36,835,489", in_proportion_to: salary * service }
    tier-5-fire:
      file: members/tier-5-fire.csv
      with: { status: active, sex: M, tier: tier-5, department: fire }
      average_age: 42.6
      average_service: 16.2
      total: 252,629,192
      apportion:
        contribution_balance: { total: "309,577,915", in_proportion_to: salary * service }
    tier-5-police:
      file: members/tier-5-police.csv
      with: { status: active, sex: M, tier: tier-5, department: police }
      average_age: 38.9
      average_service: 12.0
      total: 552,847,341
      apportion:
        contribution_balance: { total: "514,074,242", in_proportion_to: salary * service }

    # Pensioners' service is the average age at retirement less 25.
    tier-1-retired:
      with: { status: retired, tier: tier-1, sex: M, service: 21.6 }
      counts: { 60-64: 14, 65-69: 23, 70-74: 18, 75-79: 24, 80-89: 162, 90+: 35 }
      oldest: 100
      average_age: 80.8
      benefit: 21,964
      total: 6,062,167
    tier-2-retired:
      with: { status: retired, tier: tier-2, sex: M, service: 25.8 }
      counts: { Under 50: 52, 50-59: 1513, 60-64: 1347, 65-69: 910, 70-74: 639, 75-79: 780, 80-89: 1128, 90+: 67 }
      youngest: 40
      oldest: 100
      average_age: 67.5
      benefit: 45,813
      total: 294,853,266
    tier-3-retired:
      with: { status: retired, tier: tier-3, sex: M, service: 27.6 }
      counts: { 50-59: 37, 60-64: 10, 65-69: 4, 70-74: 2, 75-79: 1, 80-89: 1 }
      average_age: 57.9
      benefit: 32,175
      total: 1,769,630
    tier-4-retired:
      with: { status: retired, tier: tier-4, sex: M, service: 19.2 }
      counts: { Under 50: 20, 50-59: 4 }
      youngest: 40
      average_age: 46.0
      benefit: 35,804
      total: 859,289
    tier-5-retired:
      with: { status: retired, tier: tier-5, sex: M, service: 31.3 }
      counts: { 50-59: 197, 60-64: 58, 65-69: 18, 70-74: 2 }
      average_age: 57.4
      benefit: 72,272
      total: 19,874,796
    tier-1-disabled:
      with: { status: disabled, tier: tier-1, sex: M, service: 12.9 }
      counts: { 50-59: 2, 60-64: 22, 65-69: 26, 70-74: 38, 75-79: 62, 80-89: 97, 90+: 10 }
      oldest: 100
      average_age: 76.3
      benefit: 25,722
      total: 6,610,567
    tier-2-disabled:
      with: { status: disabled, tier: tier-2, sex: M, service: 20.4 }
      counts: { Under 50: 28, 50-59: 636, 60-64: 500, 65-69: 369, 70-74: 215, 75-79: 117, 80-89: 69, 90+: 1 }
      youngest: 30
      oldest: 100
      average_age: 62.9
      benefit: 45,156
      total: 87,376,634
    tier-3-disabled:
      with: { status: disabled, tier: tier-3, sex: M, service: 13.5 }
      counts: { Under 50: 117, 50-59: 56, 60-64: 5, 65-69: 2, 70-74: 2 }
      youngest: 30
      average_age: 46.5
      benefit: 31,361
      total: 5,707,781
    tier-4-disabled:
      with: { status: disabled, tier: tier-4, sex: M, service: 17.1 }
      counts: { Under 50: 10, 50-59: 1 }
      youngest: 30
      average_age: 43.7
      benefit: 44,712
      total: 491,836
    tier-5-disabled:
      with: { status: disabled, tier: tier-5, sex: M, service: 26.4 }
      counts: { 50-59: 3 }
      average_age: 52.0
      benefit: 56,719
      total: 170,157
    tier-1-survivor:
      with: { status: survivor, tier: tier-1, sex: F }
      counts: { Under 50: 6, 50-59: 7, 60-64: 21, 65-69: 27, 70-74: 60, 75-79: 115, 80-89: 339, 90+: 153 }
      youngest: 18
      oldest: 100
      average_age: 82.2
      benefit: 25,134
      total: 18,297,842
    tier-2-survivor:
      with: { status: survivor, tier: tier-2, sex: F }
      counts: { Under 50: 34, 50-59: 166, 60-64: 117, 65-69: 159, 70-74: 193, 75-79: 342, 80-89: 503, 90+: 58 }
      youngest: 18
      oldest: 100
      average_age: 73.3
      benefit: 38,368
      total: 60,314,153
    tier-3-survivor:
      with: { status: survivor, tier: tier-3, sex: F }
      counts: { Under 50: 45, 50-59: 4, 60-64: 3, 65-69: 3, 70-74: 1 }
      youngest: 18
      average_age: 38.0
      benefit: 38,697
      total: 2,167,017
    tier-4-survivor:
      with: { status: survivor, tier: tier-4, sex: F }
      counts: { Under 50: 2 }
      youngest: 18
      average_age: 41.2
      benefit: 73,221
      total: 146,441
    tier-5-survivor:
      with: { status: survivor, tier: tier-5, sex: F }
      counts: { 50-59: 1, 60-64: 1 }
      average_age: 58.6
      benefit: 85,281
      total: 170,561
