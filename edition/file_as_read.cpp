#include "edition/file_as_read.hpp"

#include "edition/markup.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"

#include <fmt/format.h>

#include <utility>

namespace goddag::detail {
namespace {

std::string why_not_found(std::string_view pointer) {
  if (is_range_pointer(pointer)) {
    return fmt::format("is a kind of pointer that only {} lifts", flag::edition);
  }
  if (pointer.find('(') != pointer.npos) return "is a kind of pointer that is not understood";
  if (without_hash(pointer).find_first_of("#/") != pointer.npos || pointer.ends_with(".xml"))
    return "is a kind of pointer that is not understood, as it leads to another file";
  if (!pointer.starts_with('#') && pointer.find(':') != pointer.npos)
    return "is a kind of pointer that is not understood, as it has a prefix";
  return "points to nothing in the file";
}

}  // namespace

Hierarchy FileAsRead::describe(FileId id) const {
  return {.name = file_.hierarchy,
          .path = file_.path,
          .file = id,
          .default_namespace = std::string{default_namespace(nodes())},
          .medium = Medium::xml,
          .idrefs = file_.idrefs,
          .included = file_.included,
          .unexpanded = file_.unexpanded};
}

void FileAsRead::give_ticks() {
  NodeTable& table = file_.tree.nodes;
  if (!table.open.empty()) return;
  table.open.reserve(table.label.capacity());
  table.close.reserve(table.label.capacity());
  table.resize(table.size());
  // Each row between a row and its parent has two tags there, and each tag two ticks.
  for (NodeId row = 0; row < table.size(); ++row) {
    const NodeId parent = table.parent[row];
    table.open[row] = row == root_id ? 0 : table.open[parent] + 4 * (row - parent) - 2;
    table.close[row] = table.open[row] + 4 * (table.after[row] - row) - 2;
  }
}

NodeId FileAsRead::find(std::string_view pointer) {
  if (!ids_) {
    // The reader has warned of those that are IDs to XML.
    for (const NodeId repeat :
         ids_.emplace(nodes(), attributes_named(nodes(), {"xml:id", "id"})).repeats()) {
      if (!nodes().label[repeat].is_id())
        warn(nodes().parent[repeat], "id", "is repeated; pointers find the first");
    }
  }
  pointer = without_hash(pointer);
  return pointer.empty() ? no_node : ids_->find(pointer);
}

NodeId FileAsRead::follow(NodeId element, std::string_view attribute, std::string_view outcome,
                          std::optional<std::string_view> pointer) {
  if (!pointer) pointer = attribute_of(nodes(), element, attribute);
  const NodeId target = find(*pointer);
  if (target == no_node && (pointer->empty() || reported_.insert(pointer->data()).second)) {
    warn(element, attribute, fmt::format("{}, {}", why_not_found(*pointer), outcome), *pointer);
  }
  return target;
}

const Document& FileAsRead::document() {
  if (!document_) {
    Assembly assembly{file_.tree.text};
    assembly.add(describe(0), nodes());
    assembly.bind_prefixes(namespaces_);
    document_ = std::move(assembly).finish();
  }
  return *document_;
}

Environment FileAsRead::environment() {
  return {.on_warning = [this](const Warning& each) { warn({Place{path()}, each.message}); }};
}

NodeVector FileAsRead::select(const Query& query) {
  NodeVector rows;
  for (const Node node : query.select(document(), environment())) {
    if (node.kind() == NodeKind::element) rows.push_back(Access::id(node));
  }
  return rows;
}

Warning FileAsRead::message(NodeId element, std::string_view attribute, std::string_view words,
                            std::string_view value) const {
  if (value.empty()) value = attribute_of(nodes(), element, attribute);
  const bool is_shown = nodes().find_attribute(element, attribute) != no_node;
  return {place_of(element),
          fmt::format("{} {}{}", nodes().name(element).qualified,
                      is_shown ? fmt::format("{}={} ", attribute, in_quotes(value)) : "", words)};
}

void FileAsRead::warn(NodeId element, std::string_view attribute, std::string_view fault,
                      std::string_view value) {
  warnings_.add(fault, [&] { return message(element, attribute, fault, value); });
}

void FileAsRead::warn_for(std::string_view fault, NodeId element, std::string_view value) {
  warnings_.add(fault, [&] {
    return message(element, {},
                   (value.empty() ? "" : "with " + in_quotes(value) + ' ') + std::string{fault},
                   {});
  });
}

void FileAsRead::notify(NodeId element, std::string_view attribute, std::string_view fact) {
  notices_.add(fact, [&] { return message(element, attribute, fact, {}); });
}

void FileAsRead::move_messages_to(std::vector<Warning>& warnings, std::vector<Warning>& notices) {
  std::ranges::move(std::exchange(file_.warnings, {}), std::back_inserter(warnings));
  std::ranges::move(std::exchange(file_.notices, {}), std::back_inserter(notices));
  std::exchange(warnings_, {}).move_to(warnings);
  std::exchange(notices_, {}).move_to(notices);
}

}  // namespace goddag::detail
