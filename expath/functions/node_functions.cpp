// The functions on collections and on the focus: XPath 1.0's, and those that EXPath adds.
#include "expath/functions/define.hpp"
#include "expath/operators/node_test.hpp"
#include "expath/walks/hop.hpp"
#include "goddag/order.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>
#include <cmath>

namespace goddag::detail {
namespace {

OperatorPtr position(Call&) {
  return context_position();
}

OperatorPtr last(Call& call) {
  return define(call, [](Focus focus) { return static_cast<double>(focus.size); });
}

OperatorPtr count(Call& call) {
  return define(
      call, [&source = call[0]](Focus focus) { return static_cast<double>(source.count(focus)); });
}

/// Of the first node of each set. The root, which has no name, heads them all.
template <std::string_view (Store::*Part)(NodeId) const>
OperatorPtr names(Call& call) {
  return define(call,
                [&source = call[0], &store = call.store(),
                 joined = std::string{}](Focus focus) mutable -> std::string_view {
                  const Nodes nodes = source.nodes(focus);
                  if (nodes.empty()) return {};
                  if (nodes.size() == 1 || nodes.front() == root_id)
                    return (store.*Part)(nodes.front());
                  joined.clear();
                  for_each_set(store, nodes, [&](SetId, Nodes members) {
                    const std::string_view name = (store.*Part)(members.front());
                    if (!name.empty()) joined.append(joined.empty() ? "" : " ").append(name);
                  });
                  return joined;
                });
}

template <Offset (Store::*Edge)(NodeId) const>
OperatorPtr offset(Call& call) {
  return define(call, [&source = call[0], &store = call.store()](Focus focus) {
    const NodeId id = source.first(focus);
    return id == no_node ? not_a_number
                         : static_cast<double>(store.code_points_before((store.*Edge)(id)));
  });
}

/// The time in an annotation's attribute of this name; empty if there is none. Its attributes and
/// its label have its times too.
std::string_view written_time(const Store& store, NodeId id, std::string_view edge) {
  if (id == no_node || is_leaf(id) || !store.contents().is_speech) return {};
  const NodeTable& nodes = store.nodes();
  NodeId row = store.owner(id);
  if (store.kind(row) == NodeKind::text) {
    row = nodes.parent[row];
    // A gap between the annotations within another is not its label.
    if (store.start(row) != store.start(id) || store.end(row) != store.end(id)) return {};
  }
  if (store.kind(row) != NodeKind::element) return {};
  const NodeId attribute = nodes.find_attribute(row, edge);
  return attribute == no_node ? std::string_view{} : nodes.attribute_value(attribute);
}

OperatorPtr time_at(Call& call, std::string_view edge) {
  return define(call, [&source = call[0], &store = call.store(), edge](Focus focus) {
    return parse_number(written_time(store, source.first(focus), edge));
  });
}

OperatorPtr start_time(Call& call) {
  return time_at(call, "start");
}

OperatorPtr end_time(Call& call) {
  return time_at(call, "end");
}

/// Rounded to the decimal places of the two, so that from 0.1 to 0.3 is 0.2.
double time_between(std::string_view start, std::string_view end) {
  constexpr std::size_t exact_digits = 15;
  const auto places_in = [](std::string_view time) {
    return time.size() - std::min(time.find('.'), time.size() - 1) - 1;
  };
  const double difference = parse_number(end) - parse_number(start);
  if (std::isnan(difference)) return difference;
  const std::size_t places = std::max(places_in(start), places_in(end));
  if (places == 0 || places > exact_digits) return difference;
  const double scale = std::pow(10.0, static_cast<double>(places));
  return std::round(difference * scale) / scale;
}

OperatorPtr duration_of(Call& call) {
  return define(call, [&source = call[0], &store = call.store()](Focus focus) {
    const NodeId id = source.first(focus);
    return time_between(written_time(store, id, "start"), written_time(store, id, "end"));
  });
}

class ById final : public CollectionOperator {
 public:
  explicit ById(Call& call)
      : CollectionOperator{call.store(), call.label(), std::move(call.arguments)},
        site_{call.site()} {}

  Nodes nodes(Focus focus) override {
    buffer().clear();
    if (operand().type() == Type::collection) {
      for (const NodeId id : operand().nodes(focus)) look_up(store().string_value(id));
    } else {
      for (const Item item : operand().items(focus))
        look_up(site_.placing_failures([&] { return string_of(item, site_.context()); }).text());
    }
    return buffer().finish();
  }

 private:
  void look_up(std::string_view list) {
    if (const Topology* topology = store().contents().topology.get()) {
      // There an id may have spaces in it.
      if (const NodeId found = topology->find(list); found != no_node) return buffer().add(found);
      return for_each_token(list, [&](std::string_view id) {
        if (const NodeId found = topology->find(id); found != no_node) buffer().add(found);
      });
    }
    for_each_token(list, [&](std::string_view id) {
      for (SetId hierarchy = 0; hierarchy < store().shared_set(); ++hierarchy) {
        const NodeId element = store().ids(hierarchy).find(id);
        if (element != no_node) buffer().add(element);
      }
    });
  }

  Site site_;
};

OperatorPtr id(Call& call) {
  return std::make_unique<ById>(call);
}

OperatorPtr hierarchy_name(Call& call) {
  return define(call, [&node = call[0], &store = call.store()](Focus focus) -> std::string_view {
    const SetId set = store.set_of(node.first(focus));
    if (set == store.shared_set()) return {};
    return store.hierarchies()[set].name;
  });
}

OperatorPtr is_in_hierarchy(Call& call) {
  const Store& store = call.store();
  const Expression& argument = call.syntax.operands[0];
  const bool literal = argument.kind == Expression::Kind::string;
  std::vector<bool> named;
  if (literal) named = hierarchies_named(argument.text, argument.offset, call.evaluation);
  return define(call, [&list = call[0], &node = call[1], &evaluation = call.evaluation, &store,
                       &argument, literal, named](Focus focus) mutable {
    if (!literal) named = hierarchies_named(list.string(focus), argument.offset, evaluation);
    const SetId set = store.set_of(node.first(focus));
    return set == store.shared_set() || named[set];
  });
}

/// Whether the nearest xml:lang is this language or a variety of it.
bool is_in_language(const NodeTable& nodes, NodeId row, std::string_view wanted) {
  for (; row != root_id; row = nodes.parent[row]) {
    const NodeId attribute = nodes.find_attribute(row, "xml:lang");
    if (attribute == no_node) continue;
    const std::string_view language = nodes.attribute_value(attribute);
    return std::ranges::equal(language.substr(0, wanted.size()), wanted, {}, ascii_lower,
                              ascii_lower) &&
           (language.size() == wanted.size() || language[wanted.size()] == '-');
  }
  return false;
}

OperatorPtr lang(Call& call) {
  return define(call, [&language = call[0], &node = call[1], &store = call.store()](Focus focus) {
    return has_language(store, node.first(focus), language.string(focus));
  });
}

}  // namespace

bool has_language(const Store& store, NodeId id, std::string_view language) {
  if (!is_leaf(id)) return is_in_language(store.nodes(), store.owner(id), language);
  for (SetId set = 0; set < store.shared_set(); ++set) {
    if (is_in_language(store.nodes(), store.parent_of_leaf(id, set), language)) return true;
  }
  return false;
}

OperatorPtr context_position() {
  return computed("position()", {},
                  [](Focus focus) { return static_cast<double>(focus.position); });
}

std::span<const BuiltIn> node_functions() {
  using namespace trait;
  static constexpr auto all = std::to_array<BuiltIn>({
      {"position", "", "xs:integer", position},
      {"last", "", "xs:integer", last},
      {"count", "item()*", "xs:integer", count},
      {"id", "item()*", "node()*", id, of_xpath1},
      {"name", "; node()*", "xs:string", names<&Store::qualified_name>,
       of_xpath1 | defaults_to_context},
      {"local-name", "; node()*", "xs:string", names<&Store::local_name>,
       of_xpath1 | defaults_to_context},
      {"namespace-uri", "; node()*", "xs:string", names<&Store::namespace_uri>,
       of_xpath1 | defaults_to_context},
      {"lang", "xs:string?; node()*", "xs:boolean", lang,
       of_xpath1 | defaults_to_context | hides_context},
      {"start", "; node()*", "xs:double", offset<&Store::start>, defaults_to_context},
      {"end", "; node()*", "xs:double", offset<&Store::end>, defaults_to_context},
      {"start-time", "; node()*", "xs:double", start_time, defaults_to_context},
      {"end-time", "; node()*", "xs:double", end_time, defaults_to_context},
      {"duration", "; node()*", "xs:double", duration_of, defaults_to_context},
      {"hierarchy", "; node()*", "xs:string", hierarchy_name, defaults_to_context | hides_context},
      {"hierarchy", "xs:string; node()*", "xs:boolean", is_in_hierarchy,
       defaults_to_context | hides_context},
  });
  return all;
}

}  // namespace goddag::detail
