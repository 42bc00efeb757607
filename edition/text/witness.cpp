#include "edition/text/witness.hpp"

#include "edition/markup.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

/// "A" for "A", "#A" and "witnesses.xml#A".
std::string_view siglum_in(std::string_view pointer) {
  return pointer.substr(pointer.rfind('#') + 1);
}

std::string_view declared_siglum(const NodeTable& nodes, NodeId row) {
  const std::string_view id = id_of(nodes, row);
  // TEI P4 has sigil.
  return id.empty() ? attribute_of(nodes, row, "sigil") : id;
}

}  // namespace

Witness::Witness(FileAsRead& file, std::string_view siglum)
    : file_{file}, nodes_{file.nodes()}, siglum_{siglum} {
  if (empty()) return;
  NodeId declaration = file.find(siglum);
  is_declared_ = declaration != no_node;
  // Its id may be on an msDesc or a bibl within the witness element.
  while (declaration != no_node) {
    declaration = nearest_ancestor(nodes_, declaration, {"listWit", "witList", "witness"});
    if (declaration != no_node) groups_.insert(declared_siglum(nodes_, declaration));
  }
  groups_.erase("");
}

Witness::Mention Witness::mention_on(NodeId element) const {
  const std::string_view list = element == no_node ? "" : attribute_of(nodes_, element, "wit");
  Mention mention = list.empty() ? Mention::no_list : Mention::others_only;
  for_each_token(list, [&](std::string_view pointer) {
    const std::string_view siglum = siglum_in(pointer);
    if (!empty() && siglum == siglum_) mention = Mention::by_name;
    if (groups_.contains(siglum)) mention = std::max(mention, Mention::by_group);
  });
  return mention;
}

NodeId Witness::attributing(NodeId element) const {
  while (element != no_node && mention_on(element) == Mention::no_list) {
    element = nearest_ancestor(nodes_, element, {"lem", "rdg", "rdgGrp", "app"});
    if (element != no_node && is_named(nodes_, element, "app")) return no_node;
  }
  return element;
}

void Witness::warn_if_unknown() const {
  if (ElementSet{nodes_, {"app"}}.empty()) return;
  const std::vector<std::string_view> known = sigla_in(nodes_);
  if (std::ranges::count(known, siglum_) > 0 || (is_declared_ && !groups_.empty())) return;
  constexpr std::size_t most_shown = 12;
  std::string message = "no reading lists the witness " + in_quotes(siglum_) +
                        ", so the lemmas are read" + did_you_mean(siglum_, known);
  if (!known.empty() && known.size() <= most_shown && !message.ends_with('?'))
    message += "; the file has " + comma_separated(known);
  file_.warn({Place{file_.path()}, message});
}

std::vector<std::string_view> sigla_in(const NodeTable& nodes) {
  std::vector<std::string_view> sigla;
  std::set<std::string_view> seen{""};
  const auto add = [&](std::string_view pointer) {
    if (seen.insert(siglum_in(pointer)).second) sigla.push_back(siglum_in(pointer));
  };
  for (const NodeId row : ElementSet{nodes, {"witness"}}.rows(nodes))
    add(declared_siglum(nodes, row));
  for (const NodeId row : attributes_named(nodes, {"wit"}))
    for_each_token(nodes.attribute_value(row), add);
  return sigla;
}

}  // namespace goddag::detail
