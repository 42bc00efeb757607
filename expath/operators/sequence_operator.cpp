#include "expath/operators/sequence_operator.hpp"

#include "goddag/order.hpp"

namespace goddag::detail {
namespace {

/// It passes all other questions on, so that they keep their shortcuts.
class ItemsOf final : public Operator {
 public:
  ItemsOf(Type of, OperatorPtr value, Site site)
      : Operator{of, "", operators(std::move(value))},
        store_{site.evaluation.store},
        is_whole_{site.syntax.is_whole} {}

  bool gives_items() const override { return true; }
  Sequence items(Focus focus) override {
    switch (*type()) {
      case Type::collection: return Sequence::of_nodes(store_, nodes(focus));
      case Type::boolean: return Item::boolean(boolean(focus));
      case Type::string: return text_item(string(focus));
      case Type::number: break;
    }
    const double value = number(focus);
    return is_whole_ ? Item::integer(static_cast<std::int64_t>(value)) : Item::floating(value);
  }

  void add_items(Focus focus, SequenceBuilder& out) override {
    type() == Type::string ? out.add(text_item(string(focus))) : out.add(items(focus));
  }

  bool boolean(Focus focus) override { return operand().boolean(focus); }
  double number(Focus focus) override { return operand().number(focus); }
  std::string_view string(Focus focus) override { return operand().string(focus); }
  Nodes nodes(Focus focus) override { return operand().nodes(focus); }
  NodeId first(Focus focus) override { return operand().first(focus); }
  std::size_t count(Focus focus) override {
    return type() == Type::collection ? operand().count(focus) : 1;
  }
  void explain(Outline& outline) const override { operand().explain(outline); }

 private:
  /// A string that is the same as the last, as names often are, shares its copy.
  Item text_item(std::string_view text) {
    if (store_.holds(text)) return Item::view(text);
    if (text != last_copy_.text()) last_copy_ = Item::string(text);
    return last_copy_;
  }

  Item last_copy_;
  const Store& store_;
  bool is_whole_;
};

}  // namespace

bool SequenceOperator::boolean(Focus focus) {
  return site_.placing_failures([&] { return truth_of(items(focus)); });
}

double SequenceOperator::number(Focus focus) {
  return site_.placing_failures([&] {
    const Sequence first = atomized(items(focus).slice(0, 1));
    return first.empty() ? not_a_number : number_of(first[0], site_.context());
  });
}

std::string_view SequenceOperator::string(Focus focus) {
  held_ = items(focus);
  if (held_.empty()) return {};
  if (held_.size() > 1 || !is_textual(held_.only().type()))
    held_ = site_.placing_failures([&] { return string_of(held_[0], site_.context()); });
  return held_.only().text();
}

Nodes SequenceOperator::nodes(Focus focus) {
  held_ = items(focus);
  return ids_of(held_);
}

NodeId SequenceOperator::first(Focus focus) {
  return first_in_document(site_.evaluation.store, nodes(focus));
}

Nodes SequenceOperator::ids_of(const Sequence& items) {
  if (items.size() == 1) {
    only_id_ = id_of(items.only());
    return {&only_id_, 1};
  }
  if (const std::optional<Nodes> ids = items.ready_ids(site_.evaluation.store)) return *ids;
  buffer().clear();
  for (const Item item : items) buffer().add(id_of(item));
  return buffer().finish();
}

NodeId SequenceOperator::id_of(const Item& item) const {
  if (item.is_node() && &item.store() == &site_.evaluation.store) return item.id();
  const Expression& syntax = site_.syntax;
  site_.evaluation.program.fail(
      item.is_node()
          ? "nodes of the queried document are needed here, but this has those of another"
          : "nodes are needed here, but this has " + describe_item(item),
      syntax.offset, syntax.kind == Expression::Kind::as_nodes ? syntax.text : "XPTY0004");
}

OperatorPtr as_items(OperatorPtr value, Site site) {
  if (value->gives_items()) return value;
  const Type type = *value->type();
  return std::make_unique<ItemsOf>(type, std::move(value), site);
}

}  // namespace goddag::detail
