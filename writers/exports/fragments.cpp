// The primary hierarchy's elements are never split. The others are kept open in the order of their
// ends, the last outermost, and are opened only when there is something to put in them. A dry run
// counts each one's fragments, since a start tag has to say whether another follows.
#include "edition/lifting/fragments.hpp"
#include "edition/instructions.hpp"
#include "edition/markup.hpp"
#include "writers/exports/exports.hpp"
#include "writers/exports/mixed_xml.hpp"
#include "writers/exports/tag_stream.hpp"

#include <algorithm>
#include <set>

namespace goddag::detail {
namespace {

/// An element is known by the index of its end tag.
using End = std::uint32_t;

class Splitter {
 public:
  explicit Splitter(const std::vector<Tag>& tags) : tags_{tags}, counts_(tags.size()) {}

  void write(MixedXml& xml) {
    run();
    xml_ = &xml;
    run();
  }

 private:
  /// An element that is partly written.
  struct Progress {
    MixedXml::Fields fields;
    std::string previous;
    std::string next;
  };

  void run() {
    Offset offset = 0;
    unopened_.assign(tags_.size(), true);
    for (End index = 0; index < tags_.size(); ++index) {
      const Tag& tag = tags_[index];
      if (tag.offset > offset || tag.kind == Tag::Kind::whole) open_those_past(0);
      offset = tag.offset;
      if (xml_ != nullptr) xml_->advance(offset);
      if (tag.kind == Tag::Kind::start) start(tag);
      if (tag.kind == Tag::Kind::end) end(index);
      if (tag.kind == Tag::Kind::whole && xml_ != nullptr) xml_->add_whole(tag.row);
    }
  }

  void start(const Tag& tag) {
    if (!tag.is_primary) return void(waiting_.insert(tag.partner));
    open_those_past(tag.partner);
    suspend_those_before(tag.partner);
    open(tag.partner);
  }

  void end(End element) {
    if (tags_[element].is_primary) {
      suspend_those_before(static_cast<End>(tags_.size()));
    } else if (unopened_[element]) {
      open_those_past(0);
    }
    if (waiting_.erase(element) == 0) close();
  }

  /// Closes the innermost elements that end before this, up to one of the primary hierarchy.
  void suspend_those_before(End bound) {
    while (!open_.empty() && !tags_[open_.back()].is_primary && open_.back() < bound) {
      waiting_.insert(open_.back());
      close();
    }
  }

  void open_those_past(End bound) {
    if (waiting_.empty() || *waiting_.begin() < bound) return;
    suspend_those_before(*waiting_.begin());
    while (!waiting_.empty() && *waiting_.begin() > bound)
      open(waiting_.extract(waiting_.begin()).value());
  }

  void open(End element) {
    open_.push_back(element);
    unopened_[element] = false;
    const Tag& tag = tags_[element];
    if (xml_ == nullptr) {
      ++counts_[element];
    } else {
      xml_->open(tag.row, tag.is_primary ? fields_of(tag) : next_fragment(element));
    }
  }

  void close() {
    open_.pop_back();
    if (xml_ != nullptr) xml_->close();
  }

  /// Only a primary hierarchy that is a file keeps its own marks of fragments.
  MixedXml::Fields fields_of(const Tag& tag) {
    MixedXml::Fields fields = xml_->fields_of(tag.row);
    if (!tag.is_primary || tag.is_of_layer) MixedXml::disarm(fields, {"next", "prev", "part"});
    return fields;
  }

  Progress begin(const Tag& tag) {
    Progress progress{fields_of(tag)};
    const auto id = std::ranges::find(progress.fields, "xml:id", &Attribute::name);
    if (id != progress.fields.end()) {
      progress.next = id->value;
      progress.fields.erase(id);
    }
    return progress;
  }

  MixedXml::Fields next_fragment(End element) {
    const NodeId row = tags_[element].row;
    if (!progress_.contains(element)) progress_[element] = begin(tags_[element]);
    auto& [own_fields, previous, next] = progress_[element];
    const bool is_last = --counts_[element] == 0;
    const std::string id = next.empty() && !is_last ? xml_->new_id(row) : next;
    MixedXml::Fields fields = own_fields;
    if (!id.empty()) fields.push_back({"xml:id", id});
    if (!previous.empty()) fields.push_back({"prev", '#' + previous});
    if (is_last) {
      progress_.erase(element);
    } else {
      previous = id;
      next = xml_->new_id(row);
      fields.push_back({"next", '#' + next});
    }
    return fields;
  }

  const std::vector<Tag>& tags_;
  /// Null in the dry run.
  MixedXml* xml_ = nullptr;
  /// The fragments that are still to be written.
  std::vector<std::uint32_t> counts_;
  std::vector<bool> unopened_;
  std::vector<End> open_;
  /// Those that have started but are not open.
  std::set<End, std::greater<>> waiting_;
  std::map<End, Progress> progress_;
};

/// The names of the wholes that lifting will find again: the tree has fragments with children, and
/// no element of their name joins it.
std::set<std::string> wholes_in(const Store& store, SetId tree) {
  const NodeTable& nodes = store.nodes();
  const Hierarchy& hierarchy = store.hierarchies()[tree];
  std::set<std::string> names;
  for (const NodeId row : elements_with(nodes, {"part", "next", "prev"})) {
    if (store.set_of(row) == tree && !nodes.label[row].has_own_text() &&
        is_fragment_with_children(nodes, row)) {
      names.insert(std::string{"whole-"}.append(nodes.name(row).local()));
    }
  }
  // Lifting alone does not join these.
  for (const NodeId row : elements_with(nodes, {"continued"}))
    names.erase(std::string{"whole-"}.append(nodes.name(row).local()));
  for (NameId id = 0; id < nodes.names.size(); ++id) {
    if (nodes.names[id].kind != NodeKind::element ||
        (id >= hierarchy.first_name && id < hierarchy.end_name))
      continue;
    names.erase(std::string{"whole-"}.append(nodes.names[id].local()));
  }
  return names;
}

}  // namespace

void write_fragments(Sink& out, const Store& store, SetId primary, const ChosenSets& chosen) {
  const std::set<std::string> lifted_again = wholes_in(store, primary);
  std::vector<SetId> others;
  for (const SetId set : chosen) {
    const Hierarchy& other = store.hierarchies()[set];
    const bool is_implied =
        other.derivation == Derivation::wholes && other.file == store.hierarchies()[primary].file &&
        std::any_of(&store.nodes().names[other.first_name],
                    store.nodes().names.data() + other.end_name,
                    [&](const Name& name) { return lifted_again.contains(name.qualified); });
    if (set != primary && !is_implied) others.push_back(set);
  }
  MixedXml xml{out, store, primary, store.has_lifted() ? instruction::only_fragments : ""};
  const std::vector<Tag> tags = merge_tags(store, primary, others);
  Splitter{tags}.write(xml);
  xml.finish();
}

}  // namespace goddag::detail
