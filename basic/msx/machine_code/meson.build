basic_sources += files(
  'calls.c',
  'cartridges.c',
  'drawing_entries.c',
  'entries.c',
  'math_pack.c',
)
