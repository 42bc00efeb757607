format_sources += files(
  'eaf.cpp',
  'reachability.cpp',
  'recording.cpp',
  'textgrid.cpp',
  'tiers.cpp',
  'timeline.cpp',
  'timit.cpp',
)
