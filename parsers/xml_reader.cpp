#include "parsers/xml_reader.hpp"

#include "goddag/utf8.hpp"
#include "parsers/dtd_parser.hpp"
#include "parsers/repeated_ids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <unordered_map>

namespace goddag::detail {
namespace {

/// A name as libxml2 reports it. Its parts come from a dictionary, so their addresses identify it.
struct NameKey {
  const xmlChar* local = nullptr;
  const xmlChar* prefix = nullptr;
  const xmlChar* uri = nullptr;
  NodeKind kind = NodeKind::root;

  bool operator==(const NameKey&) const = default;
};

struct NameHash {
  std::size_t operator()(const NameKey& key) const {
    const auto address = [](const xmlChar* part) { return reinterpret_cast<std::uintptr_t>(part); };
    return address(key.local) + 31 * address(key.prefix) + 61 * address(key.uri) +
           127 * static_cast<std::size_t>(key.kind);
  }
};

struct KnownName {
  NameId id;
  std::string qualified;
  bool is_xml_id;
};

class XmlReader final : public DtdParser {
 public:
  XmlReader(Input& input, const Limits& limits, EntityList& own, const EntityList* list)
      : DtdParser{input, limits, own, list} {
    handler().startDocument = Callback<&XmlReader::end_markup>::call;
    handler().startElementNs = Callback<&XmlReader::start_element>::call;
    handler().endElementNs = Callback<&XmlReader::end_element>::call;
    handler().characters = Callback<&XmlReader::text>::call;
    handler().ignorableWhitespace = handler().characters;
    handler().cdataBlock = Callback<&XmlReader::cdata>::call;
    handler().comment = Callback<&XmlReader::comment>::call;
    handler().processingInstruction = Callback<&XmlReader::instruction>::call;
  }

  Tree read() {
    reserve();
    parse_document();
    Tree tree = std::move(builder_).finish();
    warn_of_html_names();
    warn_of_repeated_ids(tree.nodes, ids_, input_.path(), input_.warnings());
    return tree;
  }

 private:
  /// libxml2's five pointers for an attribute.
  enum Field { local_name, prefix_name, uri_name, value_start, value_end, fields };

  /// Memory that is reserved and never touched costs nothing, while growing does. The guess takes
  /// the rest of the file to be like its start, with a row for each tag, text and attribute.
  void reserve() {
    const std::string_view head = input_.read(0, std::size_t{1} << 16);
    const auto marks = 2 * std::ranges::count(head, '<') + std::ranges::count(head, '=');
    const std::size_t rows = input_.size() * static_cast<std::size_t>(marks) / head.size();
    builder_.reserve(std::min(rows, input_.size() / 4), input_.size());
  }

  std::size_t node_start() const { return input_.window().cursor(); }
  Origin begin_text() {
    return input_.window().advance(in_entity_content() ? reference_ : markup_end_);
  }
  Origin begin_markup() {
    return input_.window().advance(in_entity_content() ? reference_ : markup_start());
  }
  void end_markup() {
    if (!in_entity_content()) markup_end_ = offset();
  }

  const KnownName& name(const NameKey& key) {
    auto& [recent_key, recent] = recent_names_[NameHash{}(key) % recent_names_.size()];
    if (recent_key != key) {
      recent = &look_up(key);
      recent_key = key;
    }
    return *recent;
  }

  const KnownName& look_up(const NameKey& key) {
    if (const auto known = names_.find(key); known != names_.end()) return known->second;
    std::string qualified{as_view(key.prefix)};
    qualified.append(qualified.empty() ? "" : ":").append(as_view(key.local));
    // Each name keeps a copy of its URI, so a huge one multiplies as an entity does.
    constexpr std::size_t ordinary_uri = 256;
    const std::string_view uri = as_view(key.uri);
    if (uri.size() > ordinary_uri) charge(uri.size(), node_start());
    return names_[key] = {builder_.name(key.kind, qualified, uri), qualified,
                          qualified == "xml:id"};
  }

  void start_element(const xmlChar* local, const xmlChar* prefix, const xmlChar* uri,
                     int namespace_count, const xmlChar** namespaces, int attribute_count,
                     int defaulted_count, const xmlChar** attributes) {
    const Origin origin = begin_markup();
    if (builder_.depth() >= limits_.depth) refuse_depth();
    const int count = namespace_count + attribute_count;
    if (static_cast<std::size_t>(count) > limits_.attributes) refuse_attributes(node_start());
    const KnownName& element = name({local, prefix, uri, NodeKind::element});
    builder_.open(element.id, origin);
    for (int i = 0; i < namespace_count; ++i, namespaces += 2) {
      declare(as_view(namespaces[0]), as_view(namespaces[1]));
    }
    for (int i = 0; i < attribute_count; ++i, attributes += fields) {
      if (i >= attribute_count - defaulted_count) charge_default(attributes, i);
      add_attribute(element, attributes);
    }
    // The parser stands on the '>'; or on "/>", and then end_element() comes next.
    if (!in_entity_content()) markup_end_ = std::min(offset() + 1, input_.window().end());
  }

  [[noreturn]] void refuse_depth() const {
    throw LimitError{fmt::format("elements nest deeper than the limit of {}", limits_.depth),
                     input_.place(node_start())};
  }

  void declare(std::string_view prefix, std::string_view uri) {
    if (declares_default_namespaces()) charge(prefix.size() + uri.size(), node_start());
    builder_.declare(prefix, uri);
  }

  /// The attribute as it would be written, and libxml2's comparing it with those before it.
  void charge_default(const xmlChar** attribute, int position) {
    const auto rest = attribute[value_end] - attribute[value_start] + position / 16;
    charge(std::string_view{" =''"}.size() + as_view(attribute[local_name]).size() +
               static_cast<std::size_t>(rest),
           node_start());
  }

  void add_attribute(const KnownName& element, const xmlChar** attribute) {
    const KnownName& known = name(
        {attribute[local_name], attribute[prefix_name], attribute[uri_name], NodeKind::attribute});
    const auto value =
        as_view(attribute[value_start], attribute[value_end] - attribute[value_start]);
    const bool is_id =
        known.is_xml_id || (declares_ids() && is_declared_id(element.qualified, known.qualified));
    if (is_id) ids_.push_back(builder_.rows());
    builder_.attribute(known.id, is_id ? trim(value) : value, is_id);
  }

  void end_element(const xmlChar*, const xmlChar*, const xmlChar*) {
    builder_.close();
    end_markup();
  }

  void text(const xmlChar* characters, int length) {
    builder_.text(as_view(characters, length), begin_text());
  }

  void cdata(const xmlChar* characters, int length) {
    text(characters, length);
    end_markup();
  }

  void comment(const xmlChar* characters) {
    if (context().inSubset != 0) return;
    builder_.comment(as_view(characters), begin_markup());
    end_markup();
  }

  void instruction(const xmlChar* target, const xmlChar* data) {
    if (context().inSubset != 0) return;
    const NameId id = name({.local = target, .kind = NodeKind::processing_instruction}).id;
    builder_.instruction(id, as_view(data), begin_markup());
    end_markup();
  }

  TreeBuilder builder_;
  std::unordered_map<NameKey, KnownName, NameHash> names_;
  /// Spares most names the division and the pointer chasing of names_.
  std::array<std::pair<NameKey, const KnownName*>, 256> recent_names_{};
  Column<NodeId> ids_;
};

}  // namespace

ParsedFile read_xml(Input& input, const EntityList* entities, const Limits& limits) {
  input.require_content();
  if (entities != nullptr) {
    input.warnings().insert(input.warnings().begin(), entities->warnings.begin(),
                            entities->warnings.end());
  }
  EntityList own;
  XmlReader reader{input, limits, own, entities};
  Tree tree = reader.read();
  return {input.path(), input.hierarchy(), std::move(tree), std::move(input.warnings()),
          reader.idrefs()};
}

}  // namespace goddag::detail
