#include "parsers/warning_groups.hpp"

#include "goddag/utf8.hpp"

#include <algorithm>
#include <tuple>

namespace goddag::detail {

void WarningGroups::move_to(std::vector<Warning>& out) && {
  for (const auto& [kind, group] : groups_) {
    if (group.count <= most_shown) continue;
    warnings_[group.last].message +=
        " (and " + std::to_string(group.count - most_shown) + " more like this)";
  }
  std::ranges::stable_sort(warnings_, {}, [](const Warning& warning) {
    return std::tie(warning.place.file, warning.place.line, warning.place.column);
  });
  std::ranges::move(warnings_, std::back_inserter(out));
}

std::string in_quotes(std::string_view value) {
  const std::size_t end = skip_code_points(value, 0, 80);
  std::string shown = "'";
  for (std::size_t at = 0; at < end;) {
    const char32_t character = next_code_point(value, at);
    append_code_point(shown, is_control(character) ? U' ' : character);
  }
  return shown + (end < value.size() ? "...'" : "'");
}

}  // namespace goddag::detail
