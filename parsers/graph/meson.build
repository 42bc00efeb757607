language_sources += files(
  'csv_records.cpp',
  'draft.cpp',
  'graphml.cpp',
  'moment.cpp',
  'neo4j_csv.cpp',
  'rdf.cpp',
  'readers.cpp',
)
