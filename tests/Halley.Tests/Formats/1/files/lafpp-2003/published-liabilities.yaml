# The report prints each tier's assets and unfunded liability, whose sum is its accrued liability. Normal costs and
# contributions are printed as rates at mid-year, and are turned here into dollars at the start of the year.
pension:
  last_year:
    uaal: -885,097,086
    interest: 8.5%
    normal_cost: 0 # the report prints only the contribution toward the unfunded liability
    expected_contributions: -92,273,815
    expected_paid_after_years: 1/2
    sources:
      - { source: investment, name: Investment return, amount: 381_965_937 }
      - { source: contributions, name: Contribution lag, amount: -4_887_748 }
      - { source: experience, name: Pay, amount: -120_518_175 }
      - { source: experience, name: COLA, amount: -98_709_008 }
      - { source: experience, name: Deaths after retirement and data, amount: 162_643_665 }
      - { source: experience, name: Retirement, amount: 18_523_921 }
  given:
    members: 24,472
    payroll: 970,726,720
    aal: 11,203,558,461
    pvb: 13,530,874,000 # the balance sheet prints these two in thousands
    future_member_contributions: 727,936,000
    groups:
      tier-1:
        tiers:
          tier-1:
            members: 1,261
            payroll: 0
            aal: -8_692_619 + 271_998_074
            normal_cost: 0
            member_contributions: 0
      tier-2:
        tiers:
          tier-2:
            members: 10,270
            payroll: 30,051,182
            aal: 6_862_412_750 - 300_727_319
            normal_cost: 28.43% * 30_051_182 * (1.05 / 1.085) ^ 0.5
            member_contributions: 6% * 30_051_182 * (1.05 / 1.085) ^ 0.5
      tier-3:
        tiers:
          tier-3:
            members: 1,529
            payroll: 91,819,010
            aal: 344_364_486 + 15_958_780
            normal_cost: 23.42% * 91_819_010 * (1.05 / 1.085) ^ 0.5
            member_contributions: 8% * 91_819_010 * (1.05 / 1.085) ^ 0.5
      tier-4:
        tiers:
          tier-4:
            members: 609
            payroll: 43,379,995
            aal: 173_011_150 - 5_848_465
            normal_cost: 20.45% * 43_379_995 * (1.05 / 1.085) ^ 0.5
            member_contributions: 8% * 43_379_995 * (1.05 / 1.085) ^ 0.5
      tier-5:
        tiers:
          tier-5:
            members: 10,803
            payroll: 805,476,533
            aal: 4_319_654_626 - 468_573_002
            normal_cost: 24.73% * 805_476_533 * (1.05 / 1.085) ^ 0.5
            member_contributions: 9% * 805_476_533 * (1.05 / 1.085) ^ 0.5
            pick_up: 1% * 805_476_533 * (1.05 / 1.085) ^ 0.5

health:
  last_year:
    uaal: 297,417,364
    interest: 8.5%
    normal_cost: 0
    expected_contributions: 10,127,051
    expected_paid_after_years: 1/2
  given:
    payroll: 970,726,720
    aal: 926,760,943
    groups:
      tier-1:
        tiers:
          tier-1:
            payroll: 0
            aal: 2_324_776 + 24_460_352
            normal_cost: 0
            member_contributions: 0
      tier-2:
        tiers:
          tier-2:
            payroll: 30,051,182
            aal: 222_663_784 + 405_665_988
            normal_cost: 2.37% * 30_051_182 * (1.05 / 1.085) ^ 0.5
            member_contributions: 0
      tier-3:
        tiers:
          tier-3:
            payroll: 91,819,010
            aal: 27_861_871 - 8_817_828
            normal_cost: 2.37% * 91_819_010 * (1.05 / 1.085) ^ 0.5
            member_contributions: 0
      tier-4:
        tiers:
          tier-4:
            payroll: 43,379,995
            aal: 7_545_676 - 896_371
            normal_cost: 2.10% * 43_379_995 * (1.05 / 1.085) ^ 0.5
            member_contributions: 0
      tier-5:
        tiers:
          tier-5:
            payroll: 805,476,533
            aal: 332_142_893 - 86_190_198
            normal_cost: 2.36% * 805_476_533 * (1.05 / 1.085) ^ 0.5
            member_contributions: 0
