#include "subject.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

namespace goddag::reference {
namespace {

std::string describe_row(NodeKind kind, std::string_view hierarchy, std::string_view name,
                         std::string_view uri, std::size_t start, std::size_t end,
                         std::string_view value) {
  std::string text{to_string(kind)};
  if (!name.empty()) text.append(" ").append(name);
  if (!uri.empty()) text.append(" {").append(uri).append("}");
  if (!hierarchy.empty()) text.append(" in ").append(hierarchy);
  text += " " + std::to_string(start) + "-" + std::to_string(end);
  return text.append(" '").append(value).append("'");
}

/// Walks the document and the model together.
class Pairing {
 public:
  explicit Pairing(const Model& model) : model_{model} {}

  void pair(Item& item, Node node) {
    const std::string hierarchy = item.hierarchy == shared ? "" : model_.trees[item.hierarchy].name;
    const std::string expected =
        describe_row(item.kind, hierarchy, item.name, item.uri, item.start, item.end, item.value);
    if (expected != describe(node)) {
      throw std::runtime_error{"loaded " + describe(node) + " for " + expected};
    }
    pairs.emplace(&item, node);
    pair_all(item.attributes, node.attributes(), "attributes of " + expected);
    pair_namespaces(item, node);
    // The root's children are in document order, in which the hierarchies take turns.
    std::vector<Item*> children = item.children;
    std::sort(children.begin(), children.end(),
              [](auto* a, auto* b) { return a->order < b->order; });
    pair_all(children, node.children(), "children of " + expected);
  }

  void pair_all(const std::vector<Item*>& items, const Collection& nodes, const std::string& what) {
    if (items.size() != nodes.size()) {
      throw std::runtime_error{"expected " + std::to_string(items.size()) + " " + what +
                               " but loaded " + describe(nodes)};
    }
    for (std::size_t at = 0; at < items.size(); ++at) pair(*items[at], nodes[at]);
  }

  std::map<const Item*, Node> pairs;

 private:
  /// XPath leaves the order of an element's namespace nodes open, so the model adopts the
  /// library's.
  void pair_namespaces(Item& item, Node node) {
    const Collection namespaces = namespaces_.select(node);
    std::map<std::string, int> places;
    for (int place = 0; const Node one : namespaces) places[std::string{one.name()}] = place++;
    std::sort(item.namespaces.begin(), item.namespaces.end(),
              [&](auto* a, auto* b) { return places[a->name] < places[b->name]; });
    pair_all(item.namespaces, namespaces, "namespaces of " + item.name);
  }

  const Model& model_;
  Query namespaces_{"namespace::*"};
};

std::string mismatch(const std::string& method, const Value& actual, const Value& expected) {
  if (identical(actual, expected)) return "";
  // Where only evaluation tells whether an expression gives nodes, no items are no collection.
  if (actual.is_sequence() && actual.items().empty() && identical(Value{}, expected)) return "";
  return method + " gives " + describe(actual) + "\nbut should give " + describe(expected);
}

}  // namespace

std::string describe(Node node) {
  return describe_row(node.kind(), node.hierarchy(), node.name(), node.namespace_uri(),
                      node.start(), node.end(), node.text());
}

std::string describe(const Value& value) {
  if (value.type() != Type::collection) {
    return std::string{to_string(value.type())} + " '" + value.string() + "'";
  }
  std::string text = std::to_string(value.nodes().size()) + " nodes";
  for (const Node node : value.nodes()) text += "\n  " + describe(node);
  return text;
}

bool identical(const Value& a, const Value& b) {
  if (a.type() != b.type()) return false;
  if (a.type() == Type::number) {
    return a.number() == b.number() || (std::isnan(a.number()) && std::isnan(b.number()));
  }
  if (a.type() != Type::collection) return a.string() == b.string();
  const Collection one = a.nodes();
  const Collection other = b.nodes();
  return std::equal(one.begin(), one.end(), other.begin(), other.end());
}

Subject::Subject(const Edition& edition) : model_{edition}, document_{load(edition)} {
  Pairing pairing{model_};
  pairing.pair(*model_.root, document_.root());
  pairing.pair_all(model_.leaves, Query{"//leaf()"}.select(document_), "leaves");
  model_.put_in_order();
  for (const Item* item : model_.nodes) nodes_.push_back(pairing.pairs.at(item));

  // Results are compared as collections, so the order of those must be right to begin with.
  const Collection all{nodes_};
  if (!std::equal(all.begin(), all.end(), nodes_.begin(), nodes_.end())) {
    throw std::runtime_error{"the document order is wrong: " + describe(all)};
  }

  evaluator_.emplace(model_);
  for (const auto& [name, result] : evaluator_->variables()) {
    environment_.variables[name] = to_value(result);
  }
}

Query Subject::compile(const Expression& expression) const {
  return Query{to_string(expression),
               {.namespaces = {{"d", "urn:d"}, {"n", "urn:p"}},
                .strict_namespaces = model_.strict_namespaces}};
}

Value Subject::to_value(const Result& result) const {
  if (const auto* truth = std::get_if<bool>(&result)) return *truth;
  if (const auto* number = std::get_if<double>(&result)) return *number;
  if (const auto* text = std::get_if<std::string>(&result)) return *text;
  std::vector<Node> nodes;
  for (const Item* item : std::get<Items>(result)) nodes.push_back(node(*item));
  return Collection{nodes};
}

std::string Subject::disagreement(const Query& query, const Item& context,
                                  const Result& expected) const {
  const Node from = node(context);
  std::string found =
      mismatch("evaluate()", query.evaluate(from, environment_), to_value(expected));
  if (found.empty()) found = mismatch("any()", query.any(from, environment_), as_boolean(expected));
  if (const Items* items = std::get_if<Items>(&expected); found.empty() && items != nullptr) {
    const std::optional<Node> first = query.first(from, environment_);
    found = mismatch("first()", first ? Value{*first} : Value{},
                     items->empty() ? Value{} : Value{node(*items->front())});
  }
  return found.empty() ? "" : "from " + describe(from) + ", " + found;
}

std::string Subject::disagreement(const Query& query, const Items& contexts,
                                  const std::vector<Result>& expected) const {
  const std::vector<Value> values = query.evaluate_each(to_value(contexts).nodes(), environment_);
  if (values.size() != contexts.size()) return "evaluate_each() gives too many or too few values";
  for (std::size_t at = 0; at < values.size(); ++at) {
    const std::string found = mismatch("evaluate_each()", values[at], to_value(expected[at]));
    if (!found.empty()) return "from " + describe(node(*contexts[at])) + ", " + found;
  }
  return "";
}

}  // namespace goddag::reference
