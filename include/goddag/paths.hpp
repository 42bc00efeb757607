// The paths that a query takes, and not only the nodes where they end.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>
#include <goddag/query.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace goddag {

/// The nodes that the steps added, in their order; never empty.
using Path = std::vector<Node>;

struct PathOptions {
  /// Leaves out each path that is a contiguous part of another. All are then found before the first
  /// is given.
  bool longest = false;
  /// Finding more paths than this throws LimitError.
  std::size_t max_paths = 1'000'000;
};

/// The paths of a query, each once, found as they are asked for. It keeps the document alive, and
/// is for one thread at a time.
class GODDAG_API Paths {
 public:
  /// Throws as Query::select() does. A time limit counts from now.
  Paths(const Query& query, Context context, const Environment& environment = {},
        const PathOptions& options = {});
  Paths(Paths&& other) noexcept;
  Paths& operator=(Paths&& other) noexcept;
  ~Paths();

  /// None when there are no more. Once it has thrown, it throws the same again.
  std::optional<Path> next();
  /// All that next() has not given yet.
  std::vector<Path> rest();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Continues each path by the step `axis{counts}::node()[condition]{where}`. The axis is built in
/// or among the options of the condition, which is taken as a boolean. Throws QueryError,
/// LimitError, and UsageError if a path is empty or the nodes are of several documents.
GODDAG_API std::vector<Path> extend(const std::vector<Path>& paths, std::string_view axis,
                                    std::string_view counts, const Query& condition,
                                    std::string_view where = "end",
                                    const Environment& environment = {},
                                    const PathOptions& options = {});

}  // namespace goddag
