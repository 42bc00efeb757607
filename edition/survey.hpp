// Finds what still makes a document's text unlike the one that a reader sees.
#pragma once

#include "goddag/store.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// Something in the markup that an option would settle.
struct Unsettled {
  /// In the singular and the plural, such as "running head" and "running heads".
  std::string_view one;
  std::string_view many;
  std::string_view flag;
  /// The option's value; empty for a switch.
  std::string_view value;
  std::size_t count = 0;
};

/// In a fixed order, and only what occurs.
std::vector<Unsettled> find_unsettled(const Store& store);

/// How many characters other than whitespace lie in no element of a hierarchy of pages.
std::size_t characters_on_no_page(const Store& store, const Hierarchy& pages);

}  // namespace goddag::detail
