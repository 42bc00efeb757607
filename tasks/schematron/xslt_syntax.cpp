#include "tasks/schematron/xslt_syntax.hpp"

#include "edition/markup.hpp"
#include "expath/syntax/lexer.hpp"
#include "expath/syntax/parser.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <span>

namespace goddag::detail::schematron {
namespace {

/// An expression as tokens, cut at its outermost brackets.
class BracketedTokens {
 public:
  explicit BracketedTokens(std::string_view text) : text_{text}, all_{tokenize(text, true)} {}

  /// Less the one that marks the end.
  std::size_t size() const { return all_.size() - 1; }
  const Token& operator[](std::size_t index) const { return all_[std::min(index, size())]; }
  std::string_view between(std::size_t first, std::size_t end) const {
    return text_.substr((*this)[first].offset, (*this)[end].offset - (*this)[first].offset);
  }
  bool calls(std::size_t index, std::string_view name) const {
    return (*this)[index].is_word(name) && (*this)[index + 1].is("(");
  }

  /// The token after this one, or after the bracket that it opens.
  std::size_t after(std::size_t index) const {
    std::size_t depth = 0;
    do {
      const Token& token = (*this)[index++];
      if ((token.is("(") || token.is("[") || token.is("{")) && ++depth > max_query_nesting)
        fail(index - 1, "brackets nest too deeply here");
      if (depth > 0 && (token.is(")") || token.is("]") || token.is("}"))) --depth;
    } while (depth > 0 && index < size());
    return index;
  }

  /// What lies between the separators, outside brackets.
  std::vector<std::string_view> split(std::size_t first, std::size_t end,
                                      std::string_view separator) const {
    std::vector<std::string_view> parts;
    for (std::size_t at = first; at < end; at = after(at)) {
      const bool is_union = separator == "|" && at > first && at + 1 < end &&
                            (*this)[at].is_word("union") &&
                            ((*this)[at - 1].kind == Token::Kind::name || (*this)[at - 1].is("]") ||
                             (*this)[at - 1].is(")"));
      if ((*this)[at].is(separator) || is_union)
        parts.push_back(trim(between(std::exchange(first, at + 1), at)));
    }
    parts.push_back(trim(between(first, end)));
    return parts;
  }

  [[noreturn]] void fail(std::size_t index, const std::string& message) const {
    throw QueryError{message, std::string{text_}, (*this)[index].offset};
  }

 private:
  std::string_view text_;
  std::vector<Token> all_;
};

/// Whether a predicate that starts at this token may count positions.
bool may_count(const BracketedTokens& tokens, std::size_t start) {
  if (!tokens[start].is("[")) return false;
  const std::size_t end = tokens.after(start);
  for (std::size_t at = start; at < end; ++at) {
    if (tokens.calls(at, "position") || tokens.calls(at, "last")) return true;
  }
  return end == start + 3 || may_count(tokens, end);
}

std::string matches_of_alternative(std::string_view pattern) {
  const BracketedTokens tokens{pattern};
  const bool is_call =
      tokens[0].kind == Token::Kind::name && tokens[1].is("(") &&
      !is_one_of(tokens[0].text, {"node", "text", "comment", "processing-instruction", "element",
                                  "attribute", "document-node", "leaf", "namespace-node", "*"});
  if (pattern.empty() || pattern.starts_with('/') || pattern.starts_with('$') || is_call)
    return std::string{pattern};
  if (tokens.calls(0, "document-node")) return fmt::format("/self::{}", pattern);
  if (const std::size_t rest = tokens.after(0);
      tokens[0].is("(") && rest > 2 && !may_count(tokens, rest))
    return fmt::format("({}){}", matches_of(tokens.between(1, rest - 1)),
                       tokens.between(rest, tokens.size()));
  for (std::size_t at = 0; at < tokens.size(); at = tokens.after(at)) {
    if (at > 0 && (tokens[at].is_word("except") || tokens[at].is_word("intersect")) &&
        !tokens[at - 1].is("/"))
      return fmt::format("(//({}))", pattern);
  }
  return fmt::format("//{}", pattern);
}

std::string key_lookup(const BracketedTokens& tokens, std::size_t call,
                       const std::vector<std::string>& arguments, const XsltKeys& keys) {
  if (arguments.size() < 2 || arguments.size() > 3)
    tokens.fail(call, "key() takes 2 or 3 arguments");
  if (tokens[call + 2].kind != Token::Kind::string || !tokens[call + 3].is(","))
    tokens.fail(call + 2, "key() is supported only with its key's name in quotes");
  const std::string name = tokens[call + 2].unquoted();
  std::string found;
  for (auto [key, end] = keys.equal_range(name); key != end; ++key) {
    found.append(found.empty() ? "" : " | ") += matches_of(
        without_xslt_functions(key->second.match, {}),
        fmt::format("[({}) = $key-values]", without_xslt_functions(key->second.use, {})));
  }
  if (found.empty()) tokens.fail(call + 2, "there is no xsl:key named '" + name + "'");
  if (arguments.size() == 2)
    return fmt::format("(let $key-values := ({}) return {})", arguments[1], found);
  return fmt::format(
      "(let $key-values := ({}), $key-top := ({}) return $key-top/({})[ancestor-or-self::node() "
      "intersect $key-top])",
      arguments[1], arguments[2], found);
}

}  // namespace

std::string matches_of(std::string_view pattern, std::string_view predicate) {
  const BracketedTokens tokens{pattern};
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (tokens.calls(at, "current")) tokens.fail(at, "current() is not supported in a pattern");
  }
  std::string all;
  for (const std::string_view alternative : tokens.split(0, tokens.size(), "|")) {
    const std::string path = matches_of_alternative(alternative);
    all.append(all.empty() ? "" : " | ").append(path == "/" ? "(/)" : path).append(predicate);
  }
  return all;
}

std::string without_xslt_functions(std::string_view expression, const XsltKeys& keys) {
  if (expression.find("key") == expression.npos && expression.find("document") == expression.npos)
    return std::string{expression};
  const BracketedTokens tokens{expression};
  std::string written;
  std::size_t done = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!tokens.calls(at, "key") && !tokens.calls(at, "document")) continue;
    const std::size_t end = tokens.after(at + 1);
    if (!tokens[end - 1].is(")")) break;
    std::vector<std::string> arguments;
    for (const std::string_view argument : tokens.split(at + 2, end - 1, ","))
      arguments.push_back(without_xslt_functions(argument, keys));
    written.append(tokens.between(done, at)) +=
        tokens.calls(at, "key") ? key_lookup(tokens, at, arguments, keys)
                                : fmt::format("(({}) ! doc(string(.)))", arguments[0]);
    done = end;
    at = end - 1;
  }
  return written.append(tokens.between(done, tokens.size()));
}

std::string with_parameters(std::string_view text,
                            const std::map<std::string, std::string, std::less<>>& parameters) {
  std::string written;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = text[at] == '$' ? ncname_length(text.substr(at + 1)) : 0;
    const auto found = parameters.find(text.substr(at + 1, length));
    const bool is_parameter = length > 0 && found != parameters.end();
    written += is_parameter ? std::string_view{found->second} : text.substr(at, length + 1);
    at += length + 1;
  }
  return written;
}

}  // namespace goddag::detail::schematron
