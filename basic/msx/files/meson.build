basic_sources += files('files.c', 'loading.c', 'memory_disk.c', 'statements.c')
