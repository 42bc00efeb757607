#include "goddag/spelling.hpp"

#include "goddag/utf8.hpp"

#include <goddag/error.hpp>

#include <algorithm>
#include <numeric>

namespace goddag::detail {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours; the case of ASCII is free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace =
          old[j - 1] + (ascii_lower(a[i - 1]) == ascii_lower(b[j - 1]) ? 0 : 1);
      row[j] = std::min({replace, old[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string_view nearest(std::string_view name, const std::vector<std::string_view>& known) {
  constexpr std::size_t longest_name = 100;
  if (name.size() > longest_name) return {};
  std::string_view best;
  std::size_t bound = name.size() / 3 + 1;
  for (const std::string_view candidate : known) {
    if (candidate == name || candidate.size() > name.size() + bound) continue;
    if (const std::size_t distance = edit_distance(name, candidate); distance < bound) {
      best = candidate;
      bound = distance;
    }
  }
  return best;
}

std::string did_you_mean(std::string_view name, const std::vector<std::string_view>& known) {
  const std::string_view meant = nearest(name, known);
  return meant.empty() ? "" : "; did you mean '" + std::string{meant} + "'?";
}

void refuse_choice(std::string_view option, const std::vector<std::string_view>& offered,
                   std::string_view value) {
  throw UsageError{std::string{option} + " takes one of " + comma_separated(offered) + ", not '" +
                   std::string{value} + "'" + did_you_mean(value, offered)};
}

std::string one_or_another(std::vector<std::string_view> names) {
  const std::string last{names.back()};
  names.pop_back();
  return names.empty() ? last : comma_separated(names) + " or " + last;
}

std::string comma_separated(const std::vector<std::string_view>& names) {
  std::string list;
  for (const std::string_view name : names) list.append(list.empty() ? "" : ", ").append(name);
  return list;
}

}  // namespace goddag::detail
