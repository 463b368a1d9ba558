# Appendix A of the report.
define:
  # The report prints no rates of mortality. These round formulas stand in when the SOA's tables have not been imported.
  stand_in_retiree: min(if(sex = "M", 1%, 0.7%) * 1.1 ^ (age - 65), 50%)
  stand_in_employee: stand_in_retiree / 2
  stand_in_disabled: stand_in_retiree + 2%

  # Pub-2010, headcount-weighted but for male teachers, and below-median but for female teachers and female safety members.
  teacher_employee: { soa: { M: 3408, F: 3433 }, below: same, stand_in: stand_in_employee }
  teacher_retiree: { soa: { M: 3412, F: 3435 }, above: same, stand_in: stand_in_retiree }
  safety_employee: { soa: { M: 3462, F: 3437 }, below: same, stand_in: stand_in_employee }
  safety_retiree: { soa: { M: 3466, F: 3439 }, above: same, stand_in: stand_in_retiree }
  general_employee: { soa: { M: 3470, F: 3469 }, below: same, stand_in: stand_in_employee }
  general_retiree: { soa: { M: 3474, F: 3473 }, above: same, stand_in: stand_in_retiree }
  general_disabled: { soa: { M: 3448, F: 3447 }, below: same, above: same, stand_in: stand_in_disabled }
  safety_disabled: { soa: { M: 3442, F: 3441 }, below: same, above: same, stand_in: stand_in_disabled }
  mp_2018: { soa: { M: 3606, F: 3605 }, stand_in: 1% }
  improved: improvement(mp_2018, 2010, year)

  # The employees' tables end at 80, and the retirees' start at 55, 45 and 50. Each fills the other's gap.
  teacher_active: if(age <= 80, teacher_employee, teacher_retiree)
  teacher_inactive: if(age < 55, teacher_employee, teacher_retiree)
  safety_active: if(age <= 80, safety_employee, safety_retiree)
  safety_inactive: if(age < 45, safety_employee, safety_retiree)
  general_active: if(age <= 80, general_employee, general_retiree)
  general_inactive: if(age < 50, general_employee, general_retiree)
  other_inactive: if(sex = "M", set_back(general_inactive, 1), general_inactive)
  healthy_active: >-
    if(job = "teacher", if(sex = "M", set_forward(teacher_active, 2), set_forward(teacher_active, 1)),
    special_risk, set_forward(safety_active, 1),
    sex = "M", set_back(general_active, 1), general_active)
  healthy_inactive: >-
    if(job = "teacher", if(sex = "M", set_forward(teacher_inactive, 2), set_forward(teacher_inactive, 1)),
    special_risk, set_forward(safety_inactive, 1), other_inactive)

  drop_entry_tier_1:
    file: rates/drop-entry-tier-1.csv
    by: age
    in: percent
    below: zero
    above: same
    column: &drop_entry
      by: class
      regular: &regular_or_teacher
        by: job
        teacher: { by: sex, F: teacher_female, M: teacher_male }
        otherwise: &regular { by: sex, F: regular_female, M: regular_male }
      special-risk:
        by: job
        officer: { by: sex, F: officer_female, M: officer_male }
        otherwise: &special_risk { by: sex, F: special_risk_female, M: special_risk_male }
      special-risk-administrative: *special_risk
      otherwise: { by: sex, F: other_female, M: other_male }
  in_window_tier_1:
    file: rates/retirement-in-window-tier-1.csv
    by: age
    in: percent
    below: zero
    above: same
    column: &in_window
      by: class
      regular: *regular_or_teacher
      special-risk: *special_risk
      special-risk-administrative: *special_risk
      senior-management: &senior { by: sex, F: senior_female, M: senior_male }
      otherwise: &elected { by: sex, F: elected_female, M: elected_male }
  after_window_tier_1:
    file: rates/retirement-after-window-tier-1.csv
    by: age
    in: percent
    below: zero
    above: same
    column: &after_window
      by: class
      regular: *regular
      special-risk: *special_risk
      special-risk-administrative: *special_risk
      senior-management: *senior
      otherwise: *elected
  drop_entry_tier_2: { file: rates/drop-entry-tier-2.csv, by: age, in: percent, below: zero, above: same, column: *drop_entry }
  in_window_tier_2: { file: rates/retirement-in-window-tier-2.csv, by: age, in: percent, below: zero, above: same, column: *in_window }
  after_window_tier_2: { file: rates/retirement-after-window-tier-2.csv, by: age, in: percent, below: zero, above: same, column: *after_window }
  drop_entry_rate: if(tier = "tier-2", drop_entry_tier_2, drop_entry_tier_1)
  retirement_in_window: if(tier = "tier-2", in_window_tier_2, in_window_tier_1)
  retirement_after_window: if(tier = "tier-2", after_window_tier_2, after_window_tier_1)
  drop_stay: if(job = "officer", 5, 4)

  termination_rate:
    by: class
    regular:
      by: sex
      M: { file: rates/termination-regular-male.csv, by: service, across: age, in: percent }
      F: { file: rates/termination-regular-female.csv, by: service, across: age, in: percent }
    special-risk: &special_risk_termination
      by: sex
      M: { file: rates/termination-special-risk-male.csv, by: service, across: age, in: percent }
      F: { file: rates/termination-special-risk-female.csv, by: service, across: age, in: percent }
    special-risk-administrative: *special_risk_termination
    senior-management:
      by: sex
      M: { file: rates/termination-senior-management-male.csv, by: service, across: age, in: percent }
      F: { file: rates/termination-senior-management-female.csv, by: service, across: age, in: percent }
    judicial: { file: rates/termination-elected.csv, by: service, column: judicial, in: percent }
    leg-atty-cab: { file: rates/termination-elected.csv, by: service, column: leg_atty_cab, in: percent }
    local: { file: rates/termination-elected.csv, by: service, column: local, in: percent }

  duty_disability_rate:
    file: rates/duty-disability.csv
    by: age
    in: percent
    column: { by: class, special-risk: special_risk, otherwise: other }
  ordinary_disability_table:
    file: rates/ordinary-disability.csv
    by: age
    in: percent
    below: same
    column: { by: class, special-risk: special_risk, otherwise: other }
  ordinary_disability_rate: if(service_by_mid_year >= 8, ordinary_disability_table, 0)

  leave_hours: { by: class, special-risk: 270, senior-management: 310, otherwise: 230 }
  # Military service is for men hired before 1987, and the rest is service in other states.
  bought_service: >-
    if(sex = "M" and valuation_service > 35.5, if(special_risk, 0.2818, 0.1853), 0) + if(special_risk, 0, 0.0910)
  # The member's age, had he or she lived, at which a survivor's pension starts.
  survivor_starts_at: if(not special_risk, 55, tier = "tier-2", 50, 45)

  # The report prints none of the rest. The README gives the reasons.
  option_3_factor: 90%
  elected_survivor_share: (0 + 0 + 100% + 2 / 3) / 4
  with_joint_annuitant: 3 / 4
  years_since_leaving: if(status = "deferred", max(valuation_age - 35, 0) / 2, max(valuation_age - normal_age, 2))
  service_on_leaving: if(status = "deferred", 10, full_service)

assumptions:
  interest: 6.7%
  inflation: 2.4%
  payroll_growth: 3.25%
  pay_increase:
    file: rates/pay-increase.csv
    by: service
    in: percent
    column:
      by: class
      regular: regular
      special-risk: special_risk
      special-risk-administrative: special_risk_administrative
      judicial: judicial
      leg-atty-cab: leg_atty_cab
      local: local
      senior-management: senior_management
  salary_is: current rate
  mortality:
    active: healthy_active * improved
    retired: healthy_inactive * improved
    survivor: other_inactive * improved
    disabled: if(special_risk, 80% * general_disabled + 20% * safety_disabled, set_forward(general_disabled, 3))
  retirement: if(may_enter_drop, retirement_in_window, eligible, retirement_after_window, 0)
  termination: if(eligible, 0, termination_rate)
  disability: duty_disability_rate + ordinary_disability_rate
  final_age: 80
  leaving_at: middle of year
  pay_at: middle of year
  rates: probabilities
  duty_deaths: if(special_risk, 30%, 2%)
  duty_disabilities: duty_disability_rate / (duty_disability_rate + ordinary_disability_rate)
  payments: monthly in arrears
  married: 80%
  spouse_older_by: { by: sex, M: -3, F: 3 }
