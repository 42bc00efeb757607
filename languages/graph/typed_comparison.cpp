// Comparisons that heed the types of properties. XPath has only texts, to which a date and an
// infinity are no numbers, and for which a property that is false is there and therefore true.
#include "expath/operators/computed.hpp"
#include "goddag/utf8.hpp"
#include "languages/graph/names.hpp"
#include "languages/graph/network.hpp"
#include "parsers/decimal.hpp"
#include "parsers/graph/moment.hpp"

#include <algorithm>
#include <cmath>
#include <compare>
#include <span>
#include <tuple>

namespace goddag::detail::property_graph {
namespace {

using Relation = Expression::Kind;

bool satisfies(std::partial_ordering order, Relation relation) {
  switch (relation) {
    case Relation::equal: return std::is_eq(order);
    case Relation::not_equal: return !std::is_eq(order);
    case Relation::less: return std::is_lt(order);
    case Relation::less_equal: return std::is_lteq(order);
    case Relation::greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

bool is_ordering(Relation relation) {
  return relation != Relation::equal && relation != Relation::not_equal;
}

/// A place on one of the scales by which values are ordered.
struct ScalePoint {
  enum class Scale : std::uint8_t { number, date, time_of_day };

  Scale scale;
  double value;
  std::int32_t nanoseconds = 0;

  auto key() const { return std::tuple{scale, value, nanoseconds}; }
};

/// The stretch of a sorted list that has a key.
template <typename Member, typename Key, typename KeyOf>
std::span<const Member> stretch_with(const std::vector<Member>& list, const Key& key,
                                     KeyOf key_of) {
  return {std::ranges::lower_bound(list, key, {}, key_of),
          std::ranges::upper_bound(list, key, {}, key_of)};
}

/// One value, in each way that it can be read.
struct TypedValue {
  std::string_view text;
  ValueType type = ValueType::string;
  double number = not_a_number;
  std::optional<ScalePoint> moment = {};

  bool is_temporal() const { return type == ValueType::date || type == ValueType::time; }
};

/// GraphML has no type for dates, and a query has none either, so any text may be one.
std::optional<ScalePoint> moment_in(std::string_view text, ValueType type, std::string_view zone) {
  text = trim(text);
  const bool is_text = type == ValueType::string;
  std::optional<Moment> found;
  if (type == ValueType::time || (is_text && text.find(':') == 2)) {
    found = parse_time_of_day(text, zone);
  } else if (type == ValueType::date || is_text) {
    found = parse_date(text, zone);
  }
  if (!found) return std::nullopt;
  return ScalePoint{
      found->is_time_of_day ? ScalePoint::Scale::time_of_day : ScalePoint::Scale::date,
      static_cast<double>(found->seconds), found->nanoseconds};
}

/// Holds if it does for some value on the left and some on the right. Those on the right are
/// sorted, so that each on the left is tried with only the few that could decide.
class TypedComparison final : public BooleanOperator {
 public:
  TypedComparison(Relation relation, Comparand left, Comparand right, const Network& graph,
                  const Store& store)
      : BooleanOperator{std::string{to_string(relation)},
                        operators(std::move(left.value), std::move(right.value))},
        graph_{graph},
        store_{store},
        relation_{relation},
        is_numeric_{operand(0).type() == Type::number || operand(1).type() == Type::number},
        right_is_constant_{right.is_constant} {}

  bool boolean(Focus focus) override {
    if (!right_is_known_) read_right(focus);
    right_is_known_ = right_is_constant_;
    return any_value(operand(0), focus, [this](const TypedValue& left) { return holds(left); });
  }

 private:
  struct Placing {
    ScalePoint point;
    const TypedValue* value;

    auto key() const { return point.key(); }
    ScalePoint::Scale scale() const { return point.scale; }
  };
  static constexpr std::size_t few = 4;

  template <typename Test>
  bool any_value(Operator& side, Focus focus, Test test) const {
    if (side.type() == Type::number) return test({{}, ValueType::real, side.number(focus)});
    if (side.type() == Type::string) {
      const std::string_view text = side.string(focus);
      return test({text, ValueType::string, parse_number(text), moment_of(text, {})});
    }
    return std::ranges::any_of(side.nodes(focus), [&](NodeId row) {
      const Field& field = graph_.tag(row).field;
      const std::string_view text = store_.string_value(row);
      return test({text, field.type, graph_.number(row, store_), moment_of(text, field)});
    });
  }

  std::optional<ScalePoint> moment_of(std::string_view text, const Field& field) const {
    if (is_numeric_) return std::nullopt;
    return moment_in(text, field.type, field.zone == none ? "" : graph_.symbols[field.zone]);
  }

  void read_right(Focus focus) {
    right_.clear();
    points_.clear();
    any_value(operand(1), focus, [this](const TypedValue& value) {
      right_.push_back(value);
      return false;
    });
    if (right_.size() <= few) return;
    const auto key = [](const TypedValue& value) {
      return std::tuple{value.text, value.type, value.moment ? value.moment->value : 0};
    };
    std::ranges::sort(right_, {}, key);
    const auto is_same = [&](const TypedValue& a, const TypedValue& b) { return key(a) == key(b); };
    right_.erase(std::unique(right_.begin(), right_.end(), is_same), right_.end());
    for (const TypedValue& value : right_) {
      if (!std::isnan(value.number))
        points_.push_back({{ScalePoint::Scale::number, value.number}, &value});
      if (value.moment) points_.push_back({*value.moment, &value});
    }
    std::ranges::sort(points_, {}, &Placing::key);
  }

  /// Texts are equal only as they are written, unless a file gives one of them a type.
  std::partial_ordering order_of(const TypedValue& a, const TypedValue& b) const {
    if (is_numeric_ || (a.type == ValueType::non_finite && b.type == ValueType::non_finite))
      return a.number <=> b.number;
    const std::partial_ordering in_time = a.moment && b.moment && a.moment->scale == b.moment->scale
                                              ? a.moment->key() <=> b.moment->key()
                                              : std::partial_ordering::unordered;
    const bool is_typed = a.is_temporal() || b.is_temporal();
    if (is_typed && in_time != std::partial_ordering::unordered) return in_time;
    if (!is_ordering(relation_)) return a.text <=> b.text;
    return std::isnan(a.number) || std::isnan(b.number) ? in_time : a.number <=> b.number;
  }

  bool holds(const TypedValue& left) const {
    const auto with = [&](const TypedValue& right) {
      return satisfies(order_of(left, right), relation_);
    };
    // Among different values, one that is unequal is soon found.
    if (right_.size() <= few || relation_ == Relation::not_equal)
      return std::ranges::any_of(right_, with);
    const auto with_some_near = [&](const ScalePoint& point) {
      if (relation_ == Relation::equal) {
        return std::ranges::any_of(stretch_with(points_, point.key(), &Placing::key), with,
                                   [](const Placing& each) { return *each.value; });
      }
      const auto scale = stretch_with(points_, point.scale, &Placing::scale);
      return !scale.empty() && (with(*scale.front().value) || with(*scale.back().value));
    };
    return (!std::isnan(left.number) && with_some_near({ScalePoint::Scale::number, left.number})) ||
           (left.moment && with_some_near(*left.moment)) ||
           std::ranges::any_of(stretch_with(right_, left.text, &TypedValue::text), with);
  }

  const Network& graph_;
  const Store& store_;
  Relation relation_;
  bool is_numeric_;
  bool right_is_constant_;
  bool right_is_known_ = false;
  std::vector<TypedValue> right_;
  std::vector<Placing> points_;
};

/// Whether it is a path to a key that has booleans as values.
bool names_booleans(const Expression* side, const Network& graph, const Program& program) {
  if (side == nullptr || side->steps.empty()) return false;
  const StepSyntax& last = side->steps.back();
  if (last.axis != Axis::attribute) return false;
  const TagSet passing = tags_passing(last, graph, program);
  for (std::size_t tag = 0; tag < passing.size(); ++tag) {
    if (passing[tag] != 0 && graph.tags[tag].field.type == ValueType::boolean) return true;
  }
  return false;
}

/// Booleans compare by their values, so that one that is missing is neither true nor false. All
/// other collections are true unless they are empty, as in XPath.
OperatorPtr comparison_with_truth(Relation relation, Comparand left, Comparand right,
                                  const Network& graph, const Evaluation& evaluation) {
  const bool wants_booleans = names_booleans(left.syntax, graph, evaluation.program);
  Operator& items = *left.value;
  Operator& truth = *right.value;
  return computed(
      std::string{to_string(relation)}, operators(std::move(left.value), std::move(right.value)),
      [&items, &truth, &graph, &store = evaluation.store, relation, wants_booleans](Focus focus) {
        const double wanted = truth.number(focus);
        const Nodes rows = items.nodes(focus);
        bool by_value = wants_booleans;
        for (const NodeId row : rows) {
          if (graph.tag(row).field.type != ValueType::boolean) continue;
          if (satisfies(graph.number(row, store) <=> wanted, relation)) return true;
          by_value = true;
        }
        return !by_value && satisfies((rows.empty() ? 0.0 : 1.0) <=> wanted, relation);
      });
}

}  // namespace

double Network::number(NodeId id, const Store& store) const {
  const std::string_view text = store.string_value(id);
  switch (tag(id).field.type) {
    case ValueType::boolean: return text == "true" ? 1 : 0;
    case ValueType::non_finite: return parse_decimal(text).value_or(not_a_number);
    default: return parse_number(text);
  }
}

OperatorPtr Network::compare(Relation relation, Comparand left, Comparand right,
                             const Evaluation& evaluation) const {
  const auto either_is = [&](Type type) {
    return left.value->type() == type || right.value->type() == type;
  };
  const auto is_beyond_xpath = [](const Tag& each) {
    const ValueType type = each.field.type;
    return type != ValueType::string && type != ValueType::integer && type != ValueType::real;
  };
  const bool has_types = either_is(Type::collection) && std::ranges::any_of(tags, is_beyond_xpath);
  const bool has_truth = either_is(Type::boolean);
  if (!has_types && (has_truth || either_is(Type::number) || !is_ordering(relation)))
    return comparison(relation, std::move(left), std::move(right), evaluation.store);
  if (has_truth ? left.value->type() == Type::boolean : left.is_constant) {
    std::swap(left, right);
    relation = mirrored(relation);
  }
  if (has_truth)
    return comparison_with_truth(relation, std::move(left), std::move(right), *this, evaluation);
  return std::make_unique<TypedComparison>(relation, std::move(left), std::move(right), *this,
                                           evaluation.store);
}

}  // namespace goddag::detail::property_graph
