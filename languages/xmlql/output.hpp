// Builds the result, adding to a set only what it lacks.
#pragma once

#include "languages/xmlql/arena.hpp"
#include "languages/xmlql/budget.hpp"
#include "languages/xmlql/result_node.hpp"

#include <goddag/query.hpp>

#include <optional>
#include <set>

namespace goddag::detail::ql {

/// Adds content to an element, once for each time that the query makes that.
class Filling {
 public:
  explicit Filling(ResultNode& parent) : parent_{parent} {}

  /// A space is to part what comes next from what was added before, if either is text.
  void want_space() { wants_space_ = has_added_; }
  /// What a block's next row adds may repeat nothing that is there.
  void begin_row() {
    if (!offered_.empty()) offered_ = {};
  }

 private:
  friend class Output;

  ResultNode& parent_;
  /// How often it has offered each piece of text or of copied content.
  std::unordered_map<Interner::Index, std::uint32_t> offered_;
  bool has_added_ = false;
  bool wants_space_ = false;
};

class Output {
 public:
  Output(Values& values, Budget& budget, const Environment& environment, bool unordered)
      : values_{values}, budget_{budget}, environment_{environment}, unordered_{unordered} {}

  ResultNode& element(XmlName name);
  /// The key is that of the arguments.
  Identity& identity(std::string_view function, Key key);
  /// The same one each time.
  ResultNode& element(XmlName name, Identity& identity, const NewName& id_name);

  /// An element that has the attribute already keeps its value, but gains references.
  void set(ResultNode& element, XmlName name, std::string_view value, Identity* target = nullptr);

  // Beneath a Skolem ID, and anywhere in the unordered model, these add nothing that is there. But
  // text and copied content may repeat as often as they do within one filling.
  void add(Filling& to, ResultNode& child);
  void add_text(Filling& to, std::string_view text);
  void add_copy(Filling& to, Bound value);

 private:
  ResultNode& make(NodeKind kind, XmlName name, std::string_view text);
  ResultNode& copy(InputDocument& input, NodeId row);
  void add_content(Filling& to, InputDocument& input, NodeId parent);
  bool is_set(const ResultNode& element) const { return unordered_ || element.shared != nullptr; }
  /// The number of the pair of an element and what `describe` appends.
  template <typename Describe>
  Interner::Index member(const ResultNode& element, Describe describe);
  bool is_new(Filling& to, ResultNode& child, bool may_repeat);
  void append(Filling& to, ResultNode& child);

  Values& values_;
  Budget& budget_;
  const Environment& environment_;
  bool unordered_;
  Arena arena_;
  /// By Key.
  std::vector<Identity*> identity_of_;
  /// Pairs of an element and a description, and by their numbers how many such members the element
  /// has.
  Interner members_;
  std::vector<std::uint32_t> member_counts_;
  std::string scratch_;
  std::set<std::string_view> conflicts_;
};

}  // namespace goddag::detail::ql
