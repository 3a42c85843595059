basic_sources += files(
  'driver.c',
  'mml.c',
  'music.c',
  'music_play.c',
  'part.c',
  'psg_play.c',
  'sound.c',
  'tuning.c',
  'turbo_r.c',
  'voice.c',
)
