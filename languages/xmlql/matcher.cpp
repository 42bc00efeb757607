#include "languages/xmlql/matcher.hpp"

#include "languages/xmlql/join.hpp"

#include <algorithm>

namespace goddag::detail::ql {

Matcher::Matcher(const Pattern& pattern, std::vector<const Predicate*>& predicates,
                 const Tools& tools)
    : pattern_{pattern},
      tools_{tools},
      variables_{variables_in(pattern)},
      slots_(tools.definition.variables.size()) {
  std::vector<const Predicate*> own;
  std::erase_if(predicates, [&](const Predicate* each) {
    const bool is_own = is_within(variables_in(*each), variables_);
    if (is_own) own.push_back(each);
    return is_own;
  });
  std::vector<Join::Part> parts;
  parts.reserve(pattern.children.size());
  for (const Pattern& child : pattern.children) parts.push_back({&child});
  children_ = std::make_unique<Join>(parts, std::move(own), own_variables(pattern), tools);
}

Matcher::~Matcher() = default;

bool Matcher::has_texts(Bound node) {
  const Store& store = node.input->store;
  if (pattern_.must_be_empty) return !has_markup(node) && tools_.values.text(node).empty();
  return std::ranges::all_of(pattern_.texts, [&](const std::string& wanted) {
    const auto is_wanted = [&](NodeId row) {
      return trim(store.string_value(row)) == trim(wanted);
    };
    bool found = is_wanted(node.row);
    if (found || !has_markup(node)) return found;
    for_each_child(store, node.row, [&](NodeId row) {
      found = found || (store.nodes().label[row].is_text() && is_wanted(row));
    });
    return found;
  });
}

bool Matcher::bind(Variable variable, Bound value) {
  if (variable == no_variable) return true;
  if (std::ranges::count(bound_, variable) > 0)
    return tools_.comparer.join_key(variable, slots_[variable]) ==
           tools_.comparer.join_key(variable, value);
  bound_.push_back(variable);
  slots_[variable] = value;
  return true;
}

// Each name in an IDREFS attribute is a match of its own.
void Matcher::match_attributes(std::size_t index, Bound node, Table& out) {
  if (index == pattern_.attributes.size())
    return children_->run(slots_, node, nullptr, variables_, out);
  const auto& [name, wanted] = pattern_.attributes[index];
  const auto go_on = [&, &term = wanted](Bound value) {
    const std::size_t before = bound_.size();
    if (term.kind == Term::Kind::text ? tools_.values.text(value) == trim(term.text)
                                      : bind(term.variable, value))
      match_attributes(index + 1, node, out);
    bound_.resize(before);
  };
  const NodeTable& nodes = node.input->store.nodes();
  const std::vector<bool>& passes = tools_.navigator.passing(name, *node.input);
  for (NodeId row = node.row + 1, end = nodes.first_child(node.row); row < end; ++row) {
    if (!passes[nodes.label[row].name()]) continue;
    const std::string_view value = nodes.attribute_value(row);
    if (!node.input->references.is_declared(row) || value == wanted.text)
      return go_on({node.input, row, 0, Bound::Kind::attribute});
    return for_each_token(value, [&](std::string_view token) {
      go_on({node.input, row, static_cast<std::uint32_t>(token.data() - value.data()),
             Bound::Kind::token});
    });
  }
}

void Matcher::match(Bound from, bool all, Table& out) {
  out.reset(variables_.size());
  if (!from.is_node()) return;
  tools_.navigator.follow(pattern_, *from.input, from.row, edges_);
  const Pattern::Step* const step = pattern_.step ? &*pattern_.step : nullptr;
  for (const Edge edge : edges_) {
    const Bound node{from.input, edge.target};
    const auto bind_all = [&](const Variables& variables, Bound::Kind kind) {
      return std::ranges::all_of(variables, [&](Variable each) {
        return bind(each, {node.input, node.row, 0, kind});
      });
    };
    bound_.clear();
    if (has_texts(node) &&
        (step == nullptr ||
         (bind(step->tag, {node.input, edge.label, 0, Bound::Kind::tag}) &&
          bind(step->index, {node.input, node.row, edge.index, Bound::Kind::index}))) &&
        bind_all(pattern_.elements, Bound::Kind::element) &&
        bind_all(pattern_.contents, Bound::Kind::content))
      match_attributes(0, node, out);
    if (variables_.empty() && !all && out.size() > 0) return;
  }
}

void Matcher::explain(Outline& outline, const std::string& how) const {
  outline.add('<' + pattern_.label + ">: " + how, [&] { children_->explain(outline); });
}

}  // namespace goddag::detail::ql
