session_sources += files(
  'build.c',
  'build_command.c',
  'examples.c',
  'main_file.c',
  'problem.c',
  'project.c',
  'target.c',
)
