unit_tests += {
  'asm/advice': files('cases.c', 'test_advice.c'),
  'asm/diagnostics': files('cases.c', 'test_diagnostics.c'),
  'asm/dialects': files('cases.c', 'test_dialects.c'),
  'asm/disassembler': files('cases.c', 'test_disassembler.c'),
  'asm/instructions': files('cases.c', 'test_instructions.c'),
  'asm/language': files('test_language.c'),
  'asm/output': files('cases.c', 'test_output.c'),
  'asm/syntax': files('cases.c', 'test_syntax.c'),
}
