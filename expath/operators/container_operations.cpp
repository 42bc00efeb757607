// Making maps and arrays, and looking into them.
#include "expath/operators/sequences.hpp"
#include "expath/values/function_item.hpp"
#include "expath/values/map.hpp"

namespace goddag::detail {
namespace {

class ContainerOperation final : public SequenceOperator {
 public:
  using SequenceOperator::SequenceOperator;

  Sequence items(Focus focus) override {
    return site().placing_failures([&]() -> Sequence {
      if (site().syntax.kind == Expression::Kind::lookup) return lookup(focus);
      return site().syntax.kind == Expression::Kind::map ? new_map(focus) : new_array(focus);
    });
  }

 private:
  Item new_map(Focus focus) const {
    Map made;
    for (std::size_t index = 0; index < operands().size(); index += 2) {
      const std::optional<Item> key = single_value(operand(index).items(focus), {}, "a key");
      if (!key) throw_failure("XPTY0004", "a key cannot be an empty sequence");
      if (made.find(*key) != nullptr)
        throw_failure("XQDY0137", "the map has " + describe_item(*key) + " twice as a key");
      made.put(*key, operand(index + 1).items(focus));
    }
    return Item::of(std::move(made));
  }

  Item new_array(Focus focus) const {
    Array members;
    if (site().syntax.kind == Expression::Kind::array) {
      for (const OperatorPtr& each : operands()) members.push_back(each->items(focus));
    } else {
      for (Item item : operand().items(focus)) members.emplace_back(std::move(item));
    }
    return Item::of(std::move(members));
  }

  Sequence lookup(Focus focus) const {
    const Sequence containers = operand(0).items(focus);
    if (containers.empty()) return {};
    const bool wants_all = operands().size() == 1;
    const Sequence keys = wants_all ? Sequence{} : atomized(operand(1).items(focus));
    SequenceBuilder out;
    for (const Item container : containers) {
      if (container.type() != ItemType::map && container.type() != ItemType::array)
        throw_failure("XPTY0004",
                      "'?' needs a map or an array, but has " + describe_item(container));
      for (const Item key : keys) out.add(look_up(container, key, site().context()));
      if (!wants_all) continue;
      if (container.type() == ItemType::map) {
        container.as_map().for_each([&](const Item&, const Sequence& value) { out.add(value); });
      } else {
        for (const Sequence& member : container.as_array()) out.add(member);
      }
    }
    return std::move(out).finish();
  }
};

}  // namespace

OperatorPtr container_operation(Site site, Operators operands) {
  const Expression::Kind kind = site.syntax.kind;
  const char* const name = kind == Expression::Kind::lookup ? "?"
                           : kind == Expression::Kind::map  ? "map"
                                                            : "array";
  return std::make_unique<ContainerOperation>(site, name, std::move(operands));
}

}  // namespace goddag::detail
