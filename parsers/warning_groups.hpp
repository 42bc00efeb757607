#pragma once

#include <goddag/error.hpp>

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// Keeps the first few warnings of each kind, and counts the others in the last of those.
class WarningGroups {
 public:
  /// `make` gives the warning, and is called only for one that is kept.
  template <typename Make>
  void add(std::string_view kind, Make make) {
    auto found = groups_.find(kind);
    if (found == groups_.end()) found = groups_.emplace(kind, Group{}).first;
    Group& group = found->second;
    if (++group.count > most_shown) return;
    group.last = warnings_.size();
    warnings_.push_back(make());
  }

  /// Appends them in the order of their places.
  void move_to(std::vector<Warning>& out) &&;

 private:
  static constexpr std::size_t most_shown = 5;

  struct Group {
    std::size_t count = 0;
    std::size_t last = 0;
  };

  std::map<std::string, Group, std::less<>> groups_;
  std::vector<Warning> warnings_;
};

/// A value from a file, in quotes, on one line and of bounded length.
std::string in_quotes(std::string_view value);

}  // namespace goddag::detail
