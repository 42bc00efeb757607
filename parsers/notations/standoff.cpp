// Checks stand-off JSON against its text and the model's invariants, and makes layers of it.
#include "goddag/rank.hpp"
#include "goddag/utf8.hpp"
#include "parsers/notations/collector.hpp"
#include "parsers/notations/readers.hpp"
#include "parsers/notations/standoff_syntax.hpp"
#include "parsers/warning_groups.hpp"

#include <algorithm>
#include <set>

namespace goddag::detail {
namespace {

/// Any XML name, colons included, but "xml" in any case.
bool is_target(std::string name) {
  std::ranges::replace(name, ':', '_');
  return is_ncname(name) && to_ascii_lower(name) != "xml";
}

class StandoffReader {
 public:
  StandoffReader(Input& input, const Limits& limits)
      : input_{input}, limits_{limits}, file_{standoff::parse(input, limits)} {
    if (!file_.text) fail({1, 1}, R"(there is no "text")");
    if (file_.hierarchies.empty()) fail({1, 1}, R"(there are no "hierarchies")");
    result_.text.append(*file_.text);
    result_.text_origins.push_back({0, file_.text_origin});
    result_.ignore_whitespace = file_.ignore_whitespace;
  }

  Ranges run() && {
    for (standoff::Hierarchy& hierarchy : file_.hierarchies) {
      const auto has_depth = [](const standoff::Node& node) { return node.depth.has_value(); };
      std::ranges::any_of(hierarchy.nodes, has_depth) ? add_tree(hierarchy) : add_loose(hierarchy);
      hierarchy.nodes = {};
    }
    check_that_tags_follow_the_text();
    result_.markers = std::move(markers_).finish().nodes;
    return std::move(result_);
  }

 private:
  [[noreturn]] void fail(Origin at, const std::string& message) const {
    throw InputError{message, {input_.path(), at.line, at.column}};
  }

  Offset size() const { return static_cast<Offset>(result_.text.size()); }

  Slice range_of(const standoff::Node& node) const {
    const Offset length = code_points_.before(size());
    if (!node.start || !node.end) fail(node.origin, R"(a range needs "start" and "end")");
    if (*node.end < *node.start) fail(node.origin, "the range ends before it starts");
    if (*node.end > length) {
      fail(node.origin,
           "the range ends past the text, which has " + std::to_string(length) + " characters");
    }
    const auto byte_at = [&](Offset at) { return at == length ? size() : code_points_.select(at); };
    return {byte_at(*node.start), byte_at(*node.end)};
  }

  Hierarchy describe(const standoff::Hierarchy& from) const {
    const auto& names = standoff::derivation_names();
    const auto derivation = std::ranges::find(names, from.derivation);
    if (derivation == names.end())
      fail(from.origin, in_quotes(from.derivation) + " is no derivation");
    Hierarchy hierarchy{from.name.value_or(input_.hierarchy()),
                        input_.path(),
                        from.file.value_or(no_file),
                        from.is_layer,
                        from.default_namespace,
                        static_cast<Derivation>(derivation - names.begin()),
                        from.provenance};
    try {
      check_hierarchy_name(hierarchy.name);
    } catch (const UsageError& error) {
      fail(from.origin, error.message());
    }
    return hierarchy;
  }

  /// Ranges without depths come in any order, and may cross.
  void add_loose(const standoff::Hierarchy& from) {
    Collector collector{input_, limits_};
    scopes_.clear();
    NodeVector rows;
    for (const standoff::Node& node : from.nodes) {
      if (node.kind != "element" || node.aside || !node.tags.empty() || !node.namespaces.empty()) {
        fail(node.origin, R"(a range without "depth" is a plain element)");
      }
      collector.add_piece(collector.add(node.name, node.origin), range_of(node));
      rows.push_back(add_element(node));
    }
    Hierarchy hierarchy = describe(from);
    hierarchy.is_layer = true;
    hierarchy.file = no_file;
    for (std::vector<Span>& spans : collector.sort(rows)) {
      result_.layers.push_back(
          {.hierarchy = hierarchy, .spans = std::move(spans), .has_ticks = false});
    }
  }

  void add_tree(const standoff::Hierarchy& from) {
    Layer layer{.hierarchy = describe(from),
                .has_document_element = true,
                .has_ticks = !from.nodes.front().tags.empty()};
    // Without tags, a tree is a file of its own, and a layer is of none.
    if (!layer.has_ticks) layer.hierarchy.file = from.is_layer ? no_file : --last_file_;
    if (layer.hierarchy.file == no_file && !from.is_layer)
      fail(from.origin, R"(with "tags", "file" is needed)");
    scopes_.clear();
    for (const standoff::Node& node : from.nodes) {
      if (!node.depth || *node.depth > (layer.spans.empty() ? 0 : layer.spans.back().depth + 1)) {
        fail(node.origin, R"("depth" must be given, and be at most one more than the last)");
      }
      if (*node.depth >= limits_.depth) {
        throw LimitError{"ranges nest deeper than the limit",
                         {input_.path(), node.origin.line, node.origin.column}};
      }
      if (node.tags.size() != (layer.has_ticks ? 2U : 0U))
        fail(node.origin, R"(all ranges or none have two "tags")");
      const auto [start, end] = range_of(node);
      scopes_.resize(std::min<std::size_t>(scopes_.size(), *node.depth));
      Span span{{start, 0}, {end, 0}, markers_.rows(), add_marker(node), *node.depth};
      if (layer.has_ticks)
        std::tie(span.start.tick, span.end.tick) = std::pair{node.tags[0], node.tags[1]};
      layer.spans.push_back(span);
    }
    check_nesting(layer, from);
    result_.layers.push_back(std::move(layer));
  }

  Role add_marker(const standoff::Node& node) {
    if (node.kind == "element") {
      add_element(node);
      return node.aside ? Role::aside : Role::element;
    }
    if (node.kind == "processing-instruction") {
      if (!is_target(node.name) || node.text.find("?>") != node.text.npos) {
        fail(node.origin, "XML has no such processing instruction");
      }
      markers_.instruction(markers_.name(NodeKind::processing_instruction, node.name), node.text,
                           node.origin);
      return Role::remark;
    }
    if (node.kind != "text" && node.kind != "comment")
      fail(node.origin, in_quotes(node.kind) + " is no kind of range");
    if (node.kind == "comment" && (node.text + '-').find("--") != node.text.npos) {
      fail(node.origin, "a comment cannot hold '--' or end in '-'");
    }
    markers_.comment(node.text, node.origin);
    if (node.kind == "comment") return Role::remark;
    return node.text.empty() ? Role::shared_text : Role::text;
  }

  NameId name_of(const standoff::Node& node, NodeKind kind, std::string_view name) {
    const std::size_t colon = name.find(':');
    const std::string_view prefix = name.substr(0, colon == name.npos ? 0 : colon);
    if (!is_ncname(name.substr(colon + 1)) || colon == 0 ||
        (kind == NodeKind::attribute && name == "xmlns")) {
      fail(node.origin, in_quotes(name) + " is not an XML name");
    }
    if (prefix == "xml") return markers_.name(kind, name, xml_namespace);
    if (prefix.empty() && kind == NodeKind::attribute) return markers_.name(kind, name);
    for (std::size_t depth = scopes_.size(); depth-- > 0;) {
      const auto found = std::ranges::find(*scopes_[depth], prefix, &Attribute::name);
      if (found != scopes_[depth]->end()) return markers_.name(kind, name, found->value);
    }
    if (!prefix.empty()) fail(node.origin, "the prefix " + in_quotes(prefix) + " is not declared");
    return markers_.name(kind, name);
  }

  NodeId add_element(const standoff::Node& node) {
    if (node.attributes.size() + node.namespaces.size() + node.ids.size() > limits_.attributes) {
      throw LimitError{"a range has more attributes than the limit",
                       {input_.path(), node.origin.line, node.origin.column}};
    }
    const NodeId row = markers_.rows();
    if (node.depth) scopes_.push_back(&node.namespaces);
    markers_.open(name_of(node, NodeKind::element, node.name), node.origin);
    std::set<std::string_view> seen;
    for (const auto& [prefix, uri] : node.namespaces) {
      const bool is_valid =
          prefix.empty() || (is_ncname(prefix) && !uri.empty() && prefix != "xmlns" &&
                             (prefix == "xml") == (uri == xml_namespace));
      if (!is_valid || !seen.insert(prefix).second)
        fail(node.origin, in_quotes(prefix) + " cannot be declared so");
      markers_.declare(prefix, uri);
    }
    seen.clear();
    for (const auto& [name, value] : node.attributes) {
      if (!seen.insert(name).second)
        fail(node.origin, "the attribute " + in_quotes(name) + " is given twice");
      markers_.attribute(name_of(node, NodeKind::attribute, name), value,
                         name == "xml:id" || std::ranges::count(node.ids, name) > 0);
    }
    markers_.close();
    return row;
  }

  void check_nesting(const Layer& layer, const standoff::Hierarchy& from) const {
    Point reached{0, 0};
    std::size_t closed = 0;
    std::size_t document_elements = 0;
    const auto refuse = [&](const Span& span, const char* fault) {
      fail(from.nodes[&span - layer.spans.data()].origin, fault);
    };
    const auto pass = [&](const Span& span, Point tag) {
      if (tag.offset < reached.offset)
        refuse(span, "the range crosses an earlier one, or its parent");
      if (tag.offset > reached.offset && closed > 0)
        refuse(span, "what is set aside must be empty");
      // A text node needs ticks of its own.
      const bool after_text =
          tag.offset > reached.offset && !from.is_layer && span.role != Role::shared_text;
      const std::uint64_t room = after_text ? 2 : 0;
      if (layer.has_ticks && (tag.tick < reached.tick + room || span.start.tick >= span.end.tick)) {
        refuse(span, R"(the "tags" are out of order)");
      }
      reached = tag;
    };
    const Span* last = nullptr;
    walk_spans(
        layer.spans,
        [&](const Span& span) {
          if (last != nullptr && !is_element(last->role) && last->depth < span.depth) {
            refuse(span, "only an element has ranges within it");
          }
          const bool is_top = span.depth == 0 && span.role != Role::remark;
          if (is_top && (!is_element(span.role) || ++document_elements > 1 ||
                         span.end.offset - span.start.offset != size())) {
            refuse(span, "at depth 0 there is one element, over the whole text");
          }
          pass(span, span.start);
          closed += is_closed(span.role) ? 1 : 0;
          last = &span;
        },
        [&](const Span& span) {
          pass(span, span.end);
          closed -= is_closed(span.role) ? 1 : 0;
        });
    if (document_elements == 0) fail(from.origin, "the hierarchy has no element");
  }

  void check_that_tags_follow_the_text() const {
    const Rank written = Rank::of_non_whitespace(view(result_.text));
    std::map<FileId, std::vector<std::pair<Tick, Offset>>> files;
    for (const Layer& layer : result_.layers) {
      if (!layer.has_ticks) continue;
      for (const Span& span : layer.spans) {
        for (const auto [offset, tick] : {span.start, span.end}) {
          files[layer.hierarchy.file].emplace_back(
              tick, file_.ignore_whitespace ? written.before(offset) : offset);
        }
      }
    }
    for (auto& [file, tags] : files) {
      std::ranges::sort(tags);
      if (std::ranges::is_sorted(tags, {}, &std::pair<Tick, Offset>::second)) continue;
      fail({1, 1},
           R"(the "tags" of file )" + std::to_string(file) + " are not in the order of the text");
    }
  }

  Input& input_;
  const Limits& limits_;
  standoff::File file_;
  Rank code_points_ = Rank::of_code_points(file_.text.value_or(""));
  Ranges result_{input_.path(), input_.path()};
  TreeBuilder markers_;
  /// The declarations of the open elements.
  std::vector<const std::vector<Attribute>*> scopes_;
  /// Files that are not numbered count down.
  FileId last_file_ = no_file;
};

}  // namespace

Ranges read_standoff(Input& input, const Limits& limits) {
  return StandoffReader{input, limits}.run();
}

}  // namespace goddag::detail
