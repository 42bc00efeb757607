#include "expath/operators/node_test.hpp"

#include "expath/prefixes.hpp"
#include "goddag/order.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

using Test = TestSyntax::Kind;

}  // namespace

std::vector<bool> hierarchies_named(std::string_view list, std::size_t offset,
                                    const Evaluation& evaluation) {
  const Store& store = evaluation.store;
  std::vector<bool> named(store.hierarchies().size());
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t comma = std::min(list.find(',', start), list.size());
    const std::string_view name = trim(list.substr(start, comma - start));
    const SetId found = store.find_hierarchy(name);
    if (found == store.shared_set()) {
      std::vector<std::string_view> known;
      for (const Hierarchy& hierarchy : store.hierarchies()) known.emplace_back(hierarchy.name);
      evaluation.program.fail(fmt::format("unknown hierarchy '{}' (the document has {}){}", name,
                                          comma_separated(known), did_you_mean(name, known)),
                              offset);
    }
    named[found] = true;
    start = comma + 1;
  }
  return named;
}

NodeTest::NodeTest(const TestSyntax& syntax, NodeKind principal, const Evaluation& evaluation)
    : store_{evaluation.store},
      syntax_{syntax},
      principal_{principal},
      strict_{evaluation.program.options.strict_namespaces},
      passing_(store_.nodes().names.size()) {
  if (!syntax.prefix.empty()) {
    const Program& program = evaluation.program;
    uri_ = resolve_prefix(syntax.prefix, program.options.namespaces, &store_, program.text,
                          syntax.offset);
  }
  if (syntax.uri) uri_ = *syntax.uri;
  if (syntax.hierarchies) {
    hierarchies_ = hierarchies_named(*syntax.hierarchies, syntax.hierarchies_offset, evaluation);
  }
  for (SetId set = 0; set < store_.shared_set(); ++set) {
    const Hierarchy& hierarchy = store_.hierarchies()[set];
    const bool named = hierarchies_.empty() || hierarchies_[set];
    for (NameId id = hierarchy.first_name; id < hierarchy.end_name; ++id) {
      const Name& name = store_.nodes().names[id];
      if (!(named || name.kind == NodeKind::root) || !passes_name(name, hierarchy)) continue;
      passing_[id] = 1;
      const bool on_axis = (name.kind == NodeKind::attribute) == (principal == NodeKind::attribute);
      if (!on_axis || store_.name_index().count(id) == 0) continue;
      names_.push_back(id);
      count_ += store_.name_index().count(id);
    }
  }
}

bool NodeTest::passes_name(const Name& name, const Hierarchy& hierarchy) const {
  switch (syntax_.kind) {
    case Test::node: return true;
    case Test::leaf: return false;
    case Test::text: return name.kind == NodeKind::text;
    case Test::comment: return name.kind == NodeKind::comment;
    case Test::instruction:
      return name.kind == NodeKind::processing_instruction &&
             (!syntax_.name || name.qualified == *syntax_.name);
    case Test::name: break;
  }
  if (name.kind != principal_ || (syntax_.name && name.local() != *syntax_.name)) return false;
  if (uri_) return name.uri == *uri_;
  return !syntax_.name || syntax_.any_namespace || name.uri.empty() ||
         (principal_ == NodeKind::element && !strict_ && name.uri == hierarchy.default_namespace);
}

bool NodeTest::passes(NodeId id) const {
  if (is_row(id)) return passes_row(id);
  if (is_leaf(id)) return is_any_kind() || syntax_.kind == Test::leaf;
  if (!hierarchies_.empty() && !hierarchies_[store_.set_of(id)]) return false;
  return is_any_kind() ||
         (syntax_.kind == Test::name && principal_ == NodeKind::namespace_node &&
          uri_.value_or("").empty() && (!syntax_.name || store_.local_name(id) == *syntax_.name));
}

Nodes NodeTest::candidates() {
  if (!candidates_) candidates_ = gather_candidates();
  return *candidates_;
}

Nodes NodeTest::gather_candidates() {
  const NameIndex& index = store_.name_index();
  const bool attributes = principal_ == NodeKind::attribute;
  if (syntax_.kind == Test::leaf) return attributes ? Nodes{} : store_.leaves().ids();

  const bool is_text = syntax_.kind == Test::text;
  const bool any_name =
      is_any_kind() || is_text || (syntax_.kind == Test::name && !syntax_.name && !uri_);
  if (names_.size() == 1) return index.named(names_.front());
  if (!any_name || names_.empty()) {
    for (const NameId name : names_) buffer_.append(index.named(name));
    return buffer_.finish();
  }
  const Nodes all = attributes      ? index.attributes()
                    : is_any_kind() ? index.content()
                    : is_text       ? index.texts()
                                    : index.elements();
  if (hierarchies_.empty()) return all;
  if (all.front() == root_id) buffer_.add(root_id);
  for_each_hierarchy_part(store_, all, [&](SetId set, Nodes members) {
    if (hierarchies_[set]) buffer_.add(members);
  });
  return buffer_.finish();
}

}  // namespace goddag::detail
