# GASB 43 and 45: charts 4, 5 and 7 of the health report.
health:
  accounting:
    older_statements:
      contributions:
        - { year: 2012, required: 122_971_851, paid: 122_971_851 }
        - { year: 2013, required: 132_939_191, paid: 132_939_191 }
        - { year: 2014, required: 138_106_847, paid: 138_106_847 }
        - { year: 2015, required: 148_476_512, paid: 148_476_512 }
        - { year: 2016, required: 150_315_374, paid: 150_315_374 }
        - { year: 2017, required: 165_170_422, paid: 165_170_422 }
      net_obligation:
        opening: 132_506_354
        years:
          - { year: 2017, required: 177_023_962, paid: 177_023_962, interest: 7.5%, amortization: 105_723_438, uaal: 1_598_859_540 }
