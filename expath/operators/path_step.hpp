#pragma once

#include "expath/operators/operator.hpp"
#include "goddag/order.hpp"

#include <memory>
#include <optional>

namespace goddag::detail {

/// A step of a path, taken from a whole context at a time. Results are valid until the next call,
/// and for as long as the context.
class PathStep {
 public:
  explicit PathStep(const Store& store) : store_{store} {}
  PathStep(const PathStep&) = delete;
  PathStep& operator=(const PathStep&) = delete;
  virtual ~PathStep() = default;

  virtual Nodes apply(Nodes context) = 0;
  /// The nodes of the context from which the step reaches anything.
  virtual Nodes sources(Nodes context) = 0;

  // Questions about the result of apply(), which a step may answer without making all of it.
  virtual bool any(Nodes context) { return !apply(context).empty(); }
  virtual std::size_t count(Nodes context) { return apply(context).size(); }
  virtual NodeId first(Nodes context) { return first_in_document(store_, apply(context)); }
  virtual Nodes ends(Nodes context, Ends) { return apply(context); }

  // See Operator. They describe the step as a predicate, where sources() serves as filter().
  virtual void expect_no_attributes() {}
  virtual std::optional<PlainJoin> as_join() const { return std::nullopt; }
  virtual std::optional<Nodes> must_touch(std::size_t) { return std::nullopt; }

  virtual void explain(Outline& outline) const = 0;

 protected:
  const Store& store_;
};

using StepPtr = std::unique_ptr<PathStep>;

}  // namespace goddag::detail
