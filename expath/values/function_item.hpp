// Functions as values.
#pragma once

#include "expath/syntax/sequence_type.hpp"
#include "expath/values/convert.hpp"

#include <optional>
#include <span>

namespace goddag::detail {

class FunctionItem {
 public:
  FunctionItem(std::shared_ptr<const FunctionType> type, std::optional<QualifiedName> name)
      : type_{std::move(type)}, name_{std::move(name)} {}
  FunctionItem(const FunctionItem&) = delete;
  FunctionItem& operator=(const FunctionItem&) = delete;
  virtual ~FunctionItem() = default;

  const std::shared_ptr<const FunctionType>& type() const { return type_; }
  const std::optional<QualifiedName>& name() const { return name_; }

  /// There is an argument for each parameter. The function converts them, and may move from them.
  virtual Sequence call(std::span<Sequence> arguments, const StaticContext& context) const = 0;

 private:
  std::shared_ptr<const FunctionType> type_;
  std::optional<QualifiedName> name_;
};

// In these, a function may also be a map or an array.

std::size_t arity_of(const Item& function);
const FunctionType& signature_of(const Item& function);

/// Fails with XPTY0004 if the item is no function, or takes another number of arguments.
void require_callable(const Item& function, std::size_t arguments);

Sequence call_item(const Item& function, std::span<Sequence> arguments,
                   const StaticContext& context);

/// `f(1, ?)`: the function with those arguments fixed that are given.
Item partially_applied(const Item& function, std::vector<std::optional<Sequence>> arguments);

/// The function under another signature, to which its arguments and its result are converted.
Item with_signature(const Item& function, std::shared_ptr<const FunctionType> type);

/// The index of the member that an array has at this position. Fails with FOAY0001.
std::size_t index_in(const Array& array, const Item& position, std::size_t beyond_end = 0);

/// `map?key`, or `array?position`. The key is atomic.
Sequence look_up(const Item& container, const Item& key, const StaticContext& context);

}  // namespace goddag::detail
