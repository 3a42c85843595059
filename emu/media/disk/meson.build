emu_sources += files(
  'disk_folder.c',
  'disk_image.c',
  'fat.c',
  'fat_layout.c',
  'fat_name.c',
  'floppy.c',
)
