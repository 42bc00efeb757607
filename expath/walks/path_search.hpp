// Lists the paths that steps take, one at a time and depth first.
//
// The steps are first evaluated on sets, forwards and then backwards, so that the search only
// leaves a step at a node from which the others lead somewhere.
#pragma once

#include "expath/walks/walk.hpp"

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace goddag::detail {

/// Limits the number of paths, and in proportion the nodes that are visited to find them.
class PathBudget {
 public:
  explicit PathBudget(std::size_t paths) : paths_{paths} {}

  // These throw LimitError.
  void count_path();
  void spend(std::size_t nodes);

 private:
  std::size_t paths_;
  std::size_t found_ = 0;
  std::size_t spent_ = 0;
};

class PathSearch {
 public:
  /// Paths will start from some of these nodes. The other arguments must outlive the search.
  PathSearch(std::span<const StepSyntax> steps, Nodes starts, const Evaluation& evaluation,
             PathBudget& budget);

  /// Begins on the paths from one node. They continue `so_far`, which is empty or ends in it.
  void start(NodeId from, Nodes so_far);
  /// Moves to the next path; false if there is none. The same one may come several times.
  bool advance();
  /// The current path is the first same() nodes of the one before it, and then rest().
  std::size_t same() const { return same_; }
  Nodes rest() const { return Nodes{path_}.subspan(same_); }

 private:
  /// A step, with the `//` before it unless it is generalized.
  struct Stage {
    std::span<const StepSyntax> syntax;
    std::vector<StepPtr> steps;
    /// The only step, if that is generalized.
    Walk* walk = nullptr;
    /// Whether the nodes that it reaches are put in the path. False for a `//` on its own.
    bool adds = true;
    /// The nodes that it reaches and from which the later stages lead somewhere.
    NodeVector useful_ends = {};
    /// For a long walk, the nodes from which it may yet get to one of those.
    std::optional<NodeVector> on_the_way = {};
  };

  /// A place that the search has yet to go to.
  struct Move {
    NodeId node;
    bool adds;
    /// The length of the path before the move.
    std::size_t length;
    std::size_t stage;
    /// The moves made within the stage, and the node where it began.
    std::size_t count;
    NodeId origin;
  };

  void add_stage(std::span<const StepSyntax> syntax, bool adds);
  void find_useful_ends(Nodes starts);
  /// Those of the nodes from which the steps lead to one of the ends.
  NodeVector leading_to(Nodes ends, std::span<const StepSyntax> steps, Nodes from) const;
  void find_on_the_way(Stage& stage, Nodes starts) const;
  static Nodes take(const Stage& stage, Nodes from);
  void push_step(const Move& at);
  void push_walk(const Move& at);
  void push_each(Nodes nodes, Move move);
  void append(NodeId id);
  void cut_to(std::size_t length);

  const Evaluation& evaluation_;
  PathBudget& budget_;
  std::vector<Stage> stages_;
  std::vector<Move> pending_;
  NodeVector path_;
  std::size_t same_ = 0;
  /// The least length that the path has had since it was last given.
  std::size_t kept_ = 0;
  /// For each node, its last position in the path, counted from 1; 0 if it has none. And for each
  /// position, the entry that it replaced, which cut_to() restores.
  std::unordered_map<NodeId, std::size_t> last_place_;
  std::vector<std::size_t> earlier_places_;
  NodeBuffer buffer_;
  NodeVector ordered_;
};

}  // namespace goddag::detail
