#include "languages/xmlql/output.hpp"

#include "expath/warn.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail::ql {
namespace {

bool needs_space(const ResultNode& before, const ResultNode& after) {
  const bool ends_in_text = before.kind == NodeKind::text;
  const bool begins_in_text = after.kind == NodeKind::text;
  return (ends_in_text || begins_in_text) && !(ends_in_text && is_whitespace(before.text.back())) &&
         !(begins_in_text && is_whitespace(after.text.front()));
}

}  // namespace

template <typename Describe>
Interner::Index Output::member(const ResultNode& element, Describe describe) {
  scratch_.clear();
  append_bytes(scratch_, reinterpret_cast<std::uintptr_t>(&element));
  describe(scratch_);
  const Interner::Index number = members_.add(scratch_);
  member_counts_.resize(members_.size());
  return number;
}

ResultNode& Output::make(NodeKind kind, XmlName name, std::string_view text) {
  budget_.construct(1, name.qualified.size() + text.size());
  return arena_.make<ResultNode>(kind, name, text, std::pmr::vector<ResultNode::Attribute>{&arena_},
                                 std::pmr::vector<ResultNode*>{&arena_});
}

ResultNode& Output::element(XmlName name) {
  return make(NodeKind::element, name, {});
}

Identity& Output::identity(std::string_view function, Key key) {
  if (key >= identity_of_.size()) identity_of_.resize(std::size_t{key} + 1);
  Identity** place = &identity_of_[key];
  while (*place != nullptr && (*place)->function != function) place = &(*place)->next;
  if (*place == nullptr) *place = &arena_.make<Identity>(function);
  return **place;
}

ResultNode& Output::element(XmlName name, Identity& identity, const NewName& id_name) {
  ResultNode** place = &identity.element;
  for (; *place != nullptr; place = &(*place)->shared->next) {
    budget_.try_matches();
    if ((*place)->name.uri == name.uri && (*place)->name.local() == name.local()) return **place;
  }
  ResultNode& made = element(name);
  made.shared = &arena_.make<ResultNode::Shared>(identity, id_name);
  return *(*place = &made);
}

void Output::set(ResultNode& element, XmlName name, std::string_view value, Identity* target) {
  using Type = ResultNode::Attribute::Type;
  const Type type = target == nullptr ? Type::plain : Type::idref;
  auto known = std::ranges::find_if(element.attributes, [&](const ResultNode::Attribute& each) {
    return each.name.uri == name.uri && each.name.local() == name.local();
  });
  if (known == element.attributes.end()) {
    budget_.construct(1, name.qualified.size() + value.size());
    known = element.attributes.insert(known, {name, value, type});
    if (target != nullptr)
      known->targets = &arena_.make<std::pmr::vector<Identity*>>(
          std::pmr::polymorphic_allocator<Identity*>{&arena_});
  } else if ((trim(known->value) != trim(value) || known->type != type) &&
             conflicts_.insert(name.qualified).second) {
    warn(environment_,
         fmt::format("a <{}> with one Skolem ID gets several values for '{}', and keeps the first",
                     element.name.qualified, name.qualified));
  }
  if (target == nullptr || known->targets == nullptr) return;
  const Interner::Index reference = member(element, [&](std::string& out) {
    append_bytes(out += 'r', known - element.attributes.begin());
    append_bytes(out, reinterpret_cast<std::uintptr_t>(target));
  });
  if (++member_counts_[reference] > 1) return;
  target->is_referred_to = true;
  known->targets->push_back(target);
}

bool Output::is_new(Filling& to, ResultNode& child, bool may_repeat) {
  const Interner::Index number = member(
      to.parent_, [&](std::string& out) { describe_value(child, values_, unordered_, out); });
  std::uint32_t& has = member_counts_[number];
  if (has >= (may_repeat ? ++to.offered_[number] : 1)) return false;
  ++has;
  return true;
}

void Output::append(Filling& to, ResultNode& child) {
  auto& children = to.parent_.children;
  if (std::exchange(to.wants_space_, false) && needs_space(*children.back(), child))
    children.push_back(&make(NodeKind::text, {}, " "));
  children.push_back(&child);
  to.has_added_ = true;
}

void Output::add(Filling& to, ResultNode& child) {
  if (child.shared != nullptr) {
    // Most have only one parent, which spares the search.
    const ResultNode*& first = child.shared->first_parent;
    if (first == &to.parent_ || (first != nullptr && !is_new(to, child, false))) return;
    if (first == nullptr) first = &to.parent_;
  } else if (is_set(to.parent_) && !is_new(to, child, false)) {
    return;
  }
  append(to, child);
}

void Output::add_text(Filling& to, std::string_view text) {
  if (text.empty()) return;
  ResultNode& made = make(NodeKind::text, {}, text);
  if (!is_set(to.parent_) || is_new(to, made, true)) append(to, made);
}

void Output::add_content(Filling& to, InputDocument& input, NodeId parent) {
  const Store& store = input.store;
  // An interval of a tier has its label as its text, and no text node.
  if (!has_markup({&input, parent}) &&
      (!store.nodes().has_children(parent) || store.nodes().label[parent].has_own_text()))
    return add_text(to, store.string_value(parent));
  for_each_child(store, parent, [&](NodeId row) {
    const Label label = store.nodes().label[row];
    if (label.is_text()) return add_text(to, store.string_value(row));
    if (unordered_ && !label.is_element()) return;
    ResultNode& child = copy(input, row);
    if (!is_set(to.parent_) || is_new(to, child, !unordered_)) append(to, child);
  });
}

ResultNode& Output::copy(InputDocument& input, NodeId row) {
  using Type = ResultNode::Attribute::Type;
  const NodeTable& nodes = input.store.nodes();
  const Name& name = nodes.name(row);
  if (name.kind != NodeKind::element)
    return make(name.kind, {name.qualified}, input.store.string_value(row));
  ResultNode& made = element({name.qualified, name.uri});
  for (const Declaration& each : nodes.declared_on(row))
    made.attributes.push_back(
        {{nodes.value(each.prefix)}, nodes.value(each.uri), Type::declaration});
  for (NodeId at = row + 1, end = nodes.first_child(row); at < end; ++at) {
    const Type type = nodes.label[at].is_id()            ? Type::id
                      : input.references.is_declared(at) ? Type::idref
                                                         : Type::plain;
    made.attributes.push_back(
        {{nodes.name(at).qualified, nodes.name(at).uri}, nodes.attribute_value(at), type});
  }
  for (const ResultNode::Attribute& each : made.attributes) budget_.construct(1, each.value.size());
  Filling content{made};
  add_content(content, input, row);
  return made;
}

void Output::add_copy(Filling& to, Bound value) {
  const bool is_element = value.input->store.nodes().label[value.row].is_element();
  if (!value.is_node()) return add_text(to, values_.text(value));
  if (value.kind == Bound::Kind::element && is_element)
    return add(to, copy(*value.input, value.row));
  add_content(to, *value.input, value.row);
}

}  // namespace goddag::detail::ql
