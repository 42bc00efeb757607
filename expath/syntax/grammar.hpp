// Recursive descent, with a method for each rule, and precedence climbing for the binary operators.
// The methods are in parser.cpp, primary_grammar.cpp, step_grammar.cpp and type_grammar.cpp.
#pragma once

#include "expath/syntax/lexer.hpp"
#include "expath/syntax/parser.hpp"

#include <algorithm>

namespace goddag::detail {

class Grammar {
 public:
  Grammar(std::string_view query, const Vocabulary& vocabulary)
      : query_{query}, vocabulary_{vocabulary}, tokens_{tokenize(query, options().xpath31)} {}

  Expression whole_query();
  SequenceType sequence_type();

 private:
  /// While it lives, what is parsed lies one level deeper.
  class Nesting {
   public:
    explicit Nesting(Grammar& grammar);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --depth_; }

   private:
    std::size_t& depth_;
  };

  const QueryOptions& options() const { return vocabulary_.options; }
  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  const Token& take() { return tokens_[at_++]; }
  /// Takes the next token if it is this symbol or keyword.
  bool accept(std::string_view text);
  void expect(std::string_view text);
  /// Whether this keyword and a bracket come next. A function that the program has registered under
  /// the same name hides the keyword.
  bool at_keyword_call(std::string_view keyword) const;
  NameSyntax name_of(const Token& token) const;

  [[noreturn]] void fail(const std::string& message, std::size_t offset,
                         std::string code = "XPST0003") const;
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

  void raise(Expression& expression, std::size_t height) const;
  void adopt(Expression& parent, Expression operand) const;
  /// Replaces an expression by one whose first operand it is.
  void wrap(Expression& inner, Expression::Kind kind) const;

  // Operators.
  Expression expression();
  /// One that has no comma at its top, within brackets of any shape.
  Expression single();
  Expression unnested_single();
  Expression binding(Expression::Kind kind);
  Expression conditional();
  void add_binary(Expression& left, int min_precedence);
  Expression typed();
  void add_arrow(Expression& first_argument);
  Expression unary();

  // Primaries.
  Expression postfix();
  Expression primary();
  Expression literal();
  /// An expression or nothing, and then this bracket.
  Expression enclosed(std::string_view close);
  void add_arguments(Expression& call);
  Expression call_of(const Token& name, std::optional<Expression> first_argument);
  void add_lookup(Expression& container);
  bool at_constructor() const;
  Expression map_constructor();
  Expression inline_function();
  Expression named_function();

  // Steps.
  bool at_axis_step() const;
  bool at_relative_path() const;
  Expression path();
  void add_next_step(Expression& whole);
  void add_step(Expression& whole, StepSyntax next) const;
  StepSyntax step();
  bool at_axis() const;
  void axis(StepSyntax& step);
  std::string_view defined_axis(const Token& name) const;
  void where(Repetition& repetition);
  Counts::Range range(std::string_view wanted);
  std::size_t whole_number(std::string_view wanted);
  TestSyntax name_test(const Token& token) const;
  TestSyntax node_test();
  std::optional<std::string> instruction_target();
  void kind_test_in(StepSyntax& step);
  Expression predicate();

  // Types.
  /// One of those that XPath 1.0 lacks.
  bool at_kind_test() const;
  SequenceType item_type();
  SequenceType node_type(const Token& keyword);
  SequenceType function_type();
  /// The local name, if the token names a type of XML Schema's; else nothing.
  std::string schema_name(const Token& token) const;
  ItemType atomic_type();
  SequenceType cast_target();
  /// Whether an unvalidated node of this kind has the type that is named next.
  bool annotation_fits(NodeKind kind);

  std::string_view query_;
  const Vocabulary& vocabulary_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t nesting_ = 0;
};

}  // namespace goddag::detail
