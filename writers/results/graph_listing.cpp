// Vertices, edges and properties as rows.
#include <goddag/graph.hpp>

#include "expath/planner.hpp"
#include "writers/display.hpp"
#include "writers/json.hpp"
#include "writers/results/node_listing.hpp"
#include "writers/xml.hpp"

#include <map>

namespace goddag::detail::property_graph {
namespace {

Value as_value(const graph::PropertyValue& value) {
  // A double would round a long integer.
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return std::to_string(*whole);
  return std::visit([](auto held) { return Value{held}; }, value);
}

void write_typed(Sink& out, const graph::PropertyValue& value) {
  if (const auto* text = std::get_if<std::string_view>(&value)) return void(out << Json{*text});
  out << as_value(value).string();
}

/// With semicolons between, as in Neo4j's CSV.
template <typename List, typename Text>
std::string joined(const List& list, Text text_of_one) {
  std::string all;
  for (const auto& each : list) all.append(&each == list.data() ? "" : ";") += text_of_one(each);
  return all;
}

std::string labels_of(graph::Item item) {
  return joined(item.labels(), std::identity{});
}

std::string values_of(const graph::Property& property) {
  return joined(property.values,
                [](const graph::PropertyValue& each) { return as_value(each).string(); });
}

std::string_view id_or_empty(const std::optional<graph::Item>& item) {
  return item ? item->id() : "";
}

class GraphListing final : public NodeListing {
 public:
  GraphListing(const Document& graph, const Result& of, const WriteOptions& with,
               const Environment& environment)
      : NodeListing{graph, of, with, environment} {
    if (options.format != Format::csv && options.format != Format::tsv) return;
    for (Row row = 0; row < size(); ++row) {
      for (const graph::Property& property : item(row).properties())
        places_.emplace(property.name, places_.size());
    }
  }

  std::string_view type() const override { return "items"; }
  // NOLINTNEXTLINE(bugprone-parent-virtual-call): a graph has no sets.
  void write_json_fields(Sink& out) const override { Listing::write_json_fields(out); }

  /// With a column for each property that the result has.
  std::vector<std::string> headings() const override {
    std::vector<std::string> names{"kind",   "id",    "label", "source",
                                   "target", "value", "file",  "line"};
    const std::size_t fixed = names.size();
    names.resize(fixed + places_.size());
    // No '@' in front, which a spreadsheet would take for a formula.
    for (const auto& [name, place] : places_)
      names[fixed + place] = "properties." + std::string{name};
    for (const ResultColumn& column : options.columns) names.push_back(column.name);
    return names;
  }

  void add_cells(Record& record, Row row) const override {
    const graph::Item it = item(row);
    const Place place = it.place();
    record << to_string(it.kind()) << it.id() << labels_of(it) << id_or_empty(it.source())
           << id_or_empty(it.target()) << (it.value() ? it.node().text() : "")
           << as_utf8(place.file) << (place.line == 0 ? "" : std::to_string(place.line));
    std::vector<std::string> values(places_.size());
    for (const graph::Property& each : it.properties())
      values[places_.at(each.name)] = values_of(each);
    for (const std::string& value : values) record << value;
  }

  void write_json_row(Sink& out, Row at) const override {
    const graph::Item it = item(at);
    out << R"({"kind":")" << to_string(it.kind()) << R"(","id":)" << Json{it.id()} << R"(,"label":)"
        << Json{it.label()};
    if (const auto labels = it.labels(); labels.size() > 1) {
      Comma comma;
      out << R"(,"labels":[)";
      for (const std::string_view label : labels) out << comma() << Json{label};
      out << ']';
    }
    if (it.kind() == graph::Item::Kind::edge) {
      out << R"(,"source":)" << Json{id_or_empty(it.source())} << R"(,"target":)"
          << Json{id_or_empty(it.target())};
    }
    if (const auto value = it.value()) write_typed(out << R"(,"value":)", *value);
    if (!it.language().empty()) out << R"(,"language":)" << Json{it.language()};
    write_json_properties(out, it);
    write_json_columns(out, at);
    out << '}';
  }

  void write_xml_row(Sink& out, Row at) const override {
    const graph::Item it = item(at);
    out << "<item" << XmlAttribute{"kind", to_string(it.kind())} << XmlAttribute{"id", it.id()};
    if (it.kind() == graph::Item::Kind::edge) {
      out << XmlAttribute{"source", id_or_empty(it.source())}
          << XmlAttribute{"target", id_or_empty(it.target())};
    }
    if (!it.language().empty()) out << XmlAttribute{"language", it.language()};
    out << '>';
    for (const std::string_view label : it.labels())
      out << "<label>" << XmlText{label} << "</label>";
    if (it.value()) out << "<value>" << XmlText{it.node().text()} << "</value>";
    for (const graph::Property& property : it.properties()) {
      for (const graph::PropertyValue& value : property.values)
        out << "<property" << XmlAttribute{"name", property.name} << '>'
            << XmlText{as_value(value).string()} << "</property>";
    }
    write_xml_columns(out, at);
    out << "</item>";
  }

  void display(Sink& out) const override {
    const std::string_view noun = options.paths ? "path" : "item";
    out << labels(": ")
        << (entry_count() == 0 ? "no " + std::string{noun} + 's' : counted(entry_count(), noun))
        << '\n';
    Grid grid{{{Style::dim}, {Style::dim}, {}, {Style::name}, {}}};
    for_each_entry([&](Row first, Row end) {
      const graph::Item head = item(first);
      const Place place = head.place();
      grid << (place.line == 0 ? "" : printable(place.file) + ':' + std::to_string(place.line));
      if (options.paths) {
        grid << ""
             << ""
             << "" << path_line(first, end);
      } else {
        grid << to_string(head.kind()) << printable(head.id()) << printable(labels_of(head))
             << trim(details(head) + cells(first));
      }
    });
    grid.write(out, options.colour);
  }

 private:
  static constexpr std::size_t shown_width = 40;

  graph::Item item(Row row) const { return graph::Item{node(row)}; }

  static void write_json_properties(Sink& out, graph::Item owner) {
    Comma comma;
    out << R"(,"properties":{)";
    for (const auto& [name, values, is_list] : owner.properties()) {
      out << comma() << Json{name} << (is_list ? ":[" : ":");
      Comma between;
      for (const graph::PropertyValue& value : values) write_typed(out << between(), value);
      out << (is_list ? "]" : "");
    }
    out << '}';
  }

  static std::string details(graph::Item it) {
    if (it.value()) return abridged(it.node().text(), 2 * shown_width);
    std::string text;
    if (it.kind() == graph::Item::Kind::edge)
      text = printable(id_or_empty(it.source())) + " → " + printable(id_or_empty(it.target()));
    for (const graph::Property& each : it.properties())
      text += "  @" + printable(each.name) + '=' + abridged(values_of(each), shown_width);
    return text;
  }

  std::string cells(Row row) const {
    std::string text;
    for (std::size_t column = 0; column < options.columns.size(); ++column)
      text += "  " + shown_cell(row, column);
    return text;
  }

  std::string path_line(Row first, Row end) const {
    std::string line;
    for (Row at = first; at < end; ++at) {
      const graph::Item it = item(at);
      line += (at == first ? "" : " → ") + printable(it.label()) +
              (it.label().empty() ? "[" : " [") + (it.value() ? details(it) : printable(it.id())) +
              ']' + cells(at);
    }
    return line;
  }

  /// For CSV and TSV: the column of each property, among those of the properties.
  std::map<std::string_view, std::size_t> places_;
};

}  // namespace
}  // namespace goddag::detail::property_graph

namespace goddag {

detail::ListingPtr detail::graph_listing_of(const Document& graph, const Result& result,
                                            const WriteOptions& options,
                                            const Environment& environment) {
  if (!NodeListing::suits(result, options)) return listing_of(graph, result, options, environment);
  for (const ResultColumn& column : options.columns) check_query(column.query, graph, environment);
  return std::make_unique<property_graph::GraphListing>(graph, result, options, environment);
}

void graph::write(std::ostream& out, const Graph& graph, const Result& result,
                  const WriteOptions& options, const Environment& environment) {
  if (options.format == Format::kwic) throw UsageError{"a graph has no text to show in kwic"};
  WriteOptions fitted = options;
  fitted.scalars_only = false;
  fitted.own_headers = true;
  detail::write_alone(
      out, *detail::graph_listing_of(graph.root().node().document(), result, fitted, environment));
}

}  // namespace goddag
