session_sources += files(
  'launch.c',
  'player.c',
  'run.c',
  'sound_queue.c',
  'typing.c',
)
