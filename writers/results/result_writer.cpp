#include "expath/axes/node_buffer.hpp"
#include "goddag/access.hpp"
#include "goddag/utf8.hpp"
#include "writers/display.hpp"
#include "writers/results/results.hpp"

#include <set>

namespace goddag {

using namespace detail;

Listing::Listing(const Document& document, const Result& of, const WriteOptions& with,
                 const Environment& environment)
    : store{Access::store(document)},
      result{of},
      options{with},
      document_name{as_utf8(of.document_name)} {
  if (!is_collection() || !result.value.boolean()) {
    // So that a wrong column is an error whatever the data.
    for (const ResultColumn& column : options.columns) column.query.any(document, environment);
  }
  if (!is_collection()) return;
  if (options.scalars_only) throw UsageError{"a collection cannot be written with scalars_only"};
  const Collection nodes = options.paths ? list_paths() : result.value.nodes();
  if (const CollectionData* data = Access::data(nodes); data != nullptr && !options.paths) {
    if (&data->store() != &store) throw UsageError{"the result is of another document"};
    ids_ = data->in_document_order();
  }
  for (const ResultColumn& column : options.columns) {
    cells_.push_back(column.query.evaluate_each(nodes, environment));
  }
  for (const Hierarchy& hierarchy : store.hierarchies()) {
    std::vector<std::string>& paths = paths_.emplace_back(1, as_utf8(hierarchy.path));
    for (const IncludedFile& file : hierarchy.included) paths.push_back(as_utf8(file.path));
  }
}

/// Returns the nodes at which columns are to be evaluated.
Collection Listing::list_paths() {
  for (const Path& path : result.paths) {
    if (path.empty()) throw UsageError{"an empty path cannot be written"};
    for (const Node node : path) {
      if (&Access::store(node) != &store) throw UsageError{"the result is of another document"};
      path_nodes_.push_back(Access::id(node));
    }
    path_ends_.push_back(static_cast<Index>(path_nodes_.size()));
  }
  ids_ = path_nodes_;
  if (options.columns.empty()) return {};
  NodeBuffer distinct;
  distinct.add_each(ids_);
  Collection nodes = Access::collection(store, distinct.finish());
  for (const Node node : nodes) cell_rows_.emplace(Access::id(node), cell_rows_.size());
  return nodes;
}

const Value& Listing::cell(Index index, std::size_t column) const {
  return cells_[column][options.paths ? cell_rows_.at(id(index)) : index];
}

Node Listing::node(Index index) const {
  return Access::node(store, id(index));
}

std::vector<std::vector<Listing::Index>> Listing::sets() const {
  std::vector<std::vector<Index>> sets(store.shared_set() + 1);
  for (Index index = 0; index < size(); ++index) sets[store.set_of(id(index))].push_back(index);
  return sets;
}

const IncludedFile* Listing::included_file(Index index) const {
  const SetId set = store.set_of(id(index));
  if (set == store.shared_set()) return nullptr;
  return file_with(store.nodes().line[store.owner(id(index))], store.hierarchies()[set].included);
}

std::string_view Listing::path(Index index) const {
  if (line(index) == 0) return {};
  const SetId set = store.set_of(id(index));
  const IncludedFile* const file = included_file(index);
  return paths_[set][file == nullptr ? 0 : 1 + (file - store.hierarchies()[set].included.data())];
}

std::uint32_t Listing::line(Index index) const {
  if (is_leaf(id(index))) return 0;
  const IncludedFile* const file = included_file(index);
  return store.nodes().line[store.owner(id(index))] - (file == nullptr ? 0 : file->lines_before);
}

ResultWriter::ResultWriter(WriteOptions options) : options_{std::move(options)} {
  std::set<std::string_view> names;
  for (const auto& [name, query] : options_.columns) {
    if (name.empty() || find_invalid_utf8(name) != std::string::npos) {
      throw UsageError{"a column needs a name in UTF-8"};
    }
    if (!names.insert(name).second) throw UsageError{"two columns are named '" + name + "'"};
  }
}

void ResultWriter::begin(std::ostream& out) const {
  Sink sink{out};
  if (options_.format == Format::xml) sink << "<results>\n";
  if (options_.format == Format::csv || options_.format == Format::tsv) {
    write_delimited_header(sink, options_);
  }
  sink.flush();
}

void ResultWriter::write(std::ostream& out, const Document& document, const Result& result,
                         const Environment& environment) const {
  const Listing listing{document, result, options_, environment};
  Sink sink{out};
  switch (options_.format) {
    case Format::table: write_table(sink, listing); break;
    case Format::text: write_text(sink, listing); break;
    case Format::json: write_json(sink, listing); break;
    case Format::tsv:
    case Format::csv: write_delimited(sink, listing); break;
    case Format::xml: write_xml(sink, listing); break;
    case Format::kwic: write_kwic(sink, listing); break;
  }
  sink.flush();
}

void ResultWriter::end(std::ostream& out) const {
  if (options_.format == Format::xml) out << "</results>\n";
}

}  // namespace goddag
