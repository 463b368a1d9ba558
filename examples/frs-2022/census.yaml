# Appendix C of the report, which gives no sex, tier or occupation. Totals are printed in thousands.
census:
  age: nearest birthday
  defaults:
    # Those enrolled from July 1, 2011 have under 11 years.
    tier: if(status = "active", if(service < 11, "tier-2", "tier-1"), status = "deferred" and age < 35, "tier-2", "tier-1")
    in_drop: '"no"'
    drop_benefit: if(in_drop = "yes", benefit, 0)
  grids:
    # Members have contributed since July 2011, so for 11 years at most.
    regular: # Table C-8
      file: members/regular.csv
      with: { status: active, class: regular }
      youngest: 18
      oldest: 73
      total: 18,917,045,000
      apportion:
        contribution_balance: { total: "4,011,404,000", in_proportion_to: "salary * min(service, 11)" }
    special-risk: # Table C-9
      file: members/special-risk.csv
      with: { status: active, class: special-risk }
      youngest: 18
      total: 4,601,265,000
      apportion:
        contribution_balance: { total: "869,585,000", in_proportion_to: "salary * min(service, 11)" }
    special-risk-administrative: # Table C-10
      file: members/special-risk-administrative.csv
      with: { status: active, class: special-risk-administrative }
      total: 3,749,000
      apportion:
        contribution_balance: { total: "1,030,000", in_proportion_to: "salary * min(service, 11)" }
    judicial: # Table C-11
      file: members/judicial.csv
      with: { status: active, class: judicial }
      oldest: 73
      total: 109,113,000
      apportion:
        contribution_balance: { total: "24,032,000", in_proportion_to: "salary * min(service, 11)" }
    leg-atty-cab: # Table C-12
      file: members/leg-atty-cab.csv
      with: { status: active, class: leg-atty-cab }
      oldest: 73
      total: 5,938,000
      apportion:
        contribution_balance: { total: "1,232,000", in_proportion_to: "salary * min(service, 11)" }
    local: # Table C-13
      file: members/local.csv
      with: { status: active, class: local }
      oldest: 73
      total: 42,615,000
      apportion:
        contribution_balance: { total: "9,178,000", in_proportion_to: "salary * min(service, 11)" }
    senior-management: # Table C-14
      file: members/senior-management.csv
      with: { status: active, class: senior-management }
      oldest: 73
      total: 542,652,000
      apportion:
        contribution_balance: { total: "117,386,000", in_proportion_to: "salary * min(service, 11)" }
    trs: # Table C-15
      file: members/trs.csv
      with: { status: active, class: regular, contribution_balance: 401000 } # $1,604,000 among four
      oldest: 73
    ifas: # Table C-16
      file: members/ifas.csv
      with: { status: active, class: regular, contribution_balance: 0 }
      oldest: 73

    # Classes are dealt by their share of the dollars in Table C-5, as every member has the average pension of an age.
    retired: # Table C-1, which includes beneficiaries
      file: members/retired.csv
      with: { status: retired }
      youngest: 35
      oldest: 91
      total: 10,924,573,000
      shares: &annuitants
        class:
          special-risk: 2_110_466 / 11_165_244
          special-risk-administrative: 7_136 / 11_165_244
          judicial: 103_967 / 11_165_244
          leg-atty-cab: 9_865 / 11_165_244
          local: 55_369 / 11_165_244
          senior-management: 325_456 / 11_165_244
          regular: rest
    disabled: # Table C-2
      file: members/disabled.csv
      with: { status: disabled }
      youngest: 35
      oldest: 88
      total: 240,671,000
      shares: *annuitants
    deferred: # Table C-3
      file: members/deferred.csv
      with: { status: deferred }
      total: 668,204,000
      shares:
        class:
          judicial: 2_641 / 668_204
          leg-atty-cab: 1_502 / 668_204
          local: 2_553 / 668_204
          senior-management: 26_477 / 668_204
          regular: rest
    deferred-special-risk: # Table C-4
      file: members/deferred-special-risk.csv
      with: { status: deferred }
      total: 77,633,000
      shares:
        class: { special-risk-administrative: 124 / 77_633, special-risk: rest }
    drop: # Table C-6, with the classes' shares from Table 2-5
      file: members/drop.csv
      with: { status: active, tier: drop, in_drop: "yes" }
      total: 1,059,880,000
      shares:
        class:
          special-risk: 26.49%
          special-risk-administrative: 0.03%
          judicial: 1.15%
          leg-atty-cab: 0.06%
          local: 0.33%
          senior-management: 3.27%
          regular: rest

  # None of these shares is printed; the README gives the reasons. Each passes over members who have a value.
  shares:
    K-12 instructional staff:
      among: class = "regular"
      job: { teacher: 35%, other: rest }
    law enforcement officers:
      among: class = "special-risk"
      job: { officer: 40%, other: rest }
    other jobs:
      job: { other: 100% }
    teachers' sex:
      among: job = "teacher"
      sex: { F: 80%, M: rest }
    other Regular members' sex:
      among: class = "regular"
      sex: { F: 60%, M: rest }
    Special Risk members' sex:
      among: one_of(class, "special-risk", "special-risk-administrative")
      sex: { F: 20%, M: rest }
    elected officers' and senior managers' sex:
      sex: { F: 40%, M: rest }
