# Every window test is linked with the driver.
driver_deps = [dependency('x11'), dependency('xtst')]
driver_lib = static_library(
  'driver',
  'driver.c',
  dependencies: [ide_compile_deps, driver_deps],
  build_by_default: false,
)
ide_dep = declare_dependency(link_with: driver_lib, dependencies: [ide_dep, driver_deps])

window_tests += {
  'ide/access': files('test_access.c'),
  'ide/assembler': files('test_assembler.c'),
  'ide/basic': files('test_basic.c'),
  'ide/commands': files('test_commands.c'),
  'ide/debugger': files('test_debugger.c'),
  'ide/editing': files('test_editing.c'),
  'ide/hidpi': files('test_hidpi.c'),
  'ide/inspector': files('test_inspector.c'),
  'ide/live': files('test_live.c'),
  'ide/media': files('test_media.c'),
  'ide/mishaps': files('test_mishaps.c'),
  'ide/parts': files('test_parts.c'),
  'ide/running': files('test_running.c'),
  'ide/window': files('test_window.c'),
}

# Two more programs drive the window: for ./dev bench, and for docs/take-screenshots.
foreach name : ['bench', 'screenshots']
  executable(
    'ide-' + name,
    name + '.c',
    dependencies: ide_dep,
    link_with: support_lib,
    build_by_default: false,
  )
endforeach

test(
  'ide/translations',
  find_program('translations'),
  args: meson.project_source_root(),
  protocol: 'tap',
)
