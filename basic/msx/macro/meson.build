basic_sources += files('macro.c', 'variable.c')
