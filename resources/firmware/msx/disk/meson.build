disk_firmware = []
foreach source, output : {'disk.asm': 'disk.rom', 'boot_sector.asm': 'boot_sector.bin'}
  disk_firmware += custom_target(
    input: source,
    output: output,
    depfile: f'@output@.d',
    command: assemble_raw,
  )
endforeach

core_resources += gnome.compile_resources(
  'disk-firmware-resources',
  'disk.gresource.xml',
  c_name: 'kumiki_disk_firmware',
  dependencies: disk_firmware,
)
