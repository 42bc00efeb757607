#include "languages/arcs/bindings.hpp"

#include "expath/numbers.hpp"
#include "expath/watch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace goddag::detail::annotation {
namespace {

template <typename T>
bool stands_in(Op comparison, const T& left, const T& right) {
  switch (comparison) {
    case Op::equal: return left == right;
    case Op::unequal: return left < right || right < left;
    case Op::less: return left < right;
    default: return left <= right;
  }
}

}  // namespace

Bindings::Bindings(const Rule& rule, const Database& database, std::size_t max_tries)
    : rule_{rule}, database_{database}, values_(rule.variables.size()), max_tries_{max_tries} {
  std::unordered_map<std::string_view, Index> own;
  for (const std::string& text : rule.texts) {
    const auto next = static_cast<Index>(database.texts().size() + constants_.size());
    const Index known = database.find_text(text);
    constants_.push_back(known != none ? known : own.emplace(text, next).first->second);
  }
  for (const auto& pattern : rule.patterns) matchers_.push_back(std::make_unique<Matcher>(pattern));
}

void Bindings::check_limits() const {
  checkpoint();
  if (tries_ <= max_tries_) return;
  throw LimitError{
      fmt::format("the query tried more matches than the limit of {}; relate its "
                  "clauses by nodes, arcs or times, or raise the limit on rows",
                  max_tries_)};
}

std::string_view Bindings::text(Datum datum) const {
  const std::size_t known = database_.texts().size();
  return datum < known ? database_.texts()[datum] : rule_.texts[datum - known];
}

std::string Bindings::shown(Datum datum, Sort sort) const {
  switch (sort) {
    case Sort::node: return database_.node_name(static_cast<Index>(datum));
    case Sort::arc: return database_.arc_name(static_cast<Index>(datum));
    case Sort::timeline: return database_.timelines()[datum].name;
    default: return std::string{text(datum)};
  }
}

Datum Bindings::value(const Formula& formula) {
  const auto operand = [&] { return static_cast<Index>(value(formula.operands[0])); };
  switch (formula.op) {
    case Op::variable: return values_[formula.index];
    case Op::text: return constants_[formula.index];
    case Op::this_arc: return this_arc_;
    case Op::start: return database_.arcs()[operand()].from;
    case Op::end: return database_.arcs()[operand()].to;
    case Op::type: return database_.arcs()[operand()].type;
    case Op::label: return database_.arcs()[operand()].label;
    case Op::timeline: return database_.timeline_of(operand());
    case Op::attribute: {
      const Index found = database_.attribute(operand(), constants_[formula.index]);
      return found == none ? absent : found;
    }
    default: break;
  }
  const double result = number(formula);
  return std::isfinite(result) ? std::bit_cast<Datum>(result == 0 ? 0.0 : result) : absent;
}

double Bindings::number(const Formula& formula) {
  const auto operand = [&](std::size_t at) { return number(formula.operands[at]); };
  const auto anchor = [&] {
    return database_.anchor(static_cast<Index>(value(formula.operands[0])));
  };
  switch (formula.op) {
    case Op::number: return formula.number;
    case Op::time: {
      const speech::Anchor node = anchor();
      return node.is_timed() ? node.ante : not_a_number;
    }
    case Op::ante:
    case Op::post: {
      const double bound = formula.op == Op::ante ? anchor().ante : anchor().post;
      return std::isfinite(bound) ? bound : not_a_number;
    }
    case Op::add: return operand(0) + operand(1);
    case Op::subtract: return operand(0) - operand(1);
    case Op::multiply: return operand(0) * operand(1);
    case Op::divide: return operand(0) / operand(1);
    default: break;
  }
  const Datum datum = value(formula);
  if (datum == absent) return not_a_number;
  return formula.sort == Sort::number ? std::bit_cast<double>(datum) : parse_number(text(datum));
}

bool Bindings::compare(const Formula& comparison) {
  const Op op = comparison.op;
  const Formula& left = comparison.operands[0];
  const Formula& right = comparison.operands[1];
  if (left.sort == Sort::number || right.sort == Sort::number)
    return stands_in(op, number(left), number(right));
  const Datum one = value(left);
  const Datum other = value(right);
  if (one == absent || other == absent) return false;
  if (left.sort != right.sort)
    return stands_in(op, shown(one, left.sort), shown(other, right.sort));
  if (op == Op::equal || op == Op::unequal) return (one == other) == (op == Op::equal);
  if (left.sort == Sort::node) {
    return stands_in(op, one, other) &&
           database_.is_at_or_before(static_cast<Index>(one), static_cast<Index>(other));
  }
  if (left.sort != Sort::text) return stands_in(op, one, other);
  const double first = parse_number(text(one));
  const double second = parse_number(text(other));
  if (std::isnan(first) || std::isnan(second)) return stands_in(op, text(one), text(other));
  return stands_in(op, first, second);
}

bool Bindings::relate(Op relation, const Arc& one, const Arc& other) const {
  if (relation == Op::s_incl)
    return database_.has_path(one.from, other.from) && database_.has_path(other.to, one.to);
  if (relation == Op::subinterval)
    return database_.is_at_or_before(other.from, one.from) &&
           database_.is_at_or_before(one.to, other.to);
  const bool has_instant = one.from == one.to || other.from == other.to;
  return (has_instant || (one.from != other.to && other.from != one.to)) &&
         database_.is_at_or_before(one.from, other.to) &&
         database_.is_at_or_before(other.from, one.to);
}

bool Bindings::holds(const Formula& condition) {
  const std::vector<Formula>& operands = condition.operands;
  const auto is_true = [this](const Formula& each) { return holds(each); };
  switch (condition.op) {
    case Op::all: return std::ranges::all_of(operands, is_true);
    case Op::any: return std::ranges::any_of(operands, is_true);
    case Op::negation: return !holds(operands[0]);
    case Op::matches: {
      const Datum subject = value(operands[0]);
      return subject != absent && matchers_[condition.index]->matches(text(subject));
    }
    case Op::ovlp:
    case Op::subinterval:
    case Op::s_incl:
      return relate(condition.op, database_.arcs()[value(operands[0])],
                    database_.arcs()[value(operands[1])]);
    default: return compare(condition);
  }
}

bool Bindings::hold_of(Index arc, const std::vector<Formula>& conditions) {
  this_arc_ = arc;
  return std::ranges::all_of(conditions, [this](const Formula& each) { return holds(each); });
}

}  // namespace goddag::detail::annotation
