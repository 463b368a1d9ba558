# The GASB 67 and 74 reports, measured at June 30, 2017.
pension:
  accounting:
    earlier_years: accounts-pension.csv
    year:
      opening_liability: 19_565_408_718
      discount_rate: 7.5%
      expected_return: 7.5%
      service_cost: 367_600_389
      assumption_changes: 695_449_707
      benefit_payments: 930_078_065
      opening_position: 17_104_276_335
      employer_contributions: 454_308_852
      member_contributions: 128_900_736
      investment_income: 2_260_129_893
      expenses: 20_816_422
      covered_payroll: 1_397_244_974
      determined_contribution: 454_308_852
    asset_classes:
      Large US companies: { allocation: 23%, real_return: 5.61% }
      Small US companies: { allocation: 6%, real_return: 6.37% }
      Developed markets equity: { allocation: 16%, real_return: 6.96% }
      Emerging markets equity: { allocation: 5%, real_return: 9.28% }
      US core bonds: { allocation: 12%, real_return: 1.06% }
      TIPS: { allocation: 5%, real_return: 0.94% }
      High-yield bonds: { allocation: 3%, real_return: 3.65% }
      Real estate: { allocation: 10%, real_return: 4.37% }
      Commodities: { allocation: 5%, real_return: 3.76% }
      Cash: { allocation: 1%, real_return: -0.17% }
      Unconstrained bonds: { allocation: 2%, real_return: 2.50% }
      Private equity: { allocation: 12%, real_return: 7.50% }

health:
  accounting:
    earlier_years: accounts-health.csv
    year:
      opening_liability: 3_079_669_517
      discount_rate: 7.5%
      expected_return: 7.5%
      service_cost: 65_407_443
      assumption_changes: 248_049_010
      benefit_payments: 122_561_640
      opening_position: 1_435_403_645
      employer_contributions: 165_170_422
      investment_income: 189_419_745
      expenses: 1_746_905
      covered_payroll: 1_397_244_974
      determined_contribution: 165_170_422
    asset_classes:
      Large US companies: { allocation: 23%, real_return: 5.61% }
      Small US companies: { allocation: 6%, real_return: 6.37% }
      Developed markets equity: { allocation: 16%, real_return: 6.96% }
      Emerging markets equity: { allocation: 5%, real_return: 9.28% }
      US core bonds: { allocation: 12%, real_return: 1.06% }
      TIPS: { allocation: 5%, real_return: 0.94% }
      High-yield bonds: { allocation: 3%, real_return: 3.65% }
      Real estate: { allocation: 10%, real_return: 4.37% }
      Commodities: { allocation: 5%, real_return: 3.76% }
      Cash: { allocation: 1%, real_return: -0.17% }
      Unconstrained bonds: { allocation: 2%, real_return: 2.50% }
      Private equity: { allocation: 12%, real_return: 7.50% }
    scenarios: [excise-tax]
