sources = files(
  'completion_test.cpp',
  'fast_paths_test.cpp',
  'functions_test.cpp',
  'plan_test.cpp',
  'query_test.cpp',
  'scale_test.cpp',
  'steps_test.cpp',
  'syntax_test.cpp',
)
