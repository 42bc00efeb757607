#include "expath/evaluation.hpp"

#include "goddag/access.hpp"

#include <goddag/builder.hpp>

namespace goddag::detail {

Item Session::adopt(Document document) {
  // A rough figure, which only has to stop a loop that makes documents without end.
  constexpr std::size_t bytes_per_row = 48;
  constexpr std::size_t bytes_per_document = 4096;
  const Store& store = Access::store(document);
  charges.emplace_back(bytes_per_document + store.contents().text.size() +
                       store.nodes().values.size() + bytes_per_row * store.nodes().size());
  documents->push_back(std::move(document));
  return Item::node(store, root_id);
}

Session& Evaluation::session() const {
  std::unique_ptr<Session>& shared = outermost_.session_;
  if (shared) return *shared;
  shared = std::make_unique<Session>(outermost_);
  shared->documents =
      std::make_shared<Documents>(1, Access::document(outermost_.store.shared_from_this()));
  outermost_.start_at(outermost_.start_);
  return *shared;
}

Changes Evaluation::changes_of(const Expression& expression) const {
  Changes changes;
  for (const SlotId id : expression.variables) changes.watch(slot(id));
  return changes;
}

void Evaluation::start_at(NodeId id) const {
  start_ = id;
  if (session_) session_->current.bind(Item::node(store, id));
}

const Store& absent_document() {
  static const Document empty = Builder{""}.add_ranges("none", {}).build();
  return Access::store(empty);
}

}  // namespace goddag::detail
