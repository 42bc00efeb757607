#include "expath/functions/arguments.hpp"

#include "expath/values/map.hpp"
#include "expath/values/matching.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {

std::int64_t Arguments::integer(std::size_t index) const {
  constexpr double far = 1e18;
  const Item& number = item(index);
  if (std::fabs(number.as_double()) < far) return number.as_integer();
  return static_cast<std::int64_t>(std::copysign(far, number.as_double()));
}

const Collation* Arguments::collation(std::size_t index) {
  if (!has(index)) return nullptr;
  if (collation_name_ != text(index)) {
    collation_ = Collation::named(text(index));
    collation_name_ = text(index);
  }
  return collation_.get();
}

std::optional<Sequence> FunctionOptions::find(std::string_view name, std::string_view type) const {
  const Sequence* const value = map_ == nullptr ? nullptr : map_->find(Item::view(name));
  if (value == nullptr) return std::nullopt;
  return coerced(*value, parse_sequence_type(type), {}, fmt::format("the option '{}'", name));
}

bool FunctionOptions::flag(std::string_view name) const {
  const std::optional<Sequence> value = find(name, "xs:boolean");
  return value && value->only().as_boolean();
}

std::string_view FunctionOptions::choice(std::string_view name,
                                         std::initializer_list<std::string_view> choices) const {
  const std::optional<Sequence> value = find(name, "xs:string");
  const auto* const found =
      value ? std::ranges::find(choices, value->only().text()) : choices.begin();
  if (found != choices.end()) return *found;
  throw_failure("FOJS0005", fmt::format("the option '{}' takes {}", name, one_or_another(choices)));
}

}  // namespace goddag::detail
