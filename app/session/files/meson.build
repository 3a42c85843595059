session_sources += files(
  'disk_path.c',
  'file.c',
  'file_kind.c',
  'text_file.c',
)
