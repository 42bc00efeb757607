#pragma once

#include "expath/held_sequence.hpp"
#include "expath/program.hpp"
#include "expath/slots.hpp"

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>

namespace goddag::detail {

class Routine;
struct Evaluation;

/// What all the plans of one evaluation share.
struct Session {
  explicit Session(const Evaluation& outermost) : top{outermost} {}

  /// Keeps a document that the query has read or made, and returns its root.
  Item adopt(Document document);

  const Evaluation& top;
  Slot current;
  /// Those that items may lie in. Results share the list, and so keep them alive.
  std::shared_ptr<Documents> documents;
  std::deque<MemoryCharge> charges;
  /// What doc() and its like have read, by function and file, since each must give the same again.
  std::map<std::string, Sequence> files_read;
  /// By their places in the query, and for a named function by its name and arity too.
  std::map<std::string, std::shared_ptr<Routine>> routines;
  /// The stack's address at the outermost call of a function item; 0 outside one.
  std::uintptr_t stack_base = 0;
  std::optional<Item> now;
  bool has_hinted = false;
};

/// What a plan works on, which outlives the plan.
struct Evaluation {
  Evaluation(const Program& of, const Store& on, const Environment& with)
      : program{of}, store{on}, environment{with}, outermost_{*this} {}
  /// A part of another evaluation. It has slots of its own, unless it is given those to share.
  Evaluation(const Evaluation& outer, const Program& of, const Store& on, Frame* shared = nullptr)
      : program{of},
        store{on},
        environment{outer.environment},
        outermost_{outer.outermost_},
        shared_frame_{shared} {}
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;
  ~Evaluation() = default;

  /// Made when first asked for, as a query in XPath 1.0 has no use for it.
  Session& session() const;
  Frame& frame() const { return shared_frame_ != nullptr ? *shared_frame_ : own_frame_; }
  Slot& slot(SlotId id) const { return id == current_slot ? session().current : frame()[id]; }
  /// Watches the variables of an expression.
  Changes changes_of(const Expression& expression) const;
  /// Says which node current() is.
  void start_at(NodeId id) const;

  const Program& program;
  const Store& store;
  const Environment& environment;
  const StaticContext context{program.options.xpath31, program.options.strict_namespaces,
                              &program.options.namespaces, &store};
  /// The same for the definitions of axes, by their names; filled as they are planned.
  mutable std::map<std::string, std::unique_ptr<Evaluation>> of_axes = {};

 private:
  const Evaluation& outermost_;
  mutable std::unique_ptr<Session> session_;
  mutable NodeId start_ = root_id;
  Frame* shared_frame_ = nullptr;
  mutable Frame own_frame_;
};

/// The empty document that stands in where there is no context item.
const Store& absent_document();

}  // namespace goddag::detail
