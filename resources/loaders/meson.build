loaders = []
foreach name : ['from_cartridge', 'to_ram']
  loaders += custom_target(
    input: f'@name@.asm',
    output: f'@name@.bin',
    depfile: f'@name@.d',
    command: assemble_raw,
  )
endforeach

core_resources += gnome.compile_resources(
  'loader-resources',
  'loaders.gresource.xml',
  c_name: 'kumiki_loaders',
  dependencies: loaders,
)
