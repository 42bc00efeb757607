// The axes of a graph, after Junkkari, Svensk and Nummenmaa: vertices and edges alternate. Each hop
// is linear in what it is given and reaches, cycles or none.
#include "languages/graph/network.hpp"

#include "expath/operators/computed.hpp"
#include "goddag/iri.hpp"
#include "languages/graph/names.hpp"

#include <algorithm>
#include <bit>

namespace goddag::detail::property_graph {
namespace {

/// A set of numbers below a bound, which is also a queue. Emptying it costs as much as it holds.
class Marks {
 public:
  explicit Marks(std::size_t bound) : bound_{bound} {}

  void clear() {
    bits_.resize(bound_ / 64 + 1);
    for (const Index index : list_) bits_[index / 64] = 0;
    list_.clear();
  }
  bool has(Index index) const { return (bits_[index / 64] >> index % 64 & 1) != 0; }
  void add(Index index) {
    if (has(index)) return;
    bits_[index / 64] |= std::uint64_t{1} << index % 64;
    list_.push_back(index);
  }
  void assign(Nodes all) {
    clear();
    for (const Index index : all) add(index);
  }
  const std::vector<Index>& list() const { return list_; }

  /// Adds all that the side's arcs lead to from the members, through vertices that are allowed.
  template <typename Allowed>
  void spread(const Side& side, Allowed is_allowed) {
    // The queue tells which parts of the arrays will be read, long before they are.
    constexpr std::size_t ahead = 8;
    for (std::size_t next = 0; next < list_.size(); ++next) {
      if (next + 2 * ahead < list_.size()) {
        __builtin_prefetch(&side.first[list_[next + 2 * ahead]]);
        __builtin_prefetch(side.far_from(list_[next + ahead]).data());
      }
      for (const Index far : side.far_from(list_[next])) {
        if (is_allowed(far)) add(far);
      }
    }
  }

 private:
  std::size_t bound_;
  std::vector<std::uint64_t> bits_;
  std::vector<Index> list_;
};

/// `moves(row, visit)` calls `visit` with each row that is one move away.
template <typename Moves>
class OneMove final : public Hop {
 public:
  OneMove(const Network& graph, Moves moves)
      : moves_{std::move(moves)}, rows_{graph.kinds.size()}, marks_{rows_} {}

  Nodes from(Nodes context) override {
    out_.clear();
    if (context.size() > rows_ / 16) return from_many(context);
    for_each_watched(context,
                     [this](NodeId row) { moves_(row, [this](NodeId to) { out_.add(to); }); });
    return out_.finish();
  }

  Nodes sources(Nodes context, Nodes targets) override {
    marks_.assign(targets);
    return kept_.select_watched(context, [this](NodeId row) {
      bool found = false;
      moves_(row, [&](NodeId to) { found = found || marks_.has(to); });
      return found;
    });
  }

 private:
  /// A bit for each row sorts what is reached and drops repeats, and stays in the cache.
  Nodes from_many(Nodes context) {
    std::vector<std::uint64_t> bits(rows_ / 64 + 1);
    for_each_watched(context, [&](NodeId row) {
      moves_(row, [&](NodeId to) { bits[to / 64] |= std::uint64_t{1} << to % 64; });
    });
    std::size_t count = 0;
    for (const std::uint64_t word : bits) count += std::popcount(word);
    NodeId* next = out_.make_room(count);
    for (std::size_t at = 0; at < bits.size(); ++at) {
      for (std::uint64_t word = bits[at]; word != 0; word &= word - 1)
        *next++ = static_cast<NodeId>(at * 64 + std::countr_zero(word));
    }
    out_.commit(next);
    return out_.finish();
  }

  Moves moves_;
  std::size_t rows_;
  Marks marks_;
  NodeBuffer out_;
  NodeBuffer kept_;
};

template <typename Moves>
HopPtr one_move(const Network& graph, Moves moves) {
  return std::make_unique<OneMove<Moves>>(graph, std::move(moves));
}

HopPtr child_or_parent(const Network& graph, const Side& side) {
  return one_move(graph, [&graph, &side, is_down = &side == &graph.down](NodeId row, auto visit) {
    switch (graph.kinds[row]) {
      case Kind::vertex: std::ranges::for_each(side.rows_at(side.vertex_of[row]), visit); break;
      case Kind::edge: visit(graph.vertex_rows[side.vertex_of[row]]); break;
      case Kind::root:
        if (is_down) std::ranges::for_each(graph.vertex_rows, visit);
        break;
      case Kind::property:
        if (!is_down) visit(graph.nodes->parent[row]);
    }
  });
}

HopPtr to_self(const Network& graph, bool leaves_root) {
  return one_move(graph, [&graph, leaves_root](NodeId row, auto visit) {
    std::ranges::for_each(leaves_root && row == root_id ? graph.vertex_rows : Nodes{&row, 1},
                          visit);
  });
}

HopPtr to_properties(const Network& graph) {
  return one_move(graph, [&graph](NodeId row, auto visit) {
    if (row == root_id) return;
    const NodeId owner = graph.originals[row];
    for (NodeId property = owner + 1; property < graph.nodes->after[owner]; ++property)
      visit(property);
  });
}

HopPtr along_label(const Network& graph, TagSet tags) {
  return one_move(graph, [&graph, tags = std::move(tags)](NodeId row, auto visit) {
    if (graph.kinds[row] != Kind::vertex && row != root_id) return;
    const Side& side = graph.down;
    const Index first = row == root_id ? 0 : side.first[side.vertex_of[row]];
    const Index end = row == root_id ? side.first.back() : side.first[side.vertex_of[row] + 1];
    for (Index arc = first; arc < end; ++arc) {
      if (tags[graph.arc_tags[arc]] != 0) visit(graph.vertex_rows[side.far[arc]]);
    }
  });
}

/// descendant and ancestor. Only vertices are searched; the edges follow from them.
class Reach final : public Hop {
 public:
  Reach(const Network& graph, bool is_down, bool with_self)
      : graph_{graph},
        side_{is_down ? graph.down : graph.up},
        opposite_{is_down ? graph.up : graph.down},
        is_down_{is_down},
        with_self_{with_self},
        reached_{graph.vertex_rows.size()},
        leads_on_{graph.vertex_rows.size()},
        targets_{graph.kinds.size()} {}

  Nodes from(Nodes context) override {
    search(context);
    out_.clear();
    // Growing by steps would touch twice as much fresh memory.
    if (reached_.list().size() > graph_.vertex_rows.size() / 4)
      out_.make_room(graph_.vertex_rows.size() + side_.rows.size());
    for (const Index vertex : sorted_reached()) out_.add(graph_.vertex_rows[vertex]);
    add_starts(context);
    for (const Index vertex : sorted_reached()) out_.append(side_.rows_at(vertex));
    for (const NodeId row : context) {
      if (start_of(row) != row) out_.add(start_of(row));
    }
    return with_self_ ? both_.unite(out_.finish(), context) : out_.finish();
  }

  Nodes sources(Nodes context, Nodes targets) override {
    targets_.assign(targets);
    search(context);
    add_starts(context);
    leads_on_.clear();
    const auto is_target = [this](NodeId row) { return targets_.has(row); };
    const auto vertex_is_target = [&](Index vertex) {
      return is_target(graph_.vertex_rows[vertex]);
    };
    for (const Index vertex : sorted_reached()) {
      if (std::ranges::any_of(side_.rows_at(vertex), is_target) ||
          std::ranges::any_of(side_.far_from(vertex), vertex_is_target)) {
        leads_on_.add(vertex);
      }
    }
    // From one node, the arcs that enter what it reaches may be far more than those it takes.
    const bool is_alone = context.size() == 1;
    if (!is_alone) leads_on_.spread(opposite_, [this](Index far) { return reached_.has(far); });
    return kept_.select(context, [&](NodeId row) {
      const NodeId start = start_of(row);
      if ((with_self_ && is_target(row)) || (start != row && is_target(start))) return true;
      if (start == root_id) {
        return is_down_ &&
               (!leads_on_.list().empty() || std::ranges::any_of(graph_.vertex_rows, is_target));
      }
      if (graph_.kinds[start] == Kind::property) return false;
      const Index vertex = side_.vertex_of[start];
      return (is_alone ? !leads_on_.list().empty() : leads_on_.has(vertex)) ||
             (graph_.kinds[start] == Kind::edge && vertex_is_target(vertex));
    });
  }

 private:
  /// The way up from a property is through its owner.
  NodeId start_of(NodeId row) const {
    return !is_down_ && graph_.kinds[row] == Kind::property ? graph_.nodes->parent[row] : row;
  }

  /// Marks the vertices that one move or more lead to.
  void search(Nodes context) {
    reached_.clear();
    for_each_watched(context, [this](NodeId given) {
      const NodeId row = start_of(given);
      if (graph_.kinds[row] == Kind::edge) reached_.add(side_.vertex_of[row]);
      // The properties of one vertex stand together, and it is left once for them all.
      if (graph_.kinds[row] == Kind::vertex && std::exchange(last_left_, row) != row) {
        for (const Index far : side_.far_from(side_.vertex_of[row])) reached_.add(far);
      }
      if (row == root_id && is_down_) {
        for (Index vertex = 0; vertex < graph_.vertex_rows.size(); ++vertex) reached_.add(vertex);
      }
    });
    last_left_ = no_node;
    reached_.spread(side_, [](Index) { return true; });
  }

  /// After this, the marks are all the vertices whose arcs are taken.
  void add_starts(Nodes context) {
    for (const NodeId row : context) {
      if (graph_.kinds[start_of(row)] == Kind::vertex) reached_.add(side_.vertex_of[start_of(row)]);
    }
  }

  Nodes sorted_reached() {
    sorted_.clear();
    sorted_.add_each(reached_.list());
    return sorted_.finish();
  }

  const Network& graph_;
  const Side& side_;
  const Side& opposite_;
  bool is_down_;
  bool with_self_;
  NodeId last_left_ = no_node;
  Marks reached_;
  /// The vertices from which one move or more lead to a target.
  Marks leads_on_;
  Marks targets_;
  NodeBuffer sorted_;
  NodeBuffer out_;
  NodeBuffer both_;
  NodeBuffer kept_;
};

/// An edge has one position, that of its own row, whichever ways it was reached. All those ways are
/// kept, so that the next step goes on along them.
class ByItemPosition final : public CollectionOperator {
 public:
  ByItemPosition(OperatorPtr rows, OperatorPtr predicate, const Network& graph, const Store& of)
      : CollectionOperator{of, "by position", operators(std::move(rows), std::move(predicate))},
        graph_{graph} {}

  Nodes nodes(Focus focus) override {
    const Nodes rows = operand(0).nodes(focus);
    items_.clear();
    for (const NodeId row : rows) items_.add(graph_.originals[row]);
    const Nodes items = items_.finish();
    return buffer().select_watched(rows, [&](NodeId row) {
      const auto before = std::ranges::lower_bound(items, graph_.originals[row]) - items.begin();
      return operand(1).boolean(
          {row, static_cast<std::uint32_t>(before + 1), static_cast<std::uint32_t>(items.size())});
    });
  }

 private:
  const Network& graph_;
  NodeBuffer items_;
};

}  // namespace

const Network& Network::of(const Store& store) {
  const Topology* const topology = store.contents().topology.get();
  if (topology == nullptr || typeid(*topology) != typeid(Network))
    throw UsageError{"this node is not of a graph"};
  return static_cast<const Network&>(*topology);
}

HopPtr Network::hop(const StepSyntax& step, const Evaluation& evaluation) const {
  switch (step.axis) {
    case Axis::self: return to_self(*this, step.axis_name == any_vertex);
    case Axis::child: return child_or_parent(*this, down);
    case Axis::parent: return child_or_parent(*this, up);
    case Axis::attribute: return to_properties(*this);
    case Axis::descendant:
    case Axis::descendant_or_self:
    case Axis::ancestor:
    case Axis::ancestor_or_self:
      return std::make_unique<Reach>(*this, !is_reverse(step.axis), includes_self(step.axis));
    default: return along_label(*this, tags_of_axis(step, *this, evaluation.program));
  }
}

OperatorPtr Network::test(const StepSyntax& step, const Evaluation& evaluation) const {
  return computed("is " + to_string(step.test), {},
                  [this, passing = tags_passing(step, *this, evaluation.program)](Focus focus) {
                    return passing[tag_of[focus.node]] != 0;
                  });
}

OperatorPtr Network::by_position(OperatorPtr rows, OperatorPtr predicate,
                                 const Store& store) const {
  return std::make_unique<ByItemPosition>(std::move(rows), std::move(predicate), *this, store);
}

NodeId Network::find(std::string_view id) const {
  const auto& ids = ids_.get([this] {
    std::unordered_map<std::string_view, NodeId> all;
    for (const auto& [row, text] : nodes->own_texts) {
      if (originals[row] == row) all.emplace(nodes->value(text), row);
    }
    return all;
  });
  auto found = ids.find(id);
  const std::size_t colon = id.find(':');
  if (found == ids.end() && colon != std::string_view::npos) {
    if (const auto bound = prefixes.find(id.substr(0, colon)); bound != prefixes.end())
      found = ids.find(bound->second + std::string{id.substr(colon + 1)});
  }
  for (const std::string& base : bases) {
    if (found == ids.end() && !id.empty()) found = ids.find(resolve_iri(id, base));
  }
  return found == ids.end() ? no_node : found->second;
}

}  // namespace goddag::detail::property_graph
