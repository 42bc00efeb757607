// Habits of encoding that loading follows only when asked. --edition asks for them all.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// The built-in profile, in edition/options/profile.cpp, says what each means.
struct Conventions {
  // These set text aside.
  bool notes = false;
  bool descriptions = false;
  bool ruby = false;
  bool apparatus = false;
  bool usx_headers = false;
  bool one_edition = false;
  // These lift further.
  bool hands = false;
  bool gatherings = false;
  bool pointers = false;
  bool usx_milestones = false;
  bool continued = false;
};

std::vector<std::string_view> convention_names();

/// Throws UsageError for an unknown name.
Conventions conventions_named(const std::vector<std::string>& names);

}  // namespace goddag::detail
