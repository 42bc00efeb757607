// The values of what is bound: their texts, their order, and keys by which they are hashed.
#pragma once

#include "goddag/interner.hpp"
#include "languages/xmlql/bound.hpp"

#include <compare>
#include <deque>
#include <string>
#include <string_view>

namespace goddag::detail::ql {

class Values {
 public:
  enum class Likeness : std::uint8_t {
    /// As a condition between unquoted operands compares: 1.0 is 1.
    numeric,
    /// As joins, groups and identities do, where 1.10 must not become 1.1.
    literal,
  };

  explicit Values(bool unordered) : unordered_{unordered} {}

  /// Trimmed. Like all views here, it lasts as long as this object and the inputs.
  std::string_view text(Bound value);
  /// For any term but an aggregate.
  std::string_view text(const Term& term, const Slots& slots);
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

  /// Text is trimmed; markup is compared deeply. For an element, that of its content.
  Key content_key(Bound value, Likeness likeness);
  /// For an element, with its name and attributes.
  Key key(Bound value, Likeness likeness);
  Key text_key(std::string_view text, Likeness likeness = Likeness::literal);
  Key identity_key(Bound value);

  /// For a sequence of keys, which no text has. The sort says what the sequence is of.
  enum class Sort : char { content, element, attribute, identity, tuple, description, long_text };
  Key sequence_key(Sort sort, std::span<const Key> keys);
  /// For bytes that describe something, and that no text has either.
  Key description_key(std::string_view bytes);

 private:
  Key key_of_content(InputDocument& input, NodeId parent);
  Key key_of_element(InputDocument& input, NodeId element);

  bool unordered_;
  std::deque<std::string> kept_;
  Interner keys_;
  /// These are not copied, since the texts of nested elements would add up.
  std::unordered_map<std::string_view, Key> long_texts_;
  std::unordered_map<Key, std::string_view> oids_;
  std::unordered_map<std::uint32_t, std::string_view> numerals_;
  std::string scratch_;
};

/// Whether it is an element, or the content of one, that has elements in it.
bool has_markup(Bound value);

/// Two numbers compare as numbers, exactly however long they are, and two other texts by code
/// point. A number and another text are unordered.
std::partial_ordering compare_texts(std::string_view a, std::string_view b);

/// The same for sorting, where numbers come first.
bool sorts_before(std::string_view a, std::string_view b);

}  // namespace goddag::detail::ql
