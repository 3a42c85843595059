emu_sources += files('file_commands.c', 'programs.c', 'shell.c', 'system_commands.c')
