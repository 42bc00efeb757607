// A writer for each format, which serves every kind of listing.
#include "goddag/utf8.hpp"
#include "writers/display.hpp"
#include "writers/json.hpp"
#include "writers/results/listing.hpp"
#include "writers/xml.hpp"

#include <sstream>

namespace goddag::detail {
namespace {

using Row = Listing::Row;

void write_text(Sink& out, const Listing& listing) {
  const std::string prefix = listing.labels("\t");
  // A program that reads this gets the text as it is, but a terminal would obey its controls.
  const bool is_for_terminal = listing.options.line_width > 0 || listing.options.colour;
  std::string_view before;
  const std::function<void(std::string_view)> add = [&](std::string_view text) {
    out << std::exchange(before, "\t");
    is_for_terminal ? out << without_controls(text) : out << text;
  };
  listing.for_each_entry([&](Row first, Row end) {
    before = prefix;
    for (Row row = first; row < end; ++row) {
      listing.add_texts(add, row);
      for (std::size_t column = 0; column < listing.options.columns.size(); ++column) {
        if (const Value* cell = listing.cell(row, column)) add(cell->string());
      }
    }
    out << '\n';
  });
}

void write_json(Sink& out, const Listing& listing) {
  const Result& result = listing.result;
  if (listing.options.paths) {
    out << R"({"type":"paths","count":)" << listing.entry_count() << R"(,"paths":[)";
    listing.for_each_entry([&](Row first, Row end) {
      out << (first == 0 ? "[" : ",[");
      for (Row row = first; row < end; ++row)
        listing.write_json_row(out << (row == first ? "" : ","), row);
      out << ']';
    });
    out << ']';
  } else {
    listing.write_json_fields(out << R"({"type":")" << listing.type() << '"');
  }
  if (listing.options.name_documents) out << R"(,"document":)" << Json{listing.document_name};
  if (listing.options.name_expressions) out << R"(,"expression":)" << Json{result.expression};
  if (result.seconds) write_json_number(out << R"(,"seconds":)", *result.seconds);
  if (result.load_seconds) write_json_number(out << R"(,"load_seconds":)", *result.load_seconds);
  out << "}\n";
}

void write_xml(Sink& out, const Listing& listing) {
  const Result& result = listing.result;
  const bool has_paths = listing.options.paths;
  out << "<result" << XmlAttribute{"type", has_paths ? "paths" : listing.type()};
  if (listing.options.name_documents) out << XmlAttribute{"document", listing.document_name};
  if (listing.options.name_expressions) out << XmlAttribute{"expression", result.expression};
  if (result.seconds) out << XmlAttribute{"seconds", Value{*result.seconds}.string()};
  if (result.load_seconds)
    out << XmlAttribute{"load_seconds", Value{*result.load_seconds}.string()};
  if (listing.is_scalar()) {
    out << '>' << XmlText{result.value.string()};
  } else {
    out << " count=\"" << listing.entry_count() << "\">\n";
    listing.for_each_entry([&](Row first, Row end) {
      out << (has_paths ? "<path>\n" : "");
      for (Row row = first; row < end; ++row) {
        listing.write_xml_row(out, row);
        out << '\n';
      }
      out << (has_paths ? "</path>\n" : "");
    });
  }
  out << "</result>\n";
}

Record labelled(Sink& out, const WriteOptions& options, std::string_view document,
                std::string_view expression, std::string_view path) {
  Record record{out, options};
  if (options.name_documents) record << document;
  if (options.name_expressions) record << expression;
  if (options.paths) record << path;
  return record;
}

void write_delimited(Sink& out, const Listing& listing) {
  const WriteOptions& options = listing.options;
  std::size_t entry = 0;
  listing.for_each_entry([&](Row first, Row end) {
    const std::string path = options.paths ? std::to_string(++entry) : "";
    for (Row row = first; row < end; ++row) {
      Record record =
          labelled(out, options, listing.document_name, listing.result.expression, path);
      listing.add_cells(record, row);
      for (std::size_t column = 0; column < options.columns.size(); ++column) {
        if (const Value* cell = listing.cell(row, column)) record << cell->string();
      }
      record.end();
    }
  });
}

}  // namespace

Listing::Listing(const Result& of, const WriteOptions& with)
    : result{of}, options{with}, document_name{as_utf8(of.document_name)} {}

void Listing::write_json_fields(Sink& out) const {
  out << R"(,"count":)" << size() << R"(,"items":[)";
  for (Row row = 0; row < size(); ++row) write_json_row(out << (row == 0 ? "" : ","), row);
  out << ']';
}

std::string Listing::labels(std::string_view separator) const {
  std::string text;
  if (options.name_documents) text.append(printable(document_name)) += separator;
  if (options.name_expressions) text.append(printable(result.expression)) += separator;
  return text;
}

void Listing::write_json_columns(Sink& out, Row row) const {
  for (std::size_t column = 0; column < options.columns.size(); ++column) {
    out << (column == 0 ? R"(,"columns":{)" : ",") << Json{options.columns[column].name} << ':';
    write_json_scalar(out, *cell(row, column));
  }
  out << (options.columns.empty() ? "" : "}");
}

void Listing::write_xml_columns(Sink& out, Row row) const {
  for (std::size_t column = 0; column < options.columns.size(); ++column) {
    out << "<column" << XmlAttribute{"name", options.columns[column].name} << '>'
        << XmlText{cell(row, column)->string()} << "</column>";
  }
}

std::string Listing::shown_cell(Row row, std::size_t column) const {
  constexpr std::size_t width = 40;
  return printable(options.columns[column].name) + '=' +
         abridged(cell(row, column)->string(), width);
}

std::string header_line(const std::vector<std::string>& headings, const WriteOptions& options) {
  if ((options.format != Format::csv && options.format != Format::tsv) || headings.empty())
    return {};
  std::ostringstream line;
  Sink out{line};
  Record record = labelled(out, options, "document", "expression", "path");
  for (const std::string& heading : headings) record << heading;
  record.end();
  out.flush();
  return std::move(line).str();
}

void write_listing(std::ostream& out, const Listing& listing) {
  Sink sink{out};
  switch (listing.options.format) {
    case Format::table:
    case Format::kwic: listing.display(sink); break;
    case Format::text: write_text(sink, listing); break;
    case Format::json: write_json(sink, listing); break;
    case Format::tsv:
    case Format::csv: write_delimited(sink, listing); break;
    case Format::xml: write_xml(sink, listing); break;
  }
  sink.flush();
}

void write_alone(std::ostream& out, const Listing& listing) {
  WriteOptions options = listing.options;
  options.own_headers = true;
  const ResultWriter frame{std::move(options)};
  frame.begin(out);
  write_listing(out << header_line(listing.headings(), listing.options), listing);
  frame.end(out);
}

}  // namespace goddag::detail
