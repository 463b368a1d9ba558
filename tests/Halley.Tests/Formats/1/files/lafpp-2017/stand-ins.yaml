# For when the SOA's tables have not been imported: RP-2014, from the rates that the Louisiana report prints with its load.
define:
  printed_load: { by: sex, M: 110%, F: 105% }
  printed_employee: { file: ../lsprs-2018/rates/printed-employee.csv, by: age, column: { by: sex, M: male, F: female }, below: same }
  printed_annuitant: { file: ../lsprs-2018/rates/printed-annuitant.csv, by: age, column: { by: sex, M: male, F: female }, above: same }
  stand_in_employee: printed_employee / printed_load
  stand_in_annuitant: printed_annuitant / printed_load
  stand_in_combined: if(age < 50, stand_in_employee, stand_in_annuitant)
