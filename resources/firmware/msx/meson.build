# A main ROM for each generation and region, and from the MSX2 on a SUB-ROM.
msx_roms = []
msx_generation = 0
foreach model : ['msx1', 'msx2', 'msx2plus', 'turbor']
  roms = {'intl': ['main.asm', 0], 'jp': ['main.asm', 1]}
  if msx_generation > 0
    roms += {'sub': ['sub.asm', 0]}
  endif
  foreach kind, rom : roms
    msx_roms += custom_target(
      input: rom[0],
      output: f'@model@-@kind@.rom',
      depfile: f'@model@-@kind@.d',
      command: [
        assemble_raw,
        ['-D', f'GENERATION=@msx_generation@'],
        ['-D', 'JAPANESE=@0@'.format(rom[1])],
      ],
    )
  endforeach
  msx_generation += 1
endforeach

core_resources += gnome.compile_resources(
  'msx-firmware-resources',
  'msx.gresource.xml',
  c_name: 'kumiki_msx_firmware',
  dependencies: msx_roms,
)
