ide_main = files('main.c')
ide_sources = files(
  'application.c',
  'feature_list.c',
  'workbench.c',
  'editor/document.c',
  'editor/edit_commands.c',
  'editor/editor.c',
  'editor/file_commands.c',
  'editor/languages.c',
  'editor/mark_gutter.c',
  'editor/place_list.c',
  'editor/problem_marks.c',
  'editor/problems.c',
  'editor/problems_pane.c',
  'editor/recovery.c',
  'editor/search_bar.c',
  'editor/tabs.c',
  'editor/text_codec.c',
  'live/live_controls.c',
  'live/number_dial.c',
  'live/number_literal.c',
  'live/runtime_errors.c',
  'machine/controllers.c',
  'machine/devices.c',
  'machine/keyboard.c',
  'machine/machine_chooser.c',
  'machine/machine_commands.c',
  'machine/machine_view.c',
  'machine/run_commands.c',
  'machine/runner.c',
  'machine/scaler.c',
  'project/builder.c',
  'project/files_pane.c',
  'project/opener.c',
  'project/output_pane.c',
  'project/search_pane.c',
  'project/text_search.c',
  'project/thumbnails.c',
  'project/welcome.c',
  'shell/choosers.c',
  'shell/commands.c',
  'shell/focus_commands.c',
  'shell/messages.c',
  'shell/paths.c',
  'shell/preferences.c',
  'shell/settings.c',
  'shell/shortcuts.c',
  'shell/split.c',
  'shell/theme.c',
  'shell/view_commands.c',
  'shell/widgets.c',
)
subdir('inspector')
subdir('debugger')
subdir('basic')
subdir('assembler')
subdir('media')

# Linking the session's resources into this library too would define them twice.
ide_compile_deps = [base_dep, gtk_deps]
ide_lib = static_library(
  'ide',
  ide_sources + ide_resources,
  dependencies: ide_compile_deps,
  implicit_include_directories: false, # or "basic/..." could mean the folder in here
)
ide_dep = declare_dependency(link_whole: ide_lib, dependencies: [session_dep, gtk_deps])
