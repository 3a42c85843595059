# The BASIC ROM, and a KERNAL for each region. The character ROMs are made at run time.
vic_roms = []
foreach name, rom : {
  'basic': ['basic.asm', 0],
  'kernal-intl': ['kernal.asm', 0],
  'kernal-jp': ['kernal.asm', 1],
}
  vic_roms += custom_target(
    input: rom[0],
    output: f'@name@.rom',
    depfile: f'@name@.d',
    command: [assemble_raw, ['-D', 'JAPANESE=@0@'.format(rom[1])]],
  )
endforeach

core_resources += gnome.compile_resources(
  'vic-firmware-resources',
  'vic.gresource.xml',
  c_name: 'kumiki_vic_firmware',
  dependencies: vic_roms,
)
