basic_sources += files(
  'arithmetic.c',
  'control.c',
  'dialect.c',
  'entries.c',
  'grammar.c',
  'io.c',
  'machine_code.c',
)
