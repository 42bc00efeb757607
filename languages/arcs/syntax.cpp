#include "languages/arcs/syntax.hpp"

#include "languages/arcs/cursor.hpp"

#include <fmt/format.h>

#include <array>

namespace goddag::detail::annotation {
namespace {

class SelectionParser {
 public:
  SelectionParser(std::string_view text, const Constants& constants) : in_{text, constants} {}

  Selection parse() {
    if (!in_.accept_keyword("select")) in_.expected("'select'");
    parse_head();
    if (!in_.accept_keyword("where")) in_.expected("'where'");
    do {
      if (sees_path()) {
        selection_.clauses.push_back(clause());
      } else {
        selection_.conditions.push_back(disjunction());
      }
    } while (in_.accept(",") || in_.accept_keyword("and") ||
             (!in_.at_end() && in_.is_on_new_line()));
    if (!in_.at_end()) in_.expected("a comma or a line end");
    return std::move(selection_);
  }

 private:
  using Kind = Term::Kind;
  using Shape = PathPattern::Kind;

  /// All later work recurses as deeply as this allows.
  void descend() {
    constexpr std::size_t deepest = 200;
    if (++depth_ > deepest)
      in_.fail(fmt::format("the query nests deeper than the limit of {}", deepest), in_.offset());
  }

  template <typename Parse>
  auto nested(Parse parse_within) {
    const std::size_t before = depth_;
    descend();
    auto result = parse_within();
    depth_ = before;
    return result;
  }

  void parse_head() {
    const std::size_t offset = in_.offset();
    const auto name = in_.simple_term();
    if (!name || name->kind != Kind::word || !in_.accept("("))
      in_.fail("'select' is followed by ans(...), with the columns of the answer", offset);
    if (in_.accept(")")) return;
    do {
      const std::size_t start = in_.offset();
      selection_.head.push_back(sum());
      selection_.columns.emplace_back(in_.taken_since(start));
    } while (in_.accept(","));
    in_.expect(")");
  }

  bool sees_path() const {
    Cursor ahead = in_;
    while (ahead.accept("(")) continue;
    if (ahead.sees("[")) return true;
    const auto first = ahead.simple_term();
    if (!first || first->kind != Kind::variable) return false;
    while (ahead.accept(")")) continue;
    if (ahead.sees(".") || ahead.sees("|") || ahead.sees("←")) return true;
    // D<-1 is a comparison.
    const std::size_t arrow = ahead.offset();
    if (!ahead.accept("<-")) return false;
    const auto source = ahead.simple_term();
    return !source || source->kind != Kind::number || source->offset > arrow + 2;
  }

  Clause clause() {
    PathPattern path = choice();
    if (!in_.accept("←") && !in_.accept("<-")) in_.expected("'<-' with a source, such as db,");
    Clause made{std::move(path), loose(",/", "a source, such as db,"), {}};
    if (in_.accept("/")) {
      made.type = loose(",", "a type");
      if (made.type->kind == Kind::number) made.type->kind = Kind::string;
    }
    return made;
  }

  Term loose(std::string_view signs, std::string_view what) {
    std::optional<Term> term = in_.loose_term(signs);
    if (!term) in_.expected(what);
    if (term->kind == Kind::word) term->kind = Kind::string;
    return std::move(*term);
  }

  template <typename Parse>
  PathPattern joined(Shape shape, std::string_view sign, Parse parse_part) {
    PathPattern whole{shape, in_.offset()};
    do whole.parts.push_back(parse_part());
    while (in_.accept(sign));
    return whole.parts.size() == 1 ? std::move(whole.parts.front()) : std::move(whole);
  }

  PathPattern choice() {
    return joined(Shape::choice, "|", [this] {
      return joined(Shape::sequence, ".", [this] { return nested([this] { return repeated(); }); });
    });
  }

  PathPattern repeated() {
    PathPattern path = simple_path();
    for (;; descend()) {
      PathPattern outer{Shape::star, path.offset};
      if (in_.accept("+")) {
        outer.kind = Shape::plus;
      } else if (in_.accept("?")) {
        outer.kind = Shape::option;
      } else if (!in_.accept("*")) {
        return path;
      }
      outer.parts.push_back(std::move(path));
      path = std::move(outer);
    }
  }

  PathPattern simple_path() {
    PathPattern path{Shape::arc, in_.offset()};
    if (in_.accept("(")) {
      path = choice();
      in_.expect(")");
    } else if (!in_.accept("[")) {
      auto node = in_.simple_term();
      if (!node || node->kind != Kind::variable)
        in_.fail("a path is made of arc patterns in [ ] and of variables for nodes", path.offset);
      path.kind = Shape::node;
      path.terms.push_back(std::move(*node));
    } else if (!in_.accept("]")) {
      do path.terms.push_back(field());
      while (in_.accept(","));
      if (!in_.accept("]")) in_.expected("',' or ']'");
    }
    return path;
  }

  Term field() {
    Cursor ahead = in_;
    Term name{Kind::word, in_.offset(), "label"};
    if (!ahead.sees(":")) name = ahead.simple_term().value_or(Term{Kind::number, 0});
    if (name.kind == Kind::number || !ahead.accept(":")) return disjunction();
    if (name.kind == Kind::variable)
      in_.fail("the name of an attribute begins with a small letter", name.offset);
    in_ = ahead;
    name.kind = Kind::attribute;
    const std::size_t offset = name.offset;
    return call("=", offset, std::move(name), loose(",]", "a variable or a constant"));
  }

  template <typename... Operands>
  static Term call(std::string_view name, std::size_t offset, Operands... operands) {
    Term term{Kind::call, offset, std::string{name}};
    (term.operands.push_back(std::move(operands)), ...);
    return term;
  }

  template <typename Parse>
  Term connected(std::string_view keyword, Parse parse_part) {
    Term whole = call(keyword, in_.offset());
    for (;;) {
      whole.operands.push_back(parse_part());
      const Cursor before = in_;
      if (!in_.accept_keyword(keyword)) break;
      if (!sees_path()) continue;
      in_ = before;
      break;
    }
    return whole.operands.size() == 1 ? std::move(whole.operands.front()) : std::move(whole);
  }

  Term disjunction() {
    return connected("or", [this] { return connected("and", [this] { return negation(); }); });
  }

  Term negation() {
    const std::size_t offset = in_.offset();
    if (in_.accept_keyword("not"))
      return call("not", offset, nested([this] { return negation(); }));
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 11> signs{
        {{"<=", "<="},
         {">=", ">="},
         {"!=", "!="},
         {"<>", "!="},
         {"==", "="},
         {"≤", "<="},
         {"≥", ">="},
         {"≠", "!="},
         {"<", "<"},
         {">", ">"},
         {"=", "="}}};
    Term left = sum();
    for (const auto& [written, meant] : signs) {
      if (in_.accept(written)) return call(meant, offset, std::move(left), sum());
    }
    return left;
  }

  template <typename Parse>
  Term chained(std::string_view one, std::string_view other, Parse parse_part) {
    return nested([&] {
      Term left = parse_part();
      for (;; descend()) {
        const std::string_view sign = in_.sees(one) ? one : other;
        const std::size_t offset = left.offset;
        if (!in_.accept(sign)) return left;
        left = call(sign, offset, std::move(left), parse_part());
      }
    });
  }

  Term sum() {
    return chained("+", "-", [this] { return chained("*", "/", [this] { return factor(); }); });
  }

  Term factor() {
    const std::size_t offset = in_.offset();
    if (in_.accept("-"))
      return call("-", offset, Term{Kind::number, offset, "0"},
                  nested([this] { return factor(); }));
    if (in_.accept("(")) {
      Term inner = disjunction();
      in_.expect(")");
      return inner;
    }
    std::optional<Term> term = in_.simple_term();
    if (!term && (in_.sees("]") || in_.sees(",")))
      in_.fail("a value is expected here; a label such as \"H*\" needs quotes", offset);
    if (!term) in_.expected("a value");
    if (term->kind != Kind::word || in_.is_on_new_line() || !in_.accept("("))
      return std::move(*term);
    term->kind = Kind::call;
    if (in_.accept(")")) return std::move(*term);
    do term->operands.push_back(disjunction());
    while (in_.accept(","));
    in_.expect(")");
    return std::move(*term);
  }

  Cursor in_;
  Selection selection_;
  std::size_t depth_ = 0;
};

}  // namespace

Selection parse_selection(std::string_view text, const Constants& constants) {
  return SelectionParser{text, constants}.parse();
}

}  // namespace goddag::detail::annotation
