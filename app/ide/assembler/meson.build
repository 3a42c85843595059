ide_sources += files(
  'assembler.c',
  'bank_meter.c',
  'code_gutter.c',
  'completion.c',
  'costs.c',
  'hover.c',
  'outline.c',
  'symbols.c',
)
