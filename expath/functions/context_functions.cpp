// The functions that tell of the evaluation, or stop it.
#include "expath/functions/arguments.hpp"
#include "expath/prefixes.hpp"
#include "expath/values/calendar.hpp"
#include "expath/values/map.hpp"
#include "expath/warn.hpp"

#include <algorithm>
#include <chrono>
#include <random>

namespace goddag::detail {
namespace {

/// The same all through an evaluation, and in UTC.
const DateTime& time_of_evaluation(const Arguments& given) {
  std::optional<Item>& now = given.evaluation().session().now;
  if (!now) {
    const std::chrono::nanoseconds since_epoch =
        std::chrono::system_clock::now().time_since_epoch();
    now = Item::of(DateTime{1970, 1, 1, 0, 0}.plus_nanoseconds(since_epoch.count()),
                   ItemType::date_time);
  }
  return now->as_date_time();
}

template <ItemType Part>
Sequence current_moment(Arguments& given) {
  return Item::of(time_of_evaluation(given).restricted_to(Part), Part);
}

Sequence implicit_timezone(Arguments&) {
  return Item::of(Duration{}, ItemType::day_time_duration);
}

Sequence default_collation(Arguments&) {
  return Item::view(code_point_collation);
}

Sequence default_language(Arguments&) {
  return Item::view("en", ItemType::language);
}

Sequence nothing(Arguments&) {
  return {};
}

Sequence raise_error(Arguments& given) {
  std::string code = "FOER0000";
  if (given.has(0)) {
    const QualifiedName& name = given.item(0).as_name();
    code = name.uri == error_namespace ? name.local : "Q{" + name.uri + '}' + name.local;
  }
  throw_failure(code, given.has(1) ? std::string{given.text(1)} : "error() was called");
}

Sequence trace(Arguments& given) {
  std::string message = given.has(1) ? std::string{given.text(1)} : "trace:";
  for (const Item item : given[0]) append_display(message += ' ', item, given.context());
  warn(given.evaluation().environment, std::move(message));
  return given[0];
}

Item random_generator(std::uint64_t seed);

/// `next` or, if it takes an argument, `permute`.
class RandomStep final : public FunctionItem {
 public:
  RandomStep(std::string_view type, std::uint64_t seed)
      : FunctionItem{parse_sequence_type(type).function, std::nullopt}, seed_{seed} {}

  Sequence call(std::span<Sequence> arguments, const StaticContext&) const override {
    if (arguments.empty()) return random_generator(seed_);
    // std::shuffle() gives another order with each standard library.
    std::mt19937_64 engine{seed_};
    MeteredVector<Item> items;
    for (Item item : arguments[0]) {
      items.push_back(std::move(item));
      std::swap(items.back(), items[engine() % items.size()]);
    }
    return Sequence{std::move(items)};
  }

 private:
  std::uint64_t seed_;
};

Item random_generator(std::uint64_t seed) {
  constexpr int fraction_bits = 53;
  std::mt19937_64 engine{seed};
  const auto step = [&](std::string_view type) {
    return Item::of(make_metered<RandomStep>(type, engine()), 0);
  };
  Map made;
  made.put(Item::view("number"),
           Item::floating(
               std::ldexp(static_cast<double>(engine() >> (64 - fraction_bits)), -fraction_bits)));
  made.put(Item::view("next"), step("function() as map(xs:string, item())"));
  made.put(Item::view("permute"), step("function(item()*) as item()*"));
  return Item::of(std::move(made));
}

Sequence random_number_generator(Arguments& given) {
  if (!given.has(0))
    return random_generator(static_cast<std::uint64_t>(time_of_evaluation(given).instant()));
  const Item text = string_of(given.item(0), {});
  std::seed_seq bytes(text.text().begin(), text.text().end());
  return random_generator(std::mt19937_64{bytes}());
}

}  // namespace

std::span<const BuiltIn> context_functions() {
  static constexpr auto all = std::to_array<BuiltIn>({
      {"current", "", "node()", BuiltIn::made_by_planner},
      {"current-dateTime", "", "xs:dateTimeStamp", current_moment<ItemType::date_time_stamp>},
      {"current-date", "", "xs:date", current_moment<ItemType::date>},
      {"current-time", "", "xs:time", current_moment<ItemType::time>},
      {"implicit-timezone", "", "xs:dayTimeDuration", implicit_timezone},
      {"default-collation", "", "xs:string", default_collation},
      {"default-language", "", "xs:language", default_language},
      {"environment-variable", "xs:string", "xs:string?", nothing},
      {"available-environment-variables", "", "xs:string*", nothing},
      {"error", "; xs:QName?, xs:string, item()*", "item()*", raise_error},
      {"trace", "item()*; xs:string", "item()*", trace, trait::keeps_items},
      {"random-number-generator", "; xs:anyAtomicType?", "map(xs:string, item())",
       random_number_generator},
  });
  return all;
}

}  // namespace goddag::detail
