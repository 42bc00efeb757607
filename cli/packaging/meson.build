installed = [command, libgoddag.get_shared_lib(), libgoddag.get_static_lib()]
if meson.can_run_host_binaries()
  installed += custom_target(
    output: 'goddag.1',
    command: [find_program('python3'), files('manual.py'), command],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
alias_target('installed', installed)
install_data(
  'completion.bash',
  rename: 'goddag',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
documentation = get_option('datadir') / 'doc/goddag'
install_data('../../README.md', install_dir: documentation)
install_subdir('../../docs', install_dir: documentation)
install_subdir('../../examples', install_dir: documentation)

if host_machine.system() == 'linux' and get_option('b_sanitize') == 'none'
  launcher = executable('launcher', 'launcher.cpp', link_args: '-static', build_by_default: false)
endif
