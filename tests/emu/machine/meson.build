unit_tests += {
  'emu/z80': files('test_z80.c'),
  'emu/cartridge': files('test_cartridge.c'),
  'emu/msx': files('test_msx.c') + running_machines,
  'emu/determinism': files('test_determinism.c') + running_machines,
}
