session_sources += files(
  'authorship.c',
  'byte_listing.c',
  'data_literals.c',
  'inspection.c',
  'picture_file.c',
  'rom_origin.c',
  'write_back.c',
)
