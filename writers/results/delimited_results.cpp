// CSV and TSV.
#include "writers/record.hpp"
#include "writers/results/results.hpp"
#include "writers/results/time_columns.hpp"

#include <algorithm>
#include <cmath>

namespace goddag::detail {
namespace {

Record labelled(Sink& out, const WriteOptions& options, std::string_view document,
                std::string_view expression) {
  Record record{out, options};
  if (options.name_documents) record << document;
  if (options.name_expressions) record << expression;
  return record;
}

void write_scalar(Record record, const Value& value, const WriteOptions& options) {
  if (options.scalars_only) return (record << to_string(value.type()) << value.string()).end();
  record << "" << to_string(value.type()) << ""
         << ""
         << ""
         << ""
         << "" << value.string();
  for (std::size_t column = 0; column < options.columns.size(); ++column) record << "";
  record.end();
}

}  // namespace

bool has_records_of_nodes(const WriteOptions& options) {
  return (options.format == Format::csv || options.format == Format::tsv) && !options.scalars_only;
}

WriteOptions with_time_columns(WriteOptions options) {
  if (!has_records_of_nodes(options)) return options;
  const auto cell = [](Node, const std::vector<Value>& time) {
    return Value{std::isnan(time[0].number()) ? std::string{} : time[0].string()};
  };
  QueryOptions with_cell;
  with_cell.functions.emplace("cell", Function{Type::string, {Type::number}, cell});
  for (const auto& [name, expression] :
       {std::pair{"start_time", "cell(start-time())"}, std::pair{"end_time", "cell(end-time())"},
        std::pair{"duration", "cell(duration())"}}) {
    if (std::ranges::count(options.columns, name, &ResultColumn::name) == 0)
      options.columns.push_back({name, Query{expression, with_cell}});
  }
  return options;
}

void write_delimited_header(Sink& out, const WriteOptions& options) {
  Record record = labelled(out, options, "document", "expression");
  if (options.scalars_only)
    return (record << "type"
                   << "value")
        .end();
  if (options.paths) record << "path";
  for (const char* name : {"hierarchy", "kind", "name", "start", "end", "file", "line", "text"}) {
    record << name;
  }
  for (const ResultColumn& column : options.columns) record << column.name;
  record.end();
}

void write_delimited(Sink& out, const Listing& listing) {
  const WriteOptions& options = listing.options;
  const auto begin_record = [&] {
    return labelled(out, options, listing.document_name, listing.result.expression);
  };
  if (!listing.is_collection()) return write_scalar(begin_record(), listing.result.value, options);
  std::size_t path = 0;
  for (Listing::Index index = 0; index < listing.size(); ++index) {
    const Node node = listing.node(index);
    const std::uint32_t line = listing.line(index);
    Record record = begin_record();
    if (options.paths) {
      while (listing.path_ends()[path] <= index) ++path;
      record << std::to_string(path + 1);
    }
    record << node.hierarchy() << to_string(node.kind()) << node.name()
           << std::to_string(node.start()) << std::to_string(node.end()) << listing.path(index)
           << (line == 0 ? "" : std::to_string(line)) << node.text();
    for (std::size_t column = 0; column < options.columns.size(); ++column) {
      record << listing.cell(index, column).string();
    }
    record.end();
  }
}

}  // namespace goddag::detail
