# By default, the interpreter that runs Meson; for a wheel, the one that asked for it.
interpreter = import('python').find_installation(required: wanted, pure: false)
if not interpreter.found()
  subdir_done()
endif
python_headers = interpreter.dependency(required: wanted)
pybind11 = dependency('pybind11', version: '>=2.10', required: wanted, include_type: 'system')
if not python_headers.found() or not pybind11.found()
  subdir_done()
endif

extension_sources = files('arcs.cpp', 'bindings.cpp', 'files.cpp', 'graph.cpp', 'nodes.cpp', 'paths.cpp', 'queries.cpp', 'tasks.cpp', 'xmlql.cpp')
subdir('goddag')

run_python = configure_file(
  input: 'run.in',
  output: 'run',
  configuration: {'FOLDER': meson.current_build_dir(), 'INTERPRETER': interpreter.full_path()},
)
