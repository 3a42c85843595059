# The replay test carries libFuzzer's entry points too, so that the compiler and lint check them.
fuzz_sources = files(
  'disks.c',
  'fuzz.c',
  'libfuzzer.c',
  'machines.c',
  'media.c',
  'rig.c',
  'sources.c',
  'tapes.c',
)

unit_tests += {'fuzz/inputs': [fuzz_sources, files('test_inputs.c')]}

if get_option('fuzzer')
  executable(
    'fuzzer',
    fuzz_sources,
    dependencies: session_dep,
    link_with: support_lib,
    link_args: '-fsanitize=fuzzer',
  )
endif
