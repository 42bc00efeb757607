#include "expath/values/function_item.hpp"

#include "expath/values/map.hpp"
#include "expath/values/matching.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

class PartialApplication final : public FunctionItem {
 public:
  PartialApplication(std::shared_ptr<const FunctionType> type, Item function,
                     std::vector<std::optional<Sequence>> fixed)
      : FunctionItem{std::move(type), std::nullopt},
        function_{std::move(function)},
        fixed_{std::move(fixed)} {}

  Sequence call(std::span<Sequence> arguments, const StaticContext& context) const override {
    std::vector<Sequence> all;
    all.reserve(fixed_.size());
    std::size_t used = 0;
    for (const std::optional<Sequence>& each : fixed_)
      all.push_back(each ? Sequence{*each} : std::move(arguments[used++]));
    return call_item(function_, all, context);
  }

 private:
  Item function_;
  std::vector<std::optional<Sequence>> fixed_;
};

class CoercedFunction final : public FunctionItem {
 public:
  CoercedFunction(std::shared_ptr<const FunctionType> type, const Item& function)
      : FunctionItem{std::move(type), function.type() == ItemType::function
                                          ? function.as_function().name()
                                          : std::nullopt},
        function_{function} {}

  Sequence call(std::span<Sequence> arguments, const StaticContext& context) const override {
    coerce_arguments(arguments, *type(), context);
    return coerced(call_item(function_, arguments, context), type()->result, context,
                   "the function's result");
  }

 private:
  Item function_;
};

FunctionType lookup_signature(ItemType key) {
  return {{SequenceType::atomic(key)}, {}};
}

}  // namespace

const FunctionType& signature_of(const Item& function) {
  if (function.type() == ItemType::function) return *function.as_function().type();
  static const FunctionType of_map = lookup_signature(ItemType::any_atomic);
  static const FunctionType of_array = lookup_signature(ItemType::integer);
  return function.type() == ItemType::map ? of_map : of_array;
}

std::size_t arity_of(const Item& function) {
  return signature_of(function).parameters.size();
}

void require_callable(const Item& function, std::size_t arguments) {
  if (!is_callable(function.type()))
    throw_failure("XPTY0004", describe_item(function) + " cannot be called");
  if (const std::size_t arity = arity_of(function); arity != arguments) {
    throw_failure("XPTY0004", fmt::format("the function takes {} argument{}, not {}", arity,
                                          arity == 1 ? "" : "s", arguments));
  }
}

Sequence call_item(const Item& function, std::span<Sequence> arguments,
                   const StaticContext& context) {
  require_callable(function, arguments.size());
  if (function.type() == ItemType::function) return function.as_function().call(arguments, context);
  coerce_arguments(arguments, signature_of(function), context);
  return look_up(function, arguments[0].only(), context);
}

Item partially_applied(const Item& function, std::vector<std::optional<Sequence>> arguments) {
  const FunctionType& whole = signature_of(function);
  auto type = make_metered<FunctionType>(FunctionType{{}, whole.result});
  std::uint32_t depth = function.depth();
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (const std::optional<Sequence>& fixed = arguments[index]) {
      depth = std::max(depth, fixed->depth());
    } else {
      type->parameters.push_back(whole.parameters[index]);
    }
  }
  return Item::of(make_metered<PartialApplication>(std::move(type), function, std::move(arguments)),
                  depth);
}

Item with_signature(const Item& function, std::shared_ptr<const FunctionType> type) {
  require_callable(function, type->parameters.size());
  // A function that is handed down through a recursion must not be wrapped at every level.
  if (&signature_of(function) == type.get()) return function;
  return Item::of(make_metered<CoercedFunction>(std::move(type), function), function.depth());
}

std::size_t index_in(const Array& array, const Item& position, std::size_t beyond_end) {
  const double number = position.as_double();
  if (number >= 1 && number <= static_cast<double>(array.size() + beyond_end))
    return static_cast<std::size_t>(number) - 1;
  throw_failure("FOAY0001", fmt::format("an array of {} members has no position {}", array.size(),
                                        string_of(position, {}).text()));
}

Sequence look_up(const Item& container, const Item& key, const StaticContext& context) {
  if (container.type() == ItemType::map) {
    const Sequence* const found = container.as_map().find(key);
    return found != nullptr ? *found : Sequence{};
  }
  const Sequence position =
      coerced(key, signature_of(container).parameters[0], context, "a position in an array");
  return container.as_array()[index_in(container.as_array(), position.only())];
}

}  // namespace goddag::detail
