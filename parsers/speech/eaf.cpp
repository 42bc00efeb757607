// ELAN's annotation format. An annotation of a reference tier has the ends of its parent; several
// that subdivide one parent get untimed slots between them.
#include "goddag/utf8.hpp"
#include "parsers/speech/recording.hpp"
#include "parsers/warning_groups.hpp"
#include "parsers/xml_reader.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace goddag::detail::speech {
namespace {

class EafReader {
 public:
  explicit EafReader(ParsedFile file)
      : file_{std::move(file)}, nodes_{file_.tree.nodes}, recording_{file_.path} {}

  Recording read() && {
    const NodeId top = document_element(nodes_);
    if (nodes_.name(top).local() != "ANNOTATION_DOCUMENT")
      fail("this is not an ELAN file, which begins with ANNOTATION_DOCUMENT", top);
    recording_.unit = TimeUnit::milliseconds;
    for (const NodeId header : children(top, "HEADER")) {
      const std::string_view unit = value(header, "TIME_UNITS");
      if (!unit.empty() && unit != "milliseconds") recording_.unit = TimeUnit::unknown;
    }
    for (const NodeId order : children(top, "TIME_ORDER")) read_slots(order);
    for (const NodeId type : children(top, "LINGUISTIC_TYPE")) {
      if (value(type, "CONSTRAINTS") == "Symbolic_Subdivision")
        subdividing_.insert(value(type, "LINGUISTIC_TYPE_ID"));
    }
    for (const NodeId tier : children(top, "TIER")) read_tier(tier);
    resolve_references();
    recording_.warnings = std::move(file_.warnings);
    return std::move(recording_);
  }

 private:
  struct Entry {
    NodeId row;
    std::size_t tier;
    std::size_t annotation;
    bool has_ends;
    bool subdivides;
    /// By tier, those that refer to it.
    std::map<std::size_t, std::vector<Entry*>> dependents = {};
    /// The one that names it as its PREVIOUS_ANNOTATION.
    Entry* next = nullptr;
  };

  Origin origin(NodeId row) const { return {nodes_.line[row], nodes_.column[row]}; }

  [[noreturn]] void fail(const std::string& message, NodeId row) const {
    throw InputError{message, {file_.path, nodes_.line[row], nodes_.column[row]}};
  }

  NodeVector children(NodeId element, std::string_view name = {}) const {
    NodeVector found;
    for (NodeId row = element + 1; row < nodes_.after[element]; row = nodes_.after[row]) {
      if (nodes_.label[row].is_element() && (name.empty() || nodes_.name(row).local() == name))
        found.push_back(row);
    }
    return found;
  }

  std::string_view value(NodeId element, std::string_view name) const {
    const NodeId row = nodes_.find_attribute(element, name);
    return row == no_node ? std::string_view{} : nodes_.attribute_value(row);
  }

  std::string_view required(NodeId element, const std::string& name) const {
    if (nodes_.find_attribute(element, name) == no_node)
      fail(nodes_.name(element).qualified + " has no " + name, element);
    return value(element, name);
  }

  Attributes renamed(NodeId element,
                     std::initializer_list<std::pair<const char*, const char*>> names) const {
    Attributes attributes;
    for (const auto& [theirs, ours] : names) {
      if (const auto text = value(element, theirs); !text.empty())
        attributes.emplace_back(ours, text);
    }
    return attributes;
  }

  Edge add_slot(Slot slot) {
    recording_.slots.push_back(std::move(slot));
    return {.slot = static_cast<Index>(recording_.slots.size() - 1)};
  }

  void read_slots(NodeId order) {
    double last = -forever;
    for (const NodeId row : children(order, "TIME_SLOT")) {
      const std::string_view id = required(row, "TIME_SLOT_ID");
      const std::string_view written = trim(value(row, "TIME_VALUE"));
      const std::optional<double> time = parse_time(written);
      if (!time && !written.empty())
        fail("the time " + in_quotes(written) + " is not a number", row);
      last = time.value_or(last);
      const Edge edge = time ? Edge{*time} : add_slot({std::string{id}, origin(row), last});
      if (!slots_.emplace(id, edge).second)
        fail("there is another time slot " + in_quotes(id), row);
    }
  }

  Edge slot_of(NodeId row, const std::string& attribute) const {
    const auto found = slots_.find(required(row, attribute));
    if (found == slots_.end())
      fail("there is no time slot " + in_quotes(value(row, attribute)), row);
    return found->second;
  }

  void read_tier(NodeId element) {
    recording_.tiers.push_back({std::string{required(element, "TIER_ID")}, file_.path,
                                renamed(element, {{"PARTICIPANT", "participant"},
                                                  {"ANNOTATOR", "annotator"},
                                                  {"LINGUISTIC_TYPE_REF", "linguistic-type"}})});
    recording_.tiers.back().blanks_are_gaps = false;
    const bool subdivides = subdividing_.contains(value(element, "LINGUISTIC_TYPE_REF"));
    for (const NodeId wrapper : children(element, "ANNOTATION")) {
      for (const NodeId row : children(wrapper)) read_annotation(row, subdivides);
    }
  }

  void read_annotation(NodeId row, bool subdivides) {
    const std::string_view kind = nodes_.name(row).local();
    const bool is_aligned = kind == "ALIGNABLE_ANNOTATION";
    if (!is_aligned && kind != "REF_ANNOTATION")
      fail(in_quotes(kind) + " is not a kind of annotation", row);
    Annotation annotation{.origin = origin(row),
                          .attributes = renamed(row, {{"ANNOTATION_ID", "name"},
                                                      {"ANNOTATION_REF", "xref"},
                                                      {"CVE_REF", "cve-ref"},
                                                      {"EXT_REF", "ext-ref"},
                                                      {"LANG_REF", "lang-ref"}})};
    for (const NodeId text : children(row, "ANNOTATION_VALUE"))
      annotation.label += nodes_.string_value(text, view(file_.tree.text));
    if (is_aligned) {
      annotation.start = slot_of(row, "TIME_SLOT_REF1");
      annotation.end = slot_of(row, "TIME_SLOT_REF2");
    }
    std::vector<Annotation>& annotations = recording_.tiers.back().annotations;
    const std::string_view id = required(row, "ANNOTATION_ID");
    const auto [entry, added] = entries_.emplace(
        id, Entry{row, recording_.tiers.size() - 1, annotations.size(), is_aligned, subdivides});
    if (!added) fail("there is another annotation " + in_quotes(id), row);
    (is_aligned ? placed_ : references_).push_back(&entry->second);
    annotations.push_back(std::move(annotation));
  }

  Entry& entry_named_by(NodeId row, const std::string& attribute) {
    const auto found = entries_.find(required(row, attribute));
    if (found == entries_.end())
      fail("there is no annotation " + in_quotes(value(row, attribute)), row);
    return found->second;
  }

  Annotation& annotation_of(const Entry& entry) {
    return recording_.tiers[entry.tier].annotations[entry.annotation];
  }

  void resolve_references() {
    for (Entry* entry : references_) {
      Entry& parent = entry_named_by(entry->row, "ANNOTATION_REF");
      if (!value(entry->row, "PREVIOUS_ANNOTATION").empty()) {
        Entry& previous = entry_named_by(entry->row, "PREVIOUS_ANNOTATION");
        if (previous.next != nullptr || previous.tier != entry->tier ||
            value(previous.row, "ANNOTATION_REF") != value(entry->row, "ANNOTATION_REF")) {
          fail("the previous annotation has another parent, tier or successor", entry->row);
        }
        previous.next = entry;
      } else {
        parent.dependents[entry->tier].push_back(entry);
      }
    }
    while (!placed_.empty()) {
      const Entry& parent = *placed_.back();
      placed_.pop_back();
      for (const auto& [tier, firsts] : parent.dependents) place_under(parent, firsts);
    }
    for (const Entry* entry : references_) {
      if (!entry->has_ends) fail("this annotation's references lead in a circle", entry->row);
    }
  }

  void place_under(const Entry& parent, const std::vector<Entry*>& firsts) {
    const Annotation& whole = annotation_of(parent);
    Edge start = whole.start;
    for (Entry* first : firsts) {
      for (Entry* entry = first; entry != nullptr; entry = entry->next) {
        const bool is_last =
            entry->next == nullptr && (!entry->subdivides || first == firsts.back());
        Annotation& part = annotation_of(*entry);
        part.start = start;
        part.end =
            is_last
                ? whole.end
                : add_slot({std::string{value(entry->row, "ANNOTATION_ID")} + ".end", part.origin});
        start = is_last ? whole.start : part.end;
        entry->has_ends = true;
        placed_.push_back(entry);
      }
    }
  }

  ParsedFile file_;
  const NodeTable& nodes_;
  Recording recording_;
  std::unordered_map<std::string_view, Edge> slots_;
  /// The linguistic types whose annotations follow one another within their parent.
  std::set<std::string_view> subdividing_;
  std::unordered_map<std::string_view, Entry> entries_;
  std::vector<Entry*> references_;
  /// Those that have their ends, and whose dependents have not.
  std::vector<Entry*> placed_;
};

}  // namespace

Recording read_eaf(Input& input, const Limits& limits) {
  return EafReader{read_xml(input, nullptr, limits)}.read();
}

}  // namespace goddag::detail::speech
