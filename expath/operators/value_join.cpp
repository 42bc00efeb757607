#include "expath/operators/value_join.hpp"

#include "expath/thresholds.hpp"

#include <algorithm>
#include <cassert>
#include <unordered_map>
#include <utility>

namespace goddag::detail {
namespace {

class ValueJoin final : public BooleanOperator {
 public:
  ValueJoin(Operators from, std::unique_ptr<Step> step, const Store& store)
      : BooleanOperator{"= (hash join along an axis)", std::move(from)},
        step_{std::move(step)},
        store_{store} {
    assert(operand(0).type() == Type::string || operand(0).type() == Type::collection);
  }

  bool boolean(Focus focus) override {
    if (!std::exchange(is_grouped_, true)) group();
    if (operand(0).type() == Type::string) return reaches(focus.node, operand(0).string(focus));
    return std::ranges::any_of(operand(0).nodes(focus), [&](NodeId id) {
      return reaches(focus.node, store_.string_value(id));
    });
  }

  void explain(Outline& outline) const override {
    outline.add(label(), [&] {
      operand(0).explain(outline);
      step_->explain(outline);
      operand(1).explain(outline);
    });
  }

 private:
  struct Group {
    NodeVector members;
    std::unique_ptr<AxisSearch> search;
  };

  void group() {
    for_each_watched(step_->passing_candidates(), [&](NodeId candidate) {
      for (const NodeId id : operand(1).nodes({candidate})) {
        NodeVector& members = groups_[store_.string_value(id)].members;
        if (members.empty() || members.back() != candidate) members.push_back(candidate);
      }
    });
  }

  bool reaches(NodeId from, std::string_view value) {
    const auto found = groups_.find(value);
    if (found == groups_.end()) return false;
    auto& [members, search] = found->second;
    if (members.size() <= threshold::small_group)
      return !AxisSearch{store_, step_->axis(), members}.find(from, 1).empty();
    if (!search) search = std::make_unique<AxisSearch>(store_, step_->axis(), members);
    return !search->find(from, 1).empty();
  }

  std::unique_ptr<Step> step_;
  const Store& store_;
  bool is_grouped_ = false;
  std::unordered_map<std::string_view, Group> groups_;
};

}  // namespace

OperatorPtr value_join(OperatorPtr left, std::unique_ptr<Step> step, OperatorPtr rest,
                       const Store& store) {
  return std::make_unique<ValueJoin>(operators(std::move(left), std::move(rest)), std::move(step),
                                     store);
}

}  // namespace goddag::detail
