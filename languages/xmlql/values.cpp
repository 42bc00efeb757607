#include "languages/xmlql/values.hpp"

#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace goddag::detail::ql {
namespace {

/// A number as XPath writes one, less the zeros that say nothing.
struct Numeral {
  bool negative;
  std::string_view whole;
  std::string_view fraction;
};

std::optional<Numeral> as_numeral(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t point = std::min(text.find_first_not_of("0123456789"), text.size());
  std::string_view whole = text.substr(0, point);
  std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  if ((point < text.size() && text[point] != '.') || (whole.empty() && fraction.empty()) ||
      fraction.find_first_not_of("0123456789") != text.npos)
    return std::nullopt;
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  return Numeral{negative && !(whole.empty() && fraction.empty()), whole, fraction};
}

std::strong_ordering compare_numerals(const Numeral& a, const Numeral& b) {
  if (a.negative != b.negative) return b.negative <=> a.negative;
  const auto size = [](const Numeral& number) {
    return std::tuple{number.whole.size(), number.whole, number.fraction};
  };
  return a.negative ? size(b) <=> size(a) : size(a) <=> size(b);
}

void make_set(std::vector<Key>& keys) {
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
}

}  // namespace

std::string_view Values::text(Bound value) {
  const Store& store = value.input->store;
  if (value.kind == Bound::Kind::tag) return store.qualified_name(value.row);
  if (value.kind == Bound::Kind::index) {
    std::string_view& numeral = numerals_[value.number];
    return numeral.empty() ? numeral = keep(std::to_string(value.number)) : numeral;
  }
  const std::string_view whole = store.string_value(value.row).substr(value.number);
  return value.kind == Bound::Kind::token ? whole.substr(0, whole.find_first_of(whitespace))
                                          : trim(whole);
}

std::string_view Values::text(const Term& term, const Slots& slots) {
  if (term.kind == Term::Kind::text) return term.text;
  const Bound value = slots[term.variable];
  if (term.kind != Term::Kind::oid) return text(value);
  std::string_view& oid = oids_[identity_key(value)];
  return oid.empty() ? oid = keep(fmt::format("o{}.{}", value.input->number, value.row)) : oid;
}

Key Values::text_key(std::string_view text, Likeness likeness) {
  text = trim(text);
  const std::optional<Numeral> number =
      likeness == Likeness::numeric ? as_numeral(text) : std::nullopt;
  constexpr std::size_t long_text = 256;
  if (!number && text.size() < long_text) return keys_.add(text);
  if (!number) {
    const Key serial = long_texts_.try_emplace(text, long_texts_.size()).first->second;
    return sequence_key(Sort::long_text, {&serial, 1});
  }
  scratch_.assign(number->negative ? 1 : 0, '-')
      .append(number->whole.empty() ? "0" : number->whole);
  if (!number->fraction.empty()) scratch_.append(".").append(number->fraction);
  return keys_.add(scratch_);
}

Key Values::sequence_key(Sort sort, std::span<const Key> keys) {
  // No UTF-8 has the first byte.
  scratch_.assign({'\xFF', static_cast<char>(sort)});
  scratch_.append(reinterpret_cast<const char*>(keys.data()), keys.size_bytes());
  return keys_.add(scratch_);
}

Key Values::identity_key(Bound value) {
  return sequence_key(Sort::identity,
                      std::array{static_cast<Key>(value.input->number), value.row, value.number});
}

Key Values::description_key(std::string_view bytes) {
  return keys_.add(scratch_.assign({'\xFF', static_cast<char>(Sort::description)}).append(bytes));
}

Key Values::key_of_element(InputDocument& input, NodeId element) {
  const NodeTable& nodes = input.store.nodes();
  std::vector<Key> parts;
  for (NodeId row = element + 1, end = nodes.first_child(element); row < end; ++row) {
    const Name& name = nodes.name(row);
    parts.push_back(
        sequence_key(Sort::attribute, std::array{text_key(name.uri), text_key(name.local()),
                                                 text_key(nodes.attribute_value(row))}));
  }
  std::ranges::sort(parts);
  const Name& name = nodes.name(element);
  parts.insert(parts.end(), {text_key(name.uri), text_key(name.local()),
                             content_key({&input, element}, Likeness::literal)});
  return sequence_key(Sort::element, parts);
}

Key Values::key_of_content(InputDocument& input, NodeId parent) {
  if (const auto known = input.keys.find(parent); known != input.keys.end()) return known->second;
  std::vector<Key> children;
  for_each_child(input.store, parent, [&](NodeId row) {
    const Label label = input.store.nodes().label[row];
    if (label.is_element()) children.push_back(key_of_element(input, row));
    if (label.is_text()) children.push_back(text_key(input.store.string_value(row)));
  });
  std::erase(children, text_key({}));
  if (unordered_) make_set(children);
  return input.keys[parent] = sequence_key(Sort::content, children);
}

Key Values::content_key(Bound value, Likeness likeness) {
  return has_markup(value) ? key_of_content(*value.input, value.row)
                           : text_key(text(value), likeness);
}

Key Values::key(Bound value, Likeness likeness) {
  const bool is_element = value.kind == Bound::Kind::element &&
                          value.input->store.nodes().label[value.row].is_element();
  return is_element ? key_of_element(*value.input, value.row) : content_key(value, likeness);
}

bool has_markup(Bound value) {
  if (!value.is_node()) return false;
  const NodeTable& nodes = value.input->store.nodes();
  for (NodeId row = value.row + 1; row < nodes.after[value.row]; ++row) {
    if (nodes.label[row].is_element()) return true;
  }
  return false;
}

std::partial_ordering compare_texts(std::string_view a, std::string_view b) {
  const std::optional<Numeral> x = as_numeral(a);
  const std::optional<Numeral> y = as_numeral(b);
  if (x && y) return compare_numerals(*x, *y);
  return x || y ? std::partial_ordering::unordered : a <=> b;
}

bool sorts_before(std::string_view a, std::string_view b) {
  const std::partial_ordering order = compare_texts(a, b);
  return order == std::partial_ordering::unordered ? as_numeral(a).has_value() : std::is_lt(order);
}

}  // namespace goddag::detail::ql
