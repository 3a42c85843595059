running_machines = files('../../emu/machine/running.c')
unit_tests += {
  'basic/language': files('test_language.c') + running_machines,
  'basic/machine-code': files('test_machine_code.c') + running_machines,
  'basic/state': files('test_state.c') + running_machines,
}
