format: 1
include: '../study/valuation.yaml'
scenarios:
  proposed:
    include: factors.yaml
