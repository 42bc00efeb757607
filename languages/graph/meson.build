language_sources += files(
  'graph.cpp',
  'layout.cpp',
  'names.cpp',
  'network.cpp',
  'rpq.cpp',
  'typed_comparison.cpp',
)
