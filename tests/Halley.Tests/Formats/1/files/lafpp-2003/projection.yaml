# What the three scenarios of the report's appendix share. See the README for the choices.
include: published-liabilities.yaml
forecast:
  years: 5
  changes: { 2004: no-corridor }
  given:
    pension: { payments: { 2004: 530_621_472 * 1.061 * 11_203_558_461 / 12_130_319_404 }, payment_growth: 6.1% }
    health: { payments: { 2004: 530_621_472 * 1.061 * 926_760_943 / 12_130_319_404 }, payment_growth: 6.1% }
