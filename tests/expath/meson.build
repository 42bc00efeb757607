sources = files(
  'completion_test.cpp',
  'fast_paths_test.cpp',
  'functions_test.cpp',
  'library_test.cpp',
  'plan_test.cpp',
  'query_test.cpp',
  'scale_test.cpp',
  'sequences_test.cpp',
  'steps_test.cpp',
  'syntax_test.cpp',
  'value_test.cpp',
)
