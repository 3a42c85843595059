music_roms = []
foreach name, definitions : {'music': [], 'fmpac': ['-D', 'FMPAC=1']}
  music_roms += custom_target(
    input: 'music.asm',
    output: f'@name@.rom',
    depfile: f'@name@.d',
    command: [assemble_raw, definitions],
  )
endforeach

core_resources += gnome.compile_resources(
  'music-firmware-resources',
  'music.gresource.xml',
  c_name: 'kumiki_music_firmware',
  dependencies: music_roms,
)
