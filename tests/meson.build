test_env = {
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'fatal-warnings',
}

support_lib = static_library(
  'support',
  files('support/openmsx.c', 'support/scratch.c', 'support/timing.c'),
  dependencies: base_dep,
  build_by_default: false,
)

# Each folder adds its GTest programs as {'name': sources}. Window tests link the IDE and get a
# display of their own.
unit_tests = {}
window_tests = {}
subdir('asm')
subdir('basic/text')
subdir('basic/number')
subdir('basic/vm')
subdir('basic/graphics')
subdir('basic/music')
subdir('basic/extensions')
subdir('emu/machine')
subdir('emu/video')
subdir('emu/sound')
subdir('emu/firmware')
subdir('emu/debug')
subdir('emu/disk')
subdir('emu/tape')
subdir('emu/vic')
subdir('app')
subdir('fuzz')
subdir('conformance')
subdir('ide')
subdir('bench')

foreach name, sources : unit_tests
  program = executable(
    name.replace('/', '-'),
    sources,
    dependencies: session_dep,
    link_with: support_lib,
    build_by_default: false,
  )
  test(name, program, protocol: 'tap', env: test_env, depends: kumiki, timeout: 600)
endforeach

foreach name, sources : window_tests
  program = executable(
    name.replace('/', '-'),
    sources,
    dependencies: ide_dep,
    link_with: support_lib,
    build_by_default: false,
  )
  test(
    name,
    find_program('with-display'),
    args: program,
    protocol: 'tap',
    env: test_env,
    depends: [kumiki, kumiki_ide],
    timeout: 600,
  )
endforeach

test(
  'installed',
  find_program('with-display'),
  args: [files('installed'), meson.project_build_root()],
  protocol: 'tap',
  depends: [kumiki, kumiki_ide],
  timeout: 600,
)
