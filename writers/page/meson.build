fs = import('fs')

# The modules become one script, so each comes after those that it needs as it loads, and their
# top-level names must differ. An import must be on one line.
page_script = []
foreach module : [
  'tools.js',
  'text.js',
  'model.js',
  'selection.js',
  'references.js',
  'reading.js',
  'finding.js',
  'links.js',
  'panel.js',
  'breaking.js',
  'lanes.js',
  'ruler.js',
  'marks.js',
  'drawing.js',
  'viewport.js',
  'graph_layout.js',
  'graph.js',
  'details.js',
  'switches.js',
  'results.js',
  'keyboard.js',
  'main.js',
]
  foreach line : fs.read(module).split('\n')
    if not line.startswith('import ')
      page_script += line.startswith('export ') ? line.substring(7) : line
    endif
  endforeach
endforeach

page_style = ''
foreach sheet : ['page.css', 'lanes.css', 'reading.css', 'panel.css', 'graph.css']
  page_style += fs.read(sheet)
endforeach

page = fs.read('page.html').replace('{{style}}', page_style)
page = page.replace('{{script}}', '\n'.join(page_script))

format_sources += files('page.cpp', 'page_data.cpp')
format_sources += configure_file(
  input: 'template.cpp.in',
  output: 'template.cpp',
  configuration: {'PAGE': page},
)
