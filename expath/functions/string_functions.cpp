// The functions on strings that need no sequences. Where the result is a part of an argument it is
// a view of that; else it is written to a buffer that the operator reuses.
#include "expath/functions/define.hpp"
#include "expath/functions/regex.hpp"
#include "expath/functions/text_search.hpp"
#include "expath/functions/translation.hpp"
#include "expath/functions/unicode.hpp"
#include "goddag/order.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace goddag::detail {
namespace {

using std::string_view;

/// For a function of two strings.
template <auto Apply>
OperatorPtr of_two(Call& call) {
  return define(call, [&a = call[0], &b = call[1]](Focus focus) {
    return Apply(a.string(focus), b.string(focus));
  });
}

/// For a function that appends a changed copy of one string.
template <void (*Append)(std::string&, string_view)>
OperatorPtr rewriting(Call& call) {
  return define(call, [&text = call[0], out = std::string{}](Focus focus) mutable {
    out.clear();
    Append(out, text.string(focus));
    return string_view{out};
  });
}

bool starts_with(string_view text, string_view part) {
  return text.starts_with(part);
}
bool ends_with(string_view text, string_view part) {
  return text.ends_with(part);
}
bool has_part(string_view text, string_view part) {
  return find_text(text, part) != string_view::npos;
}

string_view substring_before(string_view text, string_view part) {
  const std::size_t at = find_text(text, part);
  return at == string_view::npos ? string_view{} : text.substr(0, at);
}

string_view substring_after(string_view text, string_view part) {
  const std::size_t at = find_text(text, part);
  return at == string_view::npos ? string_view{} : text.substr(at + part.size());
}

OperatorPtr string(Call& call) {
  return define(call, [&value = call[0]](Focus focus) { return value.string(focus); });
}

OperatorPtr string_length(Call& call) {
  return define(call, [&text = call[0], &store = call.store()](Focus focus) {
    return static_cast<double>(store.length_of(text.string(focus)));
  });
}

OperatorPtr concat(Call& call) {
  std::vector<Operator*> parts;
  for (const OperatorPtr& argument : call.arguments) parts.push_back(argument.get());
  return define(call, [parts, out = std::string{}](Focus focus) mutable {
    out.clear();
    for (Operator* part : parts) {
      const string_view text = part->string(focus);
      if (out.size() + text.size() > out.capacity()) check_string_size(out.size() + text.size());
      out += text;
    }
    return string_view{out};
  });
}

OperatorPtr substring(Call& call) {
  return define(call, [&source = call[0], &from = call[1], length = call.optional(2),
                       &store = call.store()](Focus focus) {
    const string_view text = source.string(focus);
    const auto past_all = static_cast<double>(text.size() + 1);
    const double start = round_number(from.number(focus));
    const double end = length == nullptr ? past_all : start + round_number(length->number(focus));
    if (!(start < end) || end <= 1 || start >= past_all) return string_view{};
    const auto first = static_cast<std::size_t>(std::max(start, 1.0));
    const std::size_t begin = store.skip(text, 0, first - 1);
    if (end >= past_all) return text.substr(begin);
    return text.substr(begin,
                       store.skip(text, begin, static_cast<std::size_t>(end) - first) - begin);
  });
}

OperatorPtr translate(Call& call) {
  return define(call, [&text = call[0], &from = call[1], &to = call[2],
                       translation = Translation{}](Focus focus) mutable {
    return translation(text.string(focus), from.string(focus), to.string(focus));
  });
}

OperatorPtr string_join(Call& call) {
  return define(call, [&source = call[0], between = call.optional(1), &store = call.store(),
                       out = std::string{}](Focus focus) mutable {
    const string_view separator = between == nullptr ? string_view{} : between->string(focus);
    NodeVector storage;
    out.clear();
    for (const NodeId id : in_document_order(store, source.nodes(focus), storage)) {
      out.append(store.string_value(id)).append(separator);
      check_string_size(out.size());
    }
    return string_view{out}.substr(0, out.size() - std::min(out.size(), separator.size()));
  });
}

OperatorPtr normalize_unicode(Call& call) {
  const auto form_named = [&program = call.evaluation.program,
                           &syntax = call.syntax](string_view name) {
    if (const std::optional<NormalForm> form = find_normal_form(name)) return *form;
    program.fail(
        fmt::format("unknown normalization form '{}'; there are NFC, NFD, NFKC and NFKD", name),
        syntax.operands[1].offset, "FOCH0003");
  };
  if (call.arguments.size() > 1 && call.syntax.operands[1].kind == Expression::Kind::string) {
    form_named(call.syntax.operands[1].text);
  }
  return define(call, [&text = call[0], form = call.optional(1), form_named,
                       out = std::string{}](Focus focus) mutable {
    out.clear();
    append_in_form(out, text.string(focus),
                   form == nullptr ? NormalForm::nfc : form_named(form->string(focus)));
    return string_view{out};
  });
}

/// Keeps a matcher for the pattern that it was last given.
class Matches final : public BooleanOperator {
 public:
  explicit Matches(Call& call)
      : BooleanOperator{call.label(), std::move(call.arguments)}, evaluation_{call.evaluation} {
    // A fault in a literal pattern is worth a warning even if no node gets as far as the call.
    if (call.syntax.operands[1].kind == Expression::Kind::string) use(call.syntax.operands[1].text);
  }

  bool boolean(Focus focus) override {
    const string_view source = operand(1).string(focus);
    if (!matcher_ || source != matcher_->pattern().source()) use(source);
    const string_view text = operand(0).string(focus);
    if (matcher_->matches(text)) return true;
    if (may_hint_) consider_hint(text, source);
    return false;
  }

 private:
  void consider_hint(string_view text, string_view source) {
    try {
      standard_.use(source, "");
      if (!standard_.occurs_in(text)) return;
    } catch (const Failure&) {
      may_hint_ = false;
      return;
    } catch (const LimitError&) {
      may_hint_ = false;
      return;
    }
    may_hint_ = false;
    if (std::exchange(evaluation_.session().has_hinted, true)) return;
    evaluation_.environment.on_hint(
        "matches() needs the whole string to match; fn:matches() would also find the pattern "
        "within it");
  }

  void use(string_view source) {
    const auto compile = [&] { return std::make_shared<const Pattern>(source); };
    const Pattern& pattern =
        matcher_.emplace(evaluation_.program.patterns.get(std::string{source}, compile)).pattern();
    const auto& warn = evaluation_.environment.on_warning;
    if (pattern.fault().empty() || !warn || !reported_.emplace(source).second) return;
    Warning warning;
    warning.message = fmt::format("'{}' is not a valid pattern ({}), so it matches nothing", source,
                                  pattern.fault());
    warn(warning);
  }

  const Evaluation& evaluation_;
  std::optional<Matcher> matcher_;
  std::set<std::string> reported_;
  bool may_hint_ = evaluation_.environment.on_hint != nullptr;
  RegexRunner standard_{evaluation_.program};
};

OperatorPtr matches(Call& call) {
  return std::make_unique<Matches>(call);
}

}  // namespace

std::span<const BuiltIn> string_functions() {
  using namespace trait;
  constexpr string_view one = "xs:string?";
  constexpr string_view two = "xs:string?, xs:string?";
  static constexpr auto all = std::to_array<BuiltIn>({
      {"string", "; item()?", "xs:string", string, defaults_to_context},
      {"string-length", "; xs:string?", "xs:integer", string_length, defaults_to_context},
      {"normalize-space", "; xs:string?", "xs:string", rewriting<append_normalized>,
       defaults_to_context},
      {"concat", "xs:anyAtomicType?, xs:anyAtomicType?", "xs:string", concat, variadic},
      {"starts-with", two, "xs:boolean", of_two<starts_with>},
      {"ends-with", two, "xs:boolean", of_two<ends_with>},
      {"contains", two, "xs:boolean", of_two<has_part>},
      {"substring-before", two, "xs:string", of_two<substring_before>},
      {"substring-after", two, "xs:string", of_two<substring_after>},
      {"substring", "xs:string?, xs:double; xs:double", "xs:string", substring},
      {"translate", "xs:string?, xs:string, xs:string", "xs:string", translate},
      {"string-join", "node()*; xs:string", "xs:string", string_join, of_xpath1},
      {"matches", two, "xs:boolean", matches, of_xpath1 | differs},
      {"lower-case", one, "xs:string", rewriting<append_lower_case>},
      {"upper-case", one, "xs:string", rewriting<append_upper_case>},
      {"toLowerCase", one, "xs:string", rewriting<append_lower_case>},
      {"toUpperCase", one, "xs:string", rewriting<append_upper_case>},
      {"fold", one, "xs:string", rewriting<append_folded>},
      {"normalize-unicode", "xs:string?; xs:string", "xs:string", normalize_unicode},
  });
  return all;
}

}  // namespace goddag::detail
