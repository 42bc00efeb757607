if not is_variable('run_python')
  subdir_done()
endif

# The tests compare the package with the command.
foreach suite : ['api', 'corpus', 'docs', 'stubs']
  test(
    'python-' + suite,
    find_program(run_python),
    args: ['-m', 'unittest', 'discover', '--pattern', 'test_@0@*.py'.format(suite)],
    workdir: meson.current_source_dir(),
    env: {'GODDAG': command.full_path()},
    depends: [command, python_package],
    suite: 'python',
    timeout: 900,
  )
endforeach

test('python-install', find_program('../install/python.sh'), depends: [command, python_package], kwargs: of_packages)
