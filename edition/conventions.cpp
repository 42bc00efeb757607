#include "edition/conventions.hpp"

#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"

#include <algorithm>
#include <array>

namespace goddag::detail {
namespace {

struct Convention {
  std::string_view name;
  bool Conventions::*is_followed;
};

constexpr std::array<Convention, 11> all_conventions{{
    {"notes", &Conventions::notes},
    {"descriptions", &Conventions::descriptions},
    {"ruby", &Conventions::ruby},
    {"apparatus", &Conventions::apparatus},
    {"usx-headers", &Conventions::usx_headers},
    {"one-edition", &Conventions::one_edition},
    {"hands", &Conventions::hands},
    {"gatherings", &Conventions::gatherings},
    {"pointers", &Conventions::pointers},
    {"usx-milestones", &Conventions::usx_milestones},
    {"continued", &Conventions::continued},
}};

}  // namespace

std::vector<std::string_view> convention_names() {
  std::vector<std::string_view> names;
  names.reserve(all_conventions.size());
  for (const Convention& each : all_conventions) names.push_back(each.name);
  return names;
}

Conventions conventions_named(const std::vector<std::string>& names) {
  Conventions conventions;
  for (const std::string& name : names) {
    const auto* const found = std::ranges::find(all_conventions, name, &Convention::name);
    if (found == all_conventions.end()) refuse_choice(flag::conventions, convention_names(), name);
    conventions.*found->is_followed = true;
  }
  return conventions;
}

}  // namespace goddag::detail
