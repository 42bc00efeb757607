project(
  'goddag',
  'cpp',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'b_ndebug=if-release',
    'warning_level=3',
    'default_library=both',
    # Many files compiled as one, so that the headers are read far fewer times.
    'unity=on',
    'unity_size=40',
    'b_pch=false',
  ],
)

# Options name only the fields that they set, which is what this warning objects to.
add_project_arguments('-Wno-missing-field-initializers', language: 'cpp')
compiler = meson.get_compiler('cpp')
# Not of globals, since files that are compiled as one see each other's.
add_project_arguments(compiler.get_supported_arguments('-Wshadow=local'), language: 'cpp')
if compiler.get_id() == 'gcc' and compiler.version().version_compare('<13')
  # GCC 12 sees overlapping and huge copies in plain std::string concatenation, and an
  # uninitialized string in any aggregate that holds an empty one.
  add_project_arguments('-Wno-restrict', '-Wno-stringop-overflow', '-Wno-maybe-uninitialized', language: 'cpp')
endif

libxml2 = dependency('libxml-2.0', include_type: 'system')
icu = [dependency('icu-uc'), dependency('icu-i18n')]
fmt = dependency('fmt')
if not compiler.links('#include <fmt/format.h>\nint main() { return fmt::format("{}", 1).empty(); }', dependencies: fmt, name: 'fmt')
  # It was built with another standard library.
  fmt = declare_dependency(
    dependencies: fmt.partial_dependency(compile_args: true, includes: true),
    compile_args: '-DFMT_HEADER_ONLY',
  )
endif
threads = dependency('threads')
json = dependency('nlohmann_json').partial_dependency(compile_args: true, includes: true)
xxhash = dependency('libxxhash')
if compiler.has_function('XXH3_64bits_dispatch', dependencies: xxhash) and compiler.has_header('xxh_x86dispatch.h')
  add_project_arguments('-DGODDAG_XXHASH_DISPATCH', language: 'cpp')
endif
compiler.has_header('fast_float/fast_float.h', required: true)
# As headers alone, so that no program has one more library to load.
toml = dependency('tomlplusplus', include_type: 'system').partial_dependency(includes: true)
# Its C++ classes are headers alone, but for input and output.
gmp = dependency('gmp')
library_dependencies = [libxml2, icu, gmp, fmt, json, toml, xxhash, threads]
has_languages = get_option('languages')
if has_languages
  library_dependencies += dependency('serd-0', include_type: 'system')
endif

public_includes = include_directories('include')
private_includes = include_directories('.', 'include')

# A folder includes only from those before it.
core_sources = []
format_sources = []
language_sources = []
subdir('goddag')
subdir('parsers')
subdir('expath')
subdir('edition')
subdir('languages/graph')
subdir('languages/arcs')
subdir('languages/xmlql')
subdir('writers')
subdir('tasks')

# A wheel holds the Python package and nothing else; any other installation, everything but that.
is_wheel = get_option('wheel')

# Each part needs only those before it, but for the core's doc(), which calls load(). They are compiled once, for the static and the shared library.
parts = {'core': core_sources, 'formats': format_sources}
if has_languages
  parts += {'languages': language_sources}
endif
library_parts = []
foreach name, sources : parts
  library_parts += static_library(
    'goddag-' + name,
    sources,
    include_directories: private_includes,
    dependencies: library_dependencies,
    cpp_pch: 'pch/library.hpp',
    gnu_symbol_visibility: 'inlineshidden',
    pic: true,
  )
endforeach
libgoddag = both_libraries(
  'goddag',
  link_whole: library_parts,
  dependencies: library_dependencies,
  version: meson.project_version(),
  # Options grow between releases, so a program that was linked with another must be rebuilt.
  soversion: '0.2',
  install: not is_wheel,
)
if not is_wheel
  install_subdir('include/goddag', install_dir: get_option('includedir'))
  import('pkgconfig').generate(
    libgoddag,
    description: 'Overlapping markup as a GODDAG, queried with EXPath',
  )
endif

goddag_dep = declare_dependency(
  include_directories: public_includes,
  link_with: get_option('default_library') == 'static' ? libgoddag.get_static_lib() : libgoddag,
)
meson.override_dependency('goddag', goddag_dep)

# For the project's own programs: linked statically, with the private headers in reach.
goddag_internal = declare_dependency(
  include_directories: private_includes,
  link_with: libgoddag.get_static_lib(),
  dependencies: library_dependencies,
)

# As a subproject, only the library is built unless more is asked for.
foreach part : ['cli', 'python', 'bench', 'tests']
  wanted = get_option(part).disable_auto_if(meson.is_subproject())
  wanted = wanted.require(has_languages, error_message: 'it needs -Dlanguages=true')
  if wanted.allowed()
    subdir(part)
  endif
endforeach
