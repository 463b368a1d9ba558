# Appendices B to E of the report. Its forecasters' returns are printed already on the common inflation.
economics:
  consensus:
    round_down_to: 0.25%
    range: 0.5%
    horizons:
      10:
        inflation:
          Congressional Budget Office: 2.38%
          Social Security Trustees: 2.55%
          Livingston Survey: 2.28%
          Survey of Professional Forecasters: 2.30%
          Survey of Market Participants: 2.12%
          Survey of Primary Dealers: 2.10%
          Cleveland Fed: 2.09%
          Treasury breakeven: 2.12%
          GRS survey: 2.23%
        trim: 1
        forecasters:
          Forecaster 1: { geometric: 5.05%, percentiles: { 40: 4.01%, 60: 6.10% } }
          Forecaster 2: { geometric: 5.59%, percentiles: { 40: 4.52%, 60: 6.67% } }
          Forecaster 3: { geometric: 5.60%, percentiles: { 40: 4.52%, 60: 6.70% } }
          Forecaster 4: { geometric: 5.70%, percentiles: { 40: 4.65%, 60: 6.76% } }
          Forecaster 5: { geometric: 5.72%, percentiles: { 40: 4.83%, 60: 6.62% } }
          Forecaster 6: { geometric: 5.94%, percentiles: { 40: 4.83%, 60: 7.06% } }
          Forecaster 7: { geometric: 6.04%, percentiles: { 40: 5.04%, 60: 7.05% } }
          Forecaster 8: { geometric: 6.06%, percentiles: { 40: 5.15%, 60: 6.97% } }
          Forecaster 9: { geometric: 6.16%, percentiles: { 40: 5.12%, 60: 7.21% } }
          Forecaster 10: { geometric: 6.19%, percentiles: { 40: 5.03%, 60: 7.36% } }
          Forecaster 11: { geometric: 6.39%, percentiles: { 40: 5.37%, 60: 7.42% } }
          Forecaster 12: { geometric: 7.47%, percentiles: { 40: 6.48%, 60: 8.46% } }
      20:
        inflation:
          Federal Reserve objective: 2.40%
          Cleveland Fed: 2.23%
          Treasury breakeven: 2.12%
      27:
        inflation:
          Federal Reserve objective: 2.40%
          Congressional Budget Office: 2.40%
          Social Security Trustees: 2.58%
          Cleveland Fed: 2.32%
          Treasury breakeven: 2.16%
          GRS survey: 2.57%
        forecasters:
          Forecaster A: { geometric: 6.59%, percentiles: { 40: 5.96%, 60: 7.23% } }
          Forecaster B: { geometric: 6.62%, percentiles: { 40: 5.97%, 60: 7.27% } }
          Forecaster C: { geometric: 6.71%, percentiles: { 40: 6.05%, 60: 7.38% } }
          Forecaster D: { geometric: 7.13%, percentiles: { 40: 6.49%, 60: 7.78% } }
