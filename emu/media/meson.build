emu_sources += files('cartridge.c', 'host_file.c', 'kanji_font.c', 'mapper.c')
subdir('disk')
subdir('tape')
