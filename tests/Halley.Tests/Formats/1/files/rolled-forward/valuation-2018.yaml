format: 1
name: Louisiana State Police Retirement System
valuation_date: 2018-06-30
include: [provisions.yaml, assumptions.yaml, funding.yaml, economics.yaml]

census:
  age: nearest birthday
  estimate: [contribution_balance]
  defaults:
    # Those hired from January 1, 2011 have under 7.5 years. Nobody hired since has a pension yet.
    tier: if(status = "active" and service < 7.5, "new", "old")
  grids:
    actives:
      file: members/actives.csv
      with: { status: active }
      shares: { sex: { F: 49/1129, M: rest } }
      total: 85,349,504
    deferred:
      file: members/deferred.csv
      with: { status: deferred }
      total: 1,141,022
    refunds:
      file: members/refunds.csv
      with: { status: refund }
      total: 270,714
    retired:
      file: members/retired.csv
      with: { status: retired }
      total: 38,405,055
    disabled:
      file: members/disabled.csv
      with: { status: disabled }
      total: 1,683,084
    survivors:
      file: members/survivors.csv
      with: { status: survivor }
      total: 7,241,583

pension:
  history: history.csv
  cost_method: entry age percent
  balances:
    DROP accounts:
      status: retired
      amount: 21,124,835

# Appendix A of the report.
study:
  grouped:
    file: deaths.csv
    date: 2012-06-30
    years: 5
    reference: 110% * if(age < 50, employee, annuitant) * improvement(mp_2017, 2014, 2015)
    preliminary_factors: { M: 96%, F: 83% }

scenarios:
  published-liabilities:
    pension:
      last_year:
        uaal: 287,782,158
        interest: 7%
        normal_cost: 0 # section 5b counts only the amortization payments
        expected_contributions: 22,725,865
        expected_paid_after_years: 1/2
      given:
        members: 2,516
        payroll: 85,349,504
        projected_payroll: 85,288,101
        pvb_active: 836,860,837
        pvb_inactive: 13,091,779
        pvb_pensioner: 567,239,269
        aal: 1,203,836,393
        normal_cost: 26,347,742
        member_contributions: 7_539_997 / 1.07 ^ 0.5 # printed at mid-year
        future_member_contributions: 58,907,662
      funding:
        next_year:
          payroll: 85,226,742

  # The return that the auditor thought most appropriate.
  lower-return:
    assumptions:
      interest: 6.5%

  # The year's two changes, undone in turn. First the COLAs: none is recognised beyond one refill of the Experience Account.
  prior-cola-method:
    source: method
    define: { gain_sharing_cola: 0 }
    pension:
      balances:
        Experience Account, refilled: { status: retired, amount: 9_111_298 } # its limit on the valuation date
  prior-assumptions:
    like: prior-cola-method
    source: assumptions
    include: prior-assumptions.yaml
