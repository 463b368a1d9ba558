census:
  defaults:
    buys_extra: if(sex = "F", "yes", "no")
tiers:
  general:
    member_contribution: if(buys_extra = "yes", 9%, 8%) * pay # a default must be for a column that is used
