unit_tests += {
  'video/chip': files('rig.c', 'test_chip.c'),
  'video/pictures': files('test_pictures.c'),
  'video/scene': files('rig.c', 'test_scene.c'),
  'video/sources': files('rig.c', 'test_sources.c'),
}
