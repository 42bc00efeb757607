gtest = dependency('gtest_main', required: wanted, disabler: true)
gmock = dependency('gmock', required: wanted, disabler: true)
if get_option('googletest') != ''
  folders = [get_option('googletest') / 'googletest', get_option('googletest') / 'googlemock']
  gmock = declare_dependency(
    link_with: static_library(
      'googletest',
      folders[0] / 'src/gtest-all.cc',
      folders[0] / 'src/gtest_main.cc',
      folders[1] / 'src/gmock-all.cc',
      include_directories: include_directories(folders, is_system: true),
      override_options: ['warning_level=0', 'optimization=0'],
    ),
  )
  gtest = threads
endif

# A program for each folder. A folder's meson.build sets `sources`, and may add to `extras`.
foreach suite : ['goddag', 'parsers', 'expath', 'reference', 'edition', 'writers', 'graph', 'arcs', 'xmlql', 'fuzz']
  sources = []
  extras = []
  subdir(suite)
  program = executable(
    suite + '_tests',
    sources,
    dependencies: [goddag_internal, gtest, gmock, extras],
    cpp_args: '-DGODDAG_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
    cpp_pch: sources.length() > 2 ? '../pch/tests.hpp' : [],
    # The tests' own code is slow to optimize and gains nothing from it.
    override_options: ['optimization=0'],
  )
  test(suite, program, timeout: 900)
endforeach

if is_variable('command')
  of_packages = {'env': {'GODDAG_BUILT': meson.project_build_root()}, 'suite': 'install', 'timeout': 900}
  python = find_program('python3')
  test(
    'cli',
    python,
    args: ['-B', '-m', 'unittest', 'discover', '--start-directory', meson.current_source_dir() / 'cli'],
    env: {'GODDAG': command.full_path()},
    depends: command,
    timeout: 900,
    # Among the longest, so it starts first and no core is idle at the end.
    priority: 1,
  )
  subdir('view')
  subdir('python')
  test('docs', python, args: [files('docs/run_samples.py'), command], timeout: 900)
  test('install', find_program('install/check.sh'), depends: installed, kwargs: of_packages)
  if is_variable('launcher')
    test('download', find_program('install/download.sh'), depends: [command, launcher], kwargs: of_packages)
  endif
endif
