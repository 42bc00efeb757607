// The orders of strings besides that of code points.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

inline constexpr std::string_view code_point_collation =
    "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/// For one thread.
class Collation {
 public:
  enum class Where : std::uint8_t { anywhere, at_start, at_end };
  /// The bytes [start, end).
  struct Match {
    std::size_t start;
    std::size_t end;
  };

  /// Null for the order of code points. Fails with FOCH0002.
  static std::unique_ptr<Collation> named(std::string_view uri);

  Collation() = default;
  Collation(const Collation&) = delete;
  Collation& operator=(const Collation&) = delete;
  virtual ~Collation() = default;

  /// Bytes that compare as the text does.
  virtual std::string key(std::string_view text) const = 0;
  /// Negative, zero or positive.
  virtual int compare(std::string_view a, std::string_view b) const {
    return key(a).compare(key(b));
  }
  /// The first stretch of the text that equals the part.
  virtual std::optional<Match> find(std::string_view text, std::string_view part,
                                    Where where) const = 0;
};

/// As Collation::find(), where null is the order of code points.
std::optional<Collation::Match> find_under(const Collation* collation, std::string_view text,
                                           std::string_view part, Collation::Where where);

}  // namespace goddag::detail
