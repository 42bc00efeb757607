#include "expath/values/item.hpp"

#include "expath/values/calendar.hpp"
#include "expath/values/decimal.hpp"
#include "expath/values/map.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

constexpr std::uint32_t deepest_value = 1000;

/// A value together with the charge for the memory that it holds on its own.
template <typename T>
std::shared_ptr<const void> with_charge(T value, std::size_t bytes) {
  struct Charged {
    Charged(T&& held, std::size_t size) : value{std::move(held)}, charge{size} {}
    T value;
    MemoryCharge charge;
  };
  const auto whole = make_metered<Charged>(std::move(value), bytes);
  return {whole, &whole->value};
}

}  // namespace

Item Item::sharing(ItemType type, std::shared_ptr<const void> shared, std::uint32_t depth) {
  if (depth > deepest_value) {
    exceed_limit(
        fmt::format("maps, arrays and functions nest deeper than the limit of {}", deepest_value));
  }
  Item made{type, depth};
  made.shared_ = std::move(shared);
  return made;
}

Item Item::exact(Decimal number, ItemType type) {
  if (const auto small = number.to_int64(); small && is_integer(type))
    return integer(*small).retyped(type);
  const std::size_t bytes = mpz_size(number.digits().get_mpz_t()) * sizeof(mp_limb_t);
  return sharing(type, with_charge(std::move(number), bytes));
}

Item Item::string(std::string_view text, ItemType type) {
  if (text.empty()) return view({}, type);
  check_string_size(text.size());
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): one allocation holds the count and the text.
  auto copy = std::allocate_shared_for_overwrite<char[]>(Metered<char>{}, text.size());
  std::ranges::copy(text, copy.get());
  Item made = view({copy.get(), text.size()}, type);
  made.shared_ = std::move(copy);
  return made;
}

Item Item::of(const DateTime& value, ItemType type) {
  return sharing(type, make_metered<DateTime>(value));
}

Item Item::of(const Duration& value, ItemType type) {
  return sharing(type, make_metered<Duration>(value));
}

Item Item::of(QualifiedName name) {
  const std::size_t bytes = name.prefix.size() + name.uri.size() + name.local.size();
  return sharing(ItemType::qname, with_charge(std::move(name), bytes));
}

Item Item::of(Array members) {
  std::uint32_t depth = 0;
  for (const Sequence& member : members) depth = std::max(depth, member.depth());
  return sharing(ItemType::array, make_metered<Array>(std::move(members)), depth + 1);
}

Item Item::of(Map map) {
  const std::uint32_t depth = map.depth();
  return sharing(ItemType::map, make_metered<Map>(std::move(map)), depth + 1);
}

Item Item::of(std::shared_ptr<const FunctionItem> function, std::uint32_t depth) {
  return sharing(ItemType::function, std::move(function), depth + 1);
}

Decimal Item::as_decimal() const {
  return shared_ ? shared<Decimal>() : Decimal{static_cast<long>(word_.integer)};
}

double Item::large_as_double() const {
  return shared<Decimal>().to_double();
}

}  // namespace goddag::detail
