unit_tests += {'basic/extensions': files('test_extensions.c') + running_machines}
