unit_tests += {
  'basic/charsets': files('test_charsets.c'),
  'basic/checker': files('test_checker.c'),
  'basic/command': files('test_command.c'),
  'basic/files': files('test_files.c'),
  'basic/limits': files('test_limits.c'),
  'basic/renumber': files('test_renumber.c'),
  'basic/tokens': files('test_tokens.c'),
}
