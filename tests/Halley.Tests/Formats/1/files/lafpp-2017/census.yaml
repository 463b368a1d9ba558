# Section 3, Exhibits A and B of the pension report, which gives neither sex nor department.
census:
  age: nearest birthday
  grids:
    tier-2:
      file: members/tier-2.csv
      with: { status: active, sex: M, tier: tier-2, employer: city }
      average_age: 62.3
      average_service: 38.8
      total: 1,452,955
      apportion:
        contribution_balance: { total: "2,740,000", in_proportion_to: salary * service }
    tier-3:
      file: members/tier-3.csv
      with: { status: active, sex: M, tier: tier-3, employer: city }
      average_age: 50.3
      average_service: 23.0
      total: 89,992,649
      apportion:
        contribution_balance: { total: "151,539,985", in_proportion_to: salary * service }
    tier-4:
      file: members/tier-4.csv
      with: { status: active, sex: M, tier: tier-4, employer: city }
      average_age: 46.6
      average_service: 21.6
      total: 34,328,299
      apportion:
        contribution_balance: { total: "54,089,398", in_proportion_to: salary * service }
    tier-5:
      file: members/tier-5.csv
      with: { status: active, sex: M, tier: tier-5, employer: city }
      average_age: 44.8
      average_service: 17.8
      total: 1,147,616,857
      apportion:
        contribution_balance: { total: "1,661,626,114", in_proportion_to: salary * service }
    tier-6:
      file: members/tier-6.csv
      with: { status: active, sex: M, tier: tier-6, employer: city, subsidy: indexed }
      average_age: 29.0
      average_service: 1.9
      total: 189,013,409
      apportion:
        contribution_balance: { total: "37,186,455", in_proportion_to: salary * service }
    harbor-5:
      file: members/harbor-5.csv
      with: { status: active, sex: M, tier: tier-5, employer: harbor, department: police }
      average_age: 41.1
      average_service: 11.4
      total: 11,422,366
      apportion:
        contribution_balance: { total: "10,692,734", in_proportion_to: salary * service }
    harbor-6:
      file: members/harbor-6.csv
      with: { status: active, sex: M, tier: tier-6, employer: harbor, department: police, subsidy: indexed }
      average_age: 31.9
      average_service: 1.7
      total: 1,712,603
      apportion:
        contribution_balance: { total: "308,682", in_proportion_to: salary * service }

    # Service is the average age at retirement less 25. Each spread of ages is that of the 2003 report's group
    # of the same status, and of 20 or more, whose average age is nearest.
    pensioners:
      file: members/pensioners.csv
      amounts: monthly
      total: 72,986,032
    # Only 37 in Tier 3 and 15 in Tier 5 make those tiers' average pensions come to the printed $2,717.
    deferred:
      file: members/deferred.csv
      with: { status: deferred, employer: city, sex: M }
      amounts: monthly
      average_age: 46.8
      age_spread: 3
      youngest: 35
      oldest: 50
    refunds:
      file: members/refunds.csv
      with: { status: refund }
      contribution_balance: 3_600_000 / 179 # all that the report gives, for 179 of the 322

  shares:
    fire and police: # as in 2003
      among: status != "refund" and employer = "city"
      department: { fire: 3427/12658, police: rest }
    Harbor's police:
      among: status != "active" and status != "refund" and employer = "harbor"
      department: { police: 100% }
    health subsidy:
      among: status = "active" and tier != "tier-6"
      subsidy: { indexed: 2/3, frozen: rest }
    in DROP:
      among: status = "active" and service >= 25 and (age >= 50 or tier = "tier-2" or tier = "tier-4")
      count: 1,303
      with:
        drop_years: min(5, service - 25, if(tier = "tier-2" or tier = "tier-4", 5, age - 50)) / 2
        drop_balance: 266_052_954 / 1303
    # Exhibits A and B of the health report: who has a subsidy, of those old enough, and how many of them cover a spouse.
    retirees' cover:
      among: status = "retired" and age >= 55
      coverage: { none: 194/8012, couple: 7818/8012 * 6202/9145, single: rest }
    disabled members' cover:
      among: status = "disabled" and age >= 55
      coverage: { none: 443/1770, couple: 1327/1770 * 6202/9145, single: rest }
    survivors' cover:
      among: status = "survivor" and age >= 52
      coverage: { none: 558/2245, survivor: rest }
