#pragma once

#include <goddag/api.hpp>

#include <string_view>

namespace goddag {

/// The library's version, such as "0.2.0".
GODDAG_API std::string_view version() noexcept;

}  // namespace goddag
