#include "shrink.hpp"

#include "subject.hpp"

#include <utility>

namespace goddag::reference {
namespace {

std::vector<Expression> simpler(const Expression& expression) {
  std::vector<Expression> all;
  const bool has_predicates =
      expression.kind == Expression::step || expression.kind == Expression::filter;
  for (std::size_t at = 0; at < expression.operands.size(); ++at) {
    const Expression& operand = expression.operands[at];
    if (operand.type == expression.type && operand.is_sequence == expression.is_sequence)
      all.push_back(operand);
    if (has_predicates && at > 0) {
      std::vector<Expression>& operands = all.emplace_back(expression).operands;
      operands.erase(operands.begin() + static_cast<std::ptrdiff_t>(at));
    }
    for (Expression& part : simpler(operand)) {
      all.emplace_back(expression).operands[at] = std::move(part);
    }
  }
  if (!expression.test.hierarchies.empty()) all.emplace_back(expression).test.hierarchies.clear();
  if (expression.type == Type::collection && !expression.is_sequence &&
      expression.kind != Expression::context) {
    all.emplace_back();
  }
  return all;
}

/// The index of the last token of the node that starts at this one.
std::size_t end_of(const File& file, std::size_t at) {
  for (int depth = 0;; ++at) {
    depth += file[at].kind == Token::start_tag ? 1 : file[at].kind == Token::end_tag ? -1 : 0;
    if (depth == 0) return at;
  }
}

void erase(File& file, std::size_t first, std::size_t last) {
  file.erase(file.begin() + static_cast<std::ptrdiff_t>(first),
             file.begin() + static_cast<std::ptrdiff_t>(last + 1));
}

/// Takes a character of the shared text out of every file. False if the text is too short.
bool drop_character(Edition& edition, std::size_t offset) {
  for (File& file : edition.files) {
    std::size_t at = 0;
    for (std::size_t seen = 0; at < file.size(); ++at) {
      if (edition.sets_aside(file[at].name)) at = end_of(file, at);
      if (file[at].kind == Token::character && seen++ == offset) break;
    }
    if (at == file.size()) return false;
    erase(file, at, at);
  }
  return true;
}

/// Takes out the markup that starts at a token, but none of the shared text.
bool drop_markup(const Edition& edition, File& file, std::size_t at) {
  const Token::Kind kind = file[at].kind;
  if (kind == Token::character || kind == Token::end_tag) return false;
  const std::size_t end = end_of(file, at);
  if (kind != Token::start_tag || edition.sets_aside(file[at].name)) {
    erase(file, at, end);
    return true;
  }
  std::size_t document_element = 0;
  while (file[document_element].kind != Token::start_tag) ++document_element;
  if (at == document_element) return false;
  erase(file, end, end);
  erase(file, at, at);
  return true;
}

class Shrinker {
 public:
  Shrinker(Edition edition, Expression query, const Check& check)
      : edition_{std::move(edition)}, query_{std::move(query)}, check_{check} {}

  std::string report() {
    fault_ = check_(edition_, query_);
    for (progress_ = !fault_.empty(); std::exchange(progress_, false);) {
      while (shrink_query()) {
      }
      shrink_text();
      for (std::size_t file = 0; file < edition_.files.size(); ++file) shrink_file(file);
    }
    return to_string(edition_) + "query: " + to_string(query_) + "\n" + fault_;
  }

 private:
  bool adopt(const Edition& edition, const Expression& query) {
    if (--checks_left_ < 0) return false;
    std::string fault = check_(edition, query);
    if (fault.empty()) return false;
    edition_ = edition;
    query_ = query;
    fault_ = std::move(fault);
    return progress_ = true;
  }

  bool shrink_query() {
    std::vector<Expression> candidates = query_.operands;
    for (Expression& candidate : simpler(query_)) candidates.push_back(std::move(candidate));
    for (const Expression& candidate : candidates) {
      if (!candidate.is_sequence && adopt(edition_, candidate)) return true;
    }
    return false;
  }

  void shrink_text() {
    for (std::size_t offset = 0;;) {
      Edition shorter = edition_;
      if (!drop_character(shorter, offset)) return;
      if (!adopt(shorter, query_)) ++offset;
    }
  }

  void shrink_file(std::size_t file) {
    Edition smaller = edition_;
    smaller.files.erase(smaller.files.begin() + static_cast<std::ptrdiff_t>(file));
    if (!smaller.files.empty() && adopt(smaller, query_)) return;
    for (std::size_t at = edition_.files[file].size(); at-- > 0;) {
      smaller = edition_;
      if (drop_markup(smaller, smaller.files[file], at) && adopt(smaller, query_)) continue;
      smaller = edition_;
      const auto declares_nothing = [](const Attribute& one) { return one.name != "xmlns:p"; };
      if (std::erase_if(smaller.files[file][at].attributes, declares_nothing) > 0) {
        adopt(smaller, query_);
      }
    }
  }

  Edition edition_;
  Expression query_;
  const Check& check_;
  std::string fault_;
  bool progress_ = false;
  int checks_left_ = 3000;
};

}  // namespace

std::string shrunk_report(Edition edition, Expression query, const Check& check) {
  return Shrinker{std::move(edition), std::move(query), check}.report();
}

std::string check_from_every_node(const Edition& edition, const Expression& query) {
  try {
    Subject subject{edition};
    const Query compiled = subject.compile(query);
    const Items& nodes = subject.model().nodes;
    Evaluator& evaluator = subject.evaluator();
    evaluator.allow(3'000'000);
    std::vector<Result> each;
    for (const Item* node : nodes) {
      std::string fault = subject.disagreement(compiled, *node, evaluator.evaluate(query, {node}));
      if (!fault.empty()) return fault;
      each.push_back(evaluator.evaluate(query, {node, each.size() + 1, nodes.size()}));
    }
    return subject.disagreement(compiled, nodes, each);
  } catch (const TooCostly&) {
    return "";
  } catch (const QueryError&) {
    return "";
  } catch (const std::out_of_range&) {
    return "";
  } catch (const std::bad_variant_access&) {
    return "";
  } catch (const std::runtime_error& error) {
    return error.what();
  }
}

}  // namespace goddag::reference
