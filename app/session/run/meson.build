session_sources += files(
  'launch.c',
  'player.c',
  'player_thread.c',
  'rescue.c',
  'run.c',
  'sound_queue.c',
  'typing.c',
)
