session_sources += files(
  'disk.c',
  'export.c',
  'loaders.c',
)
