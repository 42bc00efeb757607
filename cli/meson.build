cli11 = dependency('CLI11', required: wanted, disabler: true, include_type: 'system')
# Static, since loading it and the three that it needs would slow the start of every command by a tenth.
libedit = dependency('libedit', static: true, required: wanted, disabler: true, include_type: 'system')
command = executable(
  'goddag',
  'annotate_command.cpp',
  'arcs_command.cpp',
  'arguments.cpp',
  'check_command.cpp',
  'console.cpp',
  'documents.cpp',
  'extract_command.cpp',
  'graph_command.cpp',
  'guards.cpp',
  'info_command.cpp',
  'loading_options.cpp',
  'main.cpp',
  'ordered_output.cpp',
  'output_commands.cpp',
  'parser.cpp',
  'profile_command.cpp',
  'query_command.cpp',
  'query_runner.cpp',
  'query_text.cpp',
  'search_command.cpp',
  'shared_options.cpp',
  'xmlql_command.cpp',
  'shell/shell.cpp',
  'shell/shell_command.cpp',
  'shell/terminal.cpp',
  dependencies: [goddag_internal, cli11, libedit],
  cpp_pch: '../pch/library.hpp',
  # Relocating the sanitizers' tables would take two fifths of each short run in the tests.
  link_args: get_option('b_sanitize') == 'none' ? [] : ['-no-pie'],
  install: true,
)
subdir('packaging')
