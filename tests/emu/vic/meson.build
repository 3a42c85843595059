unit_tests += {
  'emu/vic-cpu': files('test_cpu.c', 'flat_cpu.c'),
  'emu/vic-cpu-peer': files('test_cpu_peer.c', 'flat_cpu.c'),
  'emu/vic-chips': files('test_chips.c'),
  'emu/vic-machine': files('test_machine.c', 'rig.c') + running_machines,
  'emu/vic-storage': files('test_storage.c', 'rig.c') + running_machines,
  'emu/vic-tools': files('test_tools.c', 'rig.c') + running_machines,
}
