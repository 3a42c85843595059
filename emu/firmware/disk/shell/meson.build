emu_sources += files('file_commands.c', 'programs.c', 'redirection.c', 'shell.c', 'system_commands.c')
