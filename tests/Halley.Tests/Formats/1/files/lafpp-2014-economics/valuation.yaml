format: 1
name: Los Angeles Fire and Police Pension Plan, 2014
economics:
  inflation: 3.25%
  building_blocks:
    asset_classes:
      Large cap US equity: { allocation: 23%, real_return: 6.03%, consultant_return: 5.25% }
      Small cap US equity: { allocation: 6%, real_return: 6.71%, consultant_return: 6.00% }
      Developed international equity: { allocation: 16%, real_return: 6.71%, consultant_return: 6.15% }
      Emerging markets equity: { allocation: 5%, real_return: 8.02%, consultant_return: 8.00% }
      US core fixed income: { allocation: 14%, real_return: 0.52%, consultant_return: 1.00% }
      High yield bonds: { allocation: 3%, real_return: 2.81%, consultant_return: 3.75% }
      Real estate: { allocation: 10%, real_return: 4.73%, consultant_return: 4.65% }
      TIPS: { allocation: 5%, real_return: 0.43%, consultant_return: 1.00% }
      Commodities: { allocation: 5%, real_return: 4.67%, consultant_return: 4.50% }
      Cash: { allocation: 1%, real_return: -0.19%, consultant_return: -0.25% }
      Unconstrained fixed income: { allocation: 2%, real_return: 2.50%, consultant_return: 2.50% }
      Private equity: { allocation: 10%, real_return: 9.25%, consultant_return: 9.25% }
    investment_expenses: 0.35%
    administrative_expenses: 0.10%
    deviation: 13.5%
    years: 15
    return: 7.50%
    consultants_inflation: 2.62%
  expense_history:
    2009: { assets: 15066287000, administrative: 13362000, investment: 54060000 }
    2010: { assets: 15036857000, administrative: 13561000, investment: 54523000 }
    2011: { assets: 15220560000, administrative: 13443000, investment: 55584000 }
    2012: { assets: 15179275000, administrative: 14498000, investment: 51790000 }
    2013: { assets: 15671112000, administrative: 13045000, investment: 55588000 }
  pay: { real_increase: 0.75% }
  cpi: { from: 1929, to: 2013, years: [15, 30] }
scenarios:
  alternative:
    economics: { building_blocks: { return: 7.25% } }
  same-confidence:
    economics: { building_blocks: { return: null, confidence: 62% } }
  gross-of-administration:
    economics: { building_blocks: { basis: gross of administration } }
  review-of-2010:
    economics:
      inflation: 3.50%
      building_blocks: { asset_classes: null, real_return: 5.73%, deviation: 12.9%, return: 7.75%, consultants_inflation: null }
      expense_history: null
