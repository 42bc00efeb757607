#include "edition/instructions.hpp"
#include "edition/markup.hpp"
#include "writers/exports/exports.hpp"
#include "writers/exports/mixed_xml.hpp"
#include "writers/exports/tag_stream.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

class MilestoneWriter {
 public:
  MilestoneWriter(MixedXml& xml, const NodeTable& nodes) : xml_{xml}, nodes_{nodes} {}

  void write(const std::vector<Tag>& tags) {
    for (const Tag& tag : tags) {
      if (!tag.is_primary || tag.is_of_layer || tag.kind != Tag::Kind::start) continue;
      for (const char* name : {"sID", "eID", "sid", "eid"})
        taken_.insert(attribute_of(nodes_, tag.row, name));
    }
    for (const Tag& tag : tags) {
      xml_.advance(tag.offset);
      if (tag.kind == Tag::Kind::whole) {
        xml_.add_whole(tag.row);
      } else if (!tag.is_primary) {
        xml_.open(tag.row, tag.kind == Tag::Kind::start ? start_marker(tag) : end_marker(tag.row));
        xml_.close();
      } else if (tag.kind == Tag::Kind::start) {
        MixedXml::Fields fields = xml_.fields_of(tag.row);
        if (tag.is_of_layer) MixedXml::disarm(fields, {"sID", "eID", "sid", "eid"});
        xml_.open(tag.row, fields);
      } else {
        xml_.close();
      }
    }
  }

 private:
  /// A span that was lifted from a pair keeps its identifier.
  MixedXml::Fields start_marker(const Tag& tag) {
    const NodeId row = tag.row;
    std::string_view own = attribute_of(nodes_, row, "sID");
    if (own.empty()) own = attribute_of(nodes_, row, "sid");
    const bool is_free = tag.is_of_layer && !own.empty() && taken_.insert(own).second;
    MixedXml::Fields fields = xml_.fields_of(row);
    if (is_free) std::erase_if(fields, [](const Attribute& field) { return field.name == "sID"; });
    MixedXml::disarm(fields, {"sID", "eID", "eid"});
    fields.insert(fields.begin(),
                  {"sID", open_[row] = is_free ? std::string{own} : xml_.new_id(row)});
    return fields;
  }

  MixedXml::Fields end_marker(NodeId row) {
    return {{"eID", std::move(open_.extract(row).mapped())}};
  }

  MixedXml& xml_;
  const NodeTable& nodes_;
  std::unordered_set<std::string_view> taken_;
  std::map<NodeId, std::string> open_;
};

}  // namespace

void write_milestones(Sink& out, const Store& store, SetId primary, const ChosenSets& chosen) {
  std::vector<SetId> others;
  for (const SetId set : chosen) {
    if (set != primary) others.push_back(set);
  }
  // A break that has become a pair of markers must not be lifted as two breaks either.
  const NodeVector breaks = ElementSet{store.nodes(), {"pb", "cb", "lb"}}.rows(store.nodes());
  const bool instruct = store.has_lifted() || std::ranges::any_of(breaks, [&](NodeId row) {
                          return store.set_of(row) != primary;
                        });
  MixedXml xml{out, store, primary, instruct ? instruction::only_pairs : ""};
  MilestoneWriter{xml, store.nodes()}.write(merge_tags(store, primary, others));
  xml.finish();
}

}  // namespace goddag::detail
