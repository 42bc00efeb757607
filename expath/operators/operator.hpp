// A plan is a tree of operators. It is made for one evaluation on one thread, so an operator may
// keep buffers, cursors and whatever does not change while the evaluation lasts.
#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/numbers.hpp"
#include "expath/values/sequence.hpp"
#include "goddag/store.hpp"

#include <goddag/value.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// XPath's context node, position and size. A context item that need not be a node is in a slot.
struct Focus {
  NodeId node;
  std::uint32_t position = 1;
  std::uint32_t size = 1;
};

/// Says that a caller needs only the first `count` nodes of each set, or the last, as in
/// `(//w)[3]`.
struct Ends {
  std::size_t count;
  bool at_end;
};

/// A filter that only joins its nodes with a list, and so can neither fail nor be slow.
struct PlainJoin {
  /// How many nodes the list has: for `[overlapping::dmg]`, the number of dmg elements.
  std::size_t size;
  /// Whether one member of the list may let very many nodes pass.
  bool fans_out;
};

/// Writes a plan as indented lines.
class Outline {
 public:
  /// Adds a line, and beneath it those that `children` adds.
  template <typename Children>
  void add(std::string_view line, Children children) {
    text_.append(2 * depth_, ' ').append(line).append(1, '\n');
    ++depth_;
    children();
    --depth_;
  }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::size_t depth_ = 0;
};

class Operator;
using OperatorPtr = std::unique_ptr<Operator>;
using Operators = std::vector<OperatorPtr>;

template <typename... Pointers>
Operators operators(Pointers... each) {
  Operators all;
  (all.push_back(std::move(each)), ...);
  return all;
}

/// Gives its value in any of XPath 1.0's types. A string or a list is a view that is valid until
/// the operator is next called.
class Operator {
 public:
  Operator(std::optional<Type> type, std::string label, Operators operands)
      : type_{type}, label_{std::move(label)}, operands_{std::move(operands)} {}
  Operator(const Operator&) = delete;
  Operator& operator=(const Operator&) = delete;
  virtual ~Operator() = default;

  /// None if the value may be any sequence.
  std::optional<Type> type() const { return type_; }

  virtual bool boolean(Focus focus) = 0;
  virtual double number(Focus focus) = 0;
  virtual std::string_view string(Focus focus) = 0;

  // These four are only for collections.
  virtual Nodes nodes(Focus) { return {}; }
  virtual std::size_t count(Focus focus) { return nodes(focus).size(); }
  /// A part of the collection that includes the wanted nodes at the end of each set.
  virtual Nodes ends(Focus focus, Ends) { return nodes(focus); }
  /// The first in document order, or no_node.
  virtual NodeId first(Focus) { return no_node; }

  /// Whether the next two may be called. See as_items() for an operator of which that is not so.
  virtual bool gives_items() const { return false; }
  virtual Sequence items(Focus) { return {}; }
  /// Adds its items to others, which spares a loop within a loop a sequence for each turn.
  virtual void add_items(Focus focus, SequenceBuilder& out) { out.add(items(focus)); }
  /// The items without a copy, if they are kept anyway, as a variable's are; else null.
  virtual const Sequence* kept_items(Focus) { return nullptr; }

  /// The nodes of the list at which the value is true; it must depend on neither position nor size.
  /// Operators that can do better than asking node by node override this. The result may be a view
  /// of `list`.
  virtual Nodes filter(Nodes list) {
    return passed_.select_watched(list, [this](NodeId id) { return boolean({id}); });
  }

  /// Promises that filter() will be given no attributes, which spares looking at each node's kind.
  virtual void expect_no_attributes() {}
  /// Describes filter() if it is a plain join, by which a step orders its predicates.
  virtual std::optional<PlainJoin> as_join() const { return std::nullopt; }
  /// A list such that every node that passes filter() touches one of its members: for
  /// `[overlapping::dmg]`, the dmg elements. None if no such list is known within the given size.
  virtual std::optional<Nodes> must_touch(std::size_t) { return std::nullopt; }

  virtual void explain(Outline& outline) const;

 protected:
  const std::string& label() const { return label_; }
  const Operators& operands() const { return operands_; }
  Operator& operand(std::size_t index = 0) const { return *operands_[index]; }
  NodeBuffer& buffer() { return buffer_; }

 private:
  std::optional<Type> type_;
  std::string label_;
  Operators operands_;
  NodeBuffer buffer_;
  /// Apart from buffer_, which nodes() may use while filter() is under way.
  NodeBuffer passed_;
};

// A class derived from one of these computes its own type, and inherits XPath's conversions.

class BooleanOperator : public Operator {
 public:
  explicit BooleanOperator(std::string name, Operators from = {})
      : Operator{Type::boolean, std::move(name), std::move(from)} {}
  double number(Focus focus) final { return boolean(focus) ? 1 : 0; }
  std::string_view string(Focus focus) final { return boolean(focus) ? "true" : "false"; }
};

class NumberOperator : public Operator {
 public:
  explicit NumberOperator(std::string name, Operators from = {})
      : Operator{Type::number, std::move(name), std::move(from)} {}
  bool boolean(Focus focus) final { return is_true(number(focus)); }
  std::string_view string(Focus focus) final;

 private:
  std::string digits_;
};

class StringOperator : public Operator {
 public:
  explicit StringOperator(std::string name, Operators from = {})
      : Operator{Type::string, std::move(name), std::move(from)} {}
  bool boolean(Focus focus) final { return !string(focus).empty(); }
  double number(Focus focus) final { return parse_number(string(focus)); }
};

class CollectionOperator : public Operator {
 public:
  CollectionOperator(const Store& store, std::string name, Operators from = {})
      : Operator{Type::collection, std::move(name), std::move(from)}, store_{store} {}
  Nodes nodes(Focus focus) override = 0;
  NodeId first(Focus focus) override;
  bool boolean(Focus focus) override { return !nodes(focus).empty(); }
  double number(Focus focus) final { return parse_number(string(focus)); }
  std::string_view string(Focus focus) override {
    const NodeId id = first(focus);
    return id == no_node ? std::string_view{} : store_.string_value(id);
  }

 protected:
  const Store& store() const { return store_; }

 private:
  const Store& store_;
};

/// An operator's value, converted to a type.
Value value_of(Operator& source, Type type, Focus focus, const Store& store);

}  // namespace goddag::detail
