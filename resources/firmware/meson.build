# The command that assembles one source file to raw bytes. Definitions may follow it.
assemble_raw = [
  kumiki_asm,
  '@INPUT@',
  ['-o', '@OUTPUT@'],
  ['--format', 'raw'],
  ['--depfile', '@DEPFILE@'],
  ['-I', include_dir],
]

subdir('msx')
subdir('msx/disk')
subdir('msx/music')
subdir('vic')
