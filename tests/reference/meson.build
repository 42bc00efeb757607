# The naive evaluator does nearly all the work, so unlike the tests it is optimized.
reference = static_library(
  'reference',
  'axes.cpp',
  'edition.cpp',
  'evaluator.cpp',
  'evaluator_sequences.cpp',
  'expression.cpp',
  'functions.cpp',
  'model.cpp',
  'model_layers.cpp',
  'query_maker_paths.cpp',
  'query_maker_scalars.cpp',
  'query_maker_sequences.cpp',
  'result.cpp',
  'shrink.cpp',
  'subject.cpp',
  include_directories: public_includes,
  override_options: ['optimization=1'],
  build_by_default: false,
)
extras += declare_dependency(link_with: reference)
sources = files('agreement_test.cpp', 'libxml2_test.cpp', 'relation_test.cpp', 'threads_test.cpp', 'walks_test.cpp')
