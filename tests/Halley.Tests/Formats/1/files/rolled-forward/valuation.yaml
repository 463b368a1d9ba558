# The valuation at 2019-06-30. Write this year's changes here: they are laid over all the other files.
# 'census.grids' is not carried over. They are last year's members.
# 'forecast.markets.mean.2019' is not carried over. The later years keep their means; check that they still hold.
# 'assets.by_kind' is not carried over. Give the new year's from the fund's accounts.
# 'assets.income_and_expenses' is not carried over. Give the new year's from the fund's accounts.
# 'gains_to_oldest' is carried over as it stands. If it is indexed, give the new amount.
# 'pension.gain_sharing.account' is not carried over. Give the new year's, with this year's balance as its opening; and the new hurdle and benefit cap, if they are indexed.
# The scenario 'published-liabilities' is about the year that has ended, and is not carried over.
# The scenario 'prior-cola-method' is about the year that has ended, and is not carried over.
# The scenario 'prior-assumptions' is about the year that has ended, and is not carried over.
# published.csv is about the year that has ended, and is not carried over.
format: 1
include: roll-forward-2019.yaml
