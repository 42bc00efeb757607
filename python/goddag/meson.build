python_package = [
  interpreter.extension_module(
    '_core',
    extension_sources,
    dependencies: [goddag_internal, python_headers.as_system(), pybind11],
    # The library's symbols stay inside, so another libgoddag in the process cannot displace them.
    link_args: compiler.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
    # The work is the library's; optimizing the bindings further only doubles their build.
    override_options: ['optimization=1'],
    install: is_wheel,
    subdir: 'goddag',
  ),
]

package_files = [
  '__init__.py',
  '_core.pyi',
  '_errors.py',
  '_frames.py',
  '_loading.py',
  '_methods.py',
  '_options.py',
  '_output.py',
  '_query.py',
  '_rules.py',
  '_tasks.py',
  '_threads.py',
  '_values.py',
  '_view.py',
  'arcs.py',
  '_xmlql.py',
  'corpus.py',
  'graph.py',
  'py.typed',
]
foreach name : package_files
  python_package += import('fs').copyfile(name)
endforeach
if is_wheel
  interpreter.install_sources(package_files, subdir: 'goddag')
endif
alias_target('python-package', python_package)
