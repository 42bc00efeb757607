// EXPath queries: compiled once, then evaluated on any document, from any thread.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>
#include <goddag/error.hpp>
#include <goddag/value.hpp>

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace goddag {

namespace detail {
struct Program;
}

/// A function of the program's own. Its result must depend on nothing but the context node and
/// the arguments: it may be called in any order, and for nodes that a path does not reach.
struct Function {
  /// What `call` returns is converted to this type; nothing else converts to a collection.
  Type result = Type::string;
  /// The arguments are converted to these types.
  std::vector<Type> parameters = {};
  std::function<Value(Node context, const std::vector<Value>& arguments)> call;
};

/// The nodes that one move along an axis reaches from a node, and from nothing else.
using AxisFunction = std::function<Collection(Node)>;

/// What a query is compiled with.
struct QueryOptions {
  /// Prefix to URI. These win over tei and the prefixes declared on document elements.
  std::map<std::string, std::string> namespaces = {};
  /// By the name that queries use. One hides the built-in function of that name, except that
  /// boolean, count, not, position and the names of node tests are refused with UsageError.
  std::map<std::string, Function> functions = {};
  /// An element name without a prefix is in no namespace, as XPath 1.0 has it.
  bool strict_namespaces = false;
  /// By name: an expression, which may use the other axes, or a function. A built-in axis hides one
  /// of the same name.
  std::map<std::string, std::variant<std::string, AxisFunction>> axes = {};
  /// Standard XPath 3.1, with its type errors. By default, values are converted as in XPath 1.0.
  bool xpath31 = false;
};

/// What a query is evaluated with.
struct Environment {
  /// By name, without the dollar sign. Nodes must be of the document that is queried.
  std::map<std::string, Value> variables = {};
  /// Told of each invalid regular expression and each call of trace(), if set.
  std::function<void(const Warning&)> on_warning = {};
  /// Given the plan, with the strategies that its steps took, once evaluation is done; if set.
  std::function<void(const std::string&)> on_plan = {};
  /// If set, is asked on the evaluating thread about every 20 ms. True throws Cancelled.
  std::function<bool()> cancelled = {};
  /// An evaluation that takes longer throws LimitError.
  std::optional<std::chrono::duration<double>> time_limit = {};
  /// All that doc(), collection(), unparsed-text() and json-doc() may read: files and folders, by
  /// the names that the query gives them. A folder's name also serves for the files beneath it.
  std::map<std::string, std::filesystem::path> sources = {};
  /// Loads a file for doc() and collection(). If it is not set, load() does, with no options.
  std::function<Document(const std::filesystem::path&)> load_source = {};
  /// If set, is told of what may be a slip, as when matches() is false and fn:matches() would be
  /// true.
  std::function<void(const std::string&)> on_hint = {};
};

/// Where evaluation starts: at a node, or at the root of a document.
class GODDAG_API Context {
 public:
  Context(Node node) noexcept : node_{node} {}
  Context(const Document& document) noexcept : node_{document.root()} {}

  /// No context item, for an expression that needs no document.
  static Context none();

  /// For none(), the root of an empty document.
  Node node() const noexcept { return node_; }

 private:
  Node node_;
};

/// A compiled expression. Copies are cheap. Evaluation throws QueryError for a variable, prefix or
/// hierarchy that is unknown and for XPath's dynamic errors, and LimitError for work that runs
/// away.
class GODDAG_API Query {
 public:
  /// Throws QueryError if the expression is wrong whatever the document.
  explicit Query(std::string_view expression, QueryOptions options = {});

  /// The expression as it was given.
  const std::string& expression() const noexcept;
  /// The type of its value; none if only evaluation can tell, as for a variable or a sequence.
  std::optional<Type> type() const noexcept;

  Value evaluate(Context context, const Environment& environment = {}) const;
  /// The nodes selected. Throws QueryError if the expression gives another type.
  Collection select(Context context, const Environment& environment = {}) const;
  /// The first of select() in document order; none if there is none.
  std::optional<Node> first(Context context, const Environment& environment = {}) const;
  /// The value as a boolean, which may be known before all nodes are.
  bool any(Context context, const Environment& environment = {}) const;

  /// A value for each of the nodes, in their order, which position() and last() refer to.
  /// What does not depend on the node is worked out once.
  std::vector<Value> evaluate_each(const Collection& contexts,
                                   const Environment& environment = {}) const;

  /// Why a result may be empty: a sentence for each name in the query that occurs nowhere in the
  /// document, with what may have been meant, and one for steps that would have to cross
  /// hierarchies. Empty if there is nothing of the kind.
  std::vector<std::string> hints(const Document& document) const;

 private:
  friend detail::Program;
  explicit Query(std::shared_ptr<const detail::Program> program) : program_{std::move(program)} {}

  std::shared_ptr<const detail::Program> program_;
};

}  // namespace goddag
