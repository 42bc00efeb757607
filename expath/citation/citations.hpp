#pragma once

#include "expath/citation/scheme.hpp"

#include <array>

namespace goddag::detail {

/// The schemes of one document, each made when it is first used. Threads may share it.
class Citations {
 public:
  static const Citations& of(const Store& store);

  explicit Citations(const Store& store) : store_{store} {}

  /// "profile", "canonical" or "pages"; for an empty name, the first of those that the document
  /// has. Throws UsageError for any other name, and InputError for a faulty declaration. With no
  /// name, such a declaration is passed over, and `doubt` says why.
  const CitationScheme& scheme(std::string_view name,
                               std::optional<Warning>* doubt = nullptr) const;

 private:
  struct Made {
    CitationScheme scheme;
    std::optional<Warning> fault = {};
  };

  const Made& made(std::size_t index) const;

  const Store& store_;
  std::array<Lazy<Made>, 3> made_;
};

}  // namespace goddag::detail
