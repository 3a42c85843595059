unit_tests += {'emu/bios': files('test_bios.c') + running_machines}
