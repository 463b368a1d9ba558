# Chart 14 and the actuarial balance sheet. The totals here that the tiers also give are checked against them.
pension:
  accounting:
    year: { experience: -320_403_684, experience_earns_interest: true } # the GASB 67 report, Exhibit 3
  # Exhibit G and Chart 15.
  last_year:
    uaal: 1,153,172,139
    interest: 7.5%
    normal_cost: 407,581,604
    expected_contributions: 581,444,648
    expected_paid_after_years: 0
    contribution_rate: 31.64%
    sources:
      - { source: contributions, name: Contributions, amount: 4_356_183 }
      - { source: investment, name: Investment return, amount: -76_338_434 }
      - { source: experience, name: COLA, amount: -45_342_737 }
      - { source: experience, name: Pay, amount: 21_363_349 }
      - { source: assumptions, name: Assumption changes, amount: 765_340_630 }
  given:
    payroll: 1,475,539,138
    aal: 20,411,024,302
    normal_cost: 422,315,504
    member_contributions: 144,119,270
    pvb_active: 11_034_688_171 + 2_258_374_905 # not in DROP, and in it
    pvb_inactive: 35,400,518
    pvb_pensioner: 11,437,424,193
    future_member_contributions: 1,455,119,289
    groups:
      tier-1:
        tiers:
          tier-1:
            payroll: 0
            aal: 89,064,054
            normal_cost: 0
            member_contributions: 0
      tier-2:
        tiers:
          tier-2:
            payroll: 1,452,955
            aal: 5,146,062,952
            normal_cost: 376,948
            member_contributions: 18,370
      tier-3:
        tiers:
          tier-3:
            payroll: 89,992,649
            aal: 1,126,049,720
            normal_cost: 23,158,472
            member_contributions: 7,965,318
      tier-4:
        tiers:
          tier-4:
            payroll: 34,328,299
            aal: 560,375,131
            normal_cost: 9,009,328
            member_contributions: 2,748,948
      city-5-6:
        tiers:
          tier-5:
            payroll: 1,147,616,857
            aal: 13,326,767,346
            normal_cost: 335,359,367
            member_contributions: 111,945,679
          tier-6:
            payroll: 189,013,409
            aal: 99,365,167
            normal_cost: 50,506,168
            member_contributions: 20,076,437
      harbor:
        tiers:
          tier-5:
            payroll: 11,422,366
            aal: 62,781,223
            normal_cost: 3,454,756
            member_contributions: 1,182,611
          tier-6:
            payroll: 1,712,603
            aal: 558,709
            normal_cost: 450,465
            member_contributions: 181,907

# The health report's allocation of the contribution by tier.
health:
  accounting:
    scenarios: null # the given changes already include the excise tax
    year: { experience: -144_021_528 } # the GASB 74 report, Exhibit 3
  last_year:
    uaal: 1,598,859,540
    interest: 7.5%
    normal_cost: 66,218,079
    expected_contributions: 171,941,517
    expected_paid_after_years: 0
    sources:
      - { source: investment, name: Investment return, amount: 2_096_700 }
      - { source: contributions, name: Contributions, amount: 7_813_169 }
      - { source: experience, name: Premiums and subsidies, amount: 2_233_661 }
      - { source: assumptions, name: Trend, amount: -147_180_614 }
      - { source: assumptions, name: Other assumptions, amount: 212_967_434 }
  given:
    payroll: 1,475,539,138
    aal: 3,322,745,937
    normal_cost: 67,474,870
    member_contributions: 0
    groups:
      tier-1:
        tiers:
          tier-1:
            payroll: 0
            aal: 13,299,460
            normal_cost: 0
            member_contributions: 0
      tier-2:
        tiers:
          tier-2:
            payroll: 1,452,955
            aal: 918,182,159
            normal_cost: 47,406
            member_contributions: 0
      tier-3:
        tiers:
          tier-3:
            payroll: 89,992,649
            aal: 204,831,238
            normal_cost: 4,052,233
            member_contributions: 0
      tier-4:
        tiers:
          tier-4:
            payroll: 34,328,299
            aal: 105,780,068
            normal_cost: 1,494,492
            member_contributions: 0
      city-5-6:
        tiers:
          tier-5:
            payroll: 1,147,616,857
            aal: 2,048,786,163
            normal_cost: 48,601,599
            member_contributions: 0
          tier-6:
            payroll: 189,013,409
            aal: 20,360,288
            normal_cost: 12,523,861
            member_contributions: 0
      harbor:
        tiers:
          tier-5:
            payroll: 11,422,366
            aal: 11,373,395
            normal_cost: 654,193
            member_contributions: 0
          tier-6:
            payroll: 1,712,603
            aal: 133,166
            normal_cost: 101,086
            member_contributions: 0

# Exhibits D and E.
assets:
  last_year:
    market: 18,539,679,980
    actuarial: 19,126,148,372
    interest: 7.5%
    employer_contributions: 619,479,274
    member_contributions: 128,900,736
    benefits: 1,052,639,705
    expenses: 22,563,327
    returns: # Chart 11
      - { year: 2008, market: -5.01%, actuarial: 10.20% }
      - { year: 2009, market: -20.74%, actuarial: 3.75% }
      - { year: 2010, market: 14.74%, actuarial: 2.40% }
      - { year: 2011, market: 21.22%, actuarial: 3.78% }
      - { year: 2012, market: 0.65%, actuarial: 2.10% }
      - { year: 2013, market: 13.75%, actuarial: 5.43% }
      - { year: 2014, market: 17.65%, actuarial: 9.29% }
      - { year: 2015, market: 4.01%, actuarial: 8.98% }
      - { year: 2016, market: 0.91%, actuarial: 7.58% }
    earlier: # Exhibit F; before 2015, expenses are taken out of investment income
      - { year: 2008, actuarial: 14_920_943_683, employer_contributions: 333_672_743, member_contributions: 98_074_219, benefits: 827_959_245 }
      - { year: 2009, actuarial: 15_066_287_394, employer_contributions: 326_876_839, member_contributions: 103_685_447, benefits: 842_565_358 }
      - { year: 2010, actuarial: 15_036_856_639, employer_contributions: 357_165_140, member_contributions: 106_411_630, benefits: 853_749_429 }
      - { year: 2011, actuarial: 15_220_559_597, employer_contributions: 388_773_459, member_contributions: 105_471_264, benefits: 878_952_809 }
      - { year: 2012, actuarial: 15_179_275_167, employer_contributions: 444_565_284, member_contributions: 120_099_124, benefits: 926_349_506 }
      - { year: 2013, actuarial: 15_671_112_222, employer_contributions: 508_387_283, member_contributions: 121_777_655, benefits: 966_118_502 }
      - { year: 2014, actuarial: 16_879_354_713, employer_contributions: 578_805_107, member_contributions: 124_394_889, benefits: 963_356_954 }
      - { year: 2015, actuarial: 18_114_393_332, employer_contributions: 628_808_763, member_contributions: 126_770_882, benefits: 1_029_319_785, expenses: 19_178_885 }
      - { year: 2016, actuarial: 19_126_148_372, employer_contributions: 628_700_812, member_contributions: 129_733_559, benefits: 1_107_041_622, expenses: 20_897_310 }
