#include "expath/citation/citations.hpp"
#include "goddag/access.hpp"
#include "parsers/speech/tiers.hpp"
#include "writers/display.hpp"
#include "writers/json.hpp"
#include "writers/page/page.hpp"

#include <sstream>

namespace goddag::detail {
namespace {

/// What is set aside may nest deeply, and each of its elements would repeat all the text within it.
std::string excerpt(std::string_view text) {
  constexpr std::size_t most = 2000;
  const std::size_t end = skip_code_points(text, 0, most);
  return std::string{text.substr(0, end)} + (end < text.size() ? "…" : "");
}

class DataWriter {
 public:
  DataWriter(Sink& out, const Store& store)
      : out_{out}, store_{store}, nodes_{store.nodes()}, numbers_(nodes_.size()) {}

  void write(const ViewOptions& options) {
    out_ << R"({"ignoresWhitespace":)" << (store_.ignores_whitespace() ? "true" : "false")
         << R"(,"isTimed":)" << (speech::is_timed(store_.contents()) ? "true" : "false")
         << ",\n\"text\":" << Json{store_.text()} << ",\n\"leaves\":";
    write_list(store_.leaves().ids(),
               [&](NodeId leaf) { out_ << store_.length_of(store_.string_value(leaf)); });
    out_ << ",\n\"names\":";
    write_list(nodes_.names, [&](const Name& name) { out_ << Json{name.qualified}; });
    out_ << ",\n\"hierarchies\":";
    write_list(store_.hierarchies(), [&](const Hierarchy& each) { write_hierarchy(each); });
    out_ << ",\n\"marks\":";
    write_list(options.marks, [&](const Marks& each) {
      out_ << R"({"label":)" << Json{each.label} << R"(,"nodes":)";
      write_list(each.nodes, [&](Node node) { write_marked(node); });
      out_ << '}';
    });
    const CitationScheme& usual = Citations::of(store_).scheme({});
    const CitationScheme& pages = Citations::of(store_).scheme("pages");
    out_ << ",\n\"schemes\":[";
    if (&usual != &pages) write_scheme(usual) << ',';
    write_scheme(pages) << R"(],"hasPages":)"
                        << (elements_named(store_, {"page", "pb"}).empty() || pages.empty()
                                ? "false"
                                : "true")
                        << R"(,"opensWithLanes":)" << (options.lanes ? "true" : "false") << '}';
  }

 private:
  Sink& write_scheme(const CitationScheme& scheme) {
    write_list(scheme.levels(), [&](const CitationScheme::Level& level) {
      write_list(level, [&](const CitationScheme::Unit& unit) {
        out_ << '[' << store_.code_points_before(unit.stretch.start) << ','
             << store_.code_points_before(unit.stretch.end) << ',' << Json{unit.reference} << ','
             << Json{unit.label} << ']';
      });
    });
    return out_;
  }

  template <typename Items, typename Write>
  void write_list(const Items& items, Write write_item) {
    Comma comma;
    out_ << '[';
    for (const auto& item : items) {
      out_ << comma();
      write_item(item);
    }
    out_ << ']';
  }

  void write_hierarchy(const Hierarchy& hierarchy) {
    out_ << "\n{\"name\":" << Json{hierarchy.name} << R"(,"path":)" << Json{hierarchy.path}
         << R"(,"provenance":)" << Json{hierarchy.provenance} << R"(,"included":)";
    write_list(hierarchy.included, [&](const IncludedFile& file) {
      out_ << '[' << Json{as_utf8(file.path)} << ',' << file.lines_before << ']';
    });
    out_ << R"(,"elements":[)";
    Comma comma;
    for (NodeId row = hierarchy.first_row; row < hierarchy.end_row; ++row) {
      if (!nodes_.label[row].is_element()) continue;
      numbers_[row] = ++count_;
      out_ << comma();
      write_element(row);
    }
    out_ << "]}";
  }

  void write_element(NodeId row) {
    const std::size_t start = store_.code_points_before(nodes_.start[row]);
    out_ << '[' << nodes_.label[row].name() << ',' << start << ','
         << store_.code_points_before(nodes_.end[row]) - start << ','
         << numbers_[nodes_.parent[row]] << ',' << nodes_.line[row] << ',' << nodes_.column[row]
         << ",[";
    Comma comma;
    for (NodeId each = row + 1, end = nodes_.first_child(row); each < end; ++each) {
      out_ << comma() << nodes_.label[each].name() << ',' << Json{nodes_.attribute_value(each)};
    }
    out_ << ']';
    if (nodes_.label[row].has_own_text()) out_ << ',' << Json{excerpt(nodes_.own_text(row))};
    out_ << ']';
  }

  void write_marked(Node node) {
    const NodeId id = Access::id(node);
    if (node.kind() == NodeKind::element) {
      out_ << numbers_[id];
      return;
    }
    const std::optional<Node> parent = node.parent();
    const Place place = node.place();
    out_ << R"({"kind":)" << Json{to_string(node.kind())} << R"(,"name":)" << Json{node.name()}
         << R"(,"hierarchy":)" << store_.set_of(id) << R"(,"start":)" << node.start()
         << R"(,"end":)" << node.end() << R"(,"parent":)"
         << numbers_[parent ? Access::id(*parent) : root_id] << R"(,"line":)" << place.line
         << R"(,"column":)" << place.column;
    if (store_.owner(id) != id || (is_row(id) && nodes_.label[id].has_own_text())) {
      out_ << R"(,"value":)" << Json{excerpt(node.text())};
    }
    out_ << '}';
  }

  Sink& out_;
  const Store& store_;
  const NodeTable& nodes_;
  /// By row: elements count from 1, and the root is 0.
  std::vector<std::uint32_t> numbers_;
  std::uint32_t count_ = 0;
};

}  // namespace

void write_page_data(Sink& out, const Store& store, const ViewOptions& options) {
  std::ostringstream json;
  Sink sink{json};
  DataWriter{sink, store}.write(options);
  sink.flush();
  if (!json) throw std::bad_alloc{};
  // A '<' can only be within a string. Paths and labels need not be UTF-8.
  out.escaped(as_utf8(json.view()),
              [](char byte) { return std::string_view{byte == '<' ? "\\u003c" : ""}; });
}

}  // namespace goddag::detail
