#include "expath/operators/value_set.hpp"

#include "expath/numbers.hpp"
#include "expath/thresholds.hpp"
#include "expath/work.hpp"

#include <algorithm>
#include <cmath>

namespace goddag::detail {

void ValueSet::reset(Nodes list) {
  list_ = list;
  if (!strings_.empty()) strings_ = {};
  lookups_ = 0;
  all_same_.reset();
  numbers_read_ = false;
}

bool ValueSet::has(std::string_view text) {
  if (list_.size() <= threshold::few_values || ++lookups_ <= threshold::few_values) {
    count_work(list_.size());
    return std::ranges::any_of(list_, [&](NodeId id) { return store_.string_value(id) == text; });
  }
  if (strings_.empty()) {
    count_work(list_.size());
    for (const NodeId id : list_) strings_.insert(store_.string_value(id));
  }
  return strings_.contains(text);
}

bool ValueSet::has_other_than(std::string_view text) {
  if (list_.empty()) return false;
  const std::string_view first = store_.string_value(list_.front());
  if (first != text) return true;
  if (!all_same_) {
    all_same_ =
        std::ranges::all_of(list_, [&](NodeId id) { return store_.string_value(id) == first; });
  }
  return !*all_same_;
}

void ValueSet::read_numbers() {
  count_work(list_.size());
  numbers_.clear();
  for (const NodeId id : list_) {
    const double number = parse_number(store_.string_value(id));
    if (!std::isnan(number)) numbers_.push_back(number);
  }
  std::ranges::sort(numbers_);
  numbers_read_ = true;
}

bool ValueSet::compares(double number, Expression::Kind kind) {
  using Kind = Expression::Kind;
  if (!numbers_read_) read_numbers();
  if (kind == Kind::not_equal && numbers_.size() < list_.size()) return true;
  if (numbers_.empty()) return false;
  switch (kind) {
    case Kind::equal: return !std::isnan(number) && std::ranges::binary_search(numbers_, number);
    case Kind::not_equal: return number != numbers_.front() || number != numbers_.back();
    case Kind::less: return number < numbers_.back();
    case Kind::less_equal: return number <= numbers_.back();
    case Kind::greater: return number > numbers_.front();
    default: return number >= numbers_.front();
  }
}

}  // namespace goddag::detail
