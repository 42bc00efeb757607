#include "expath/functions/arguments.hpp"
#include "expath/functions/define.hpp"
#include "expath/functions/new_document.hpp"
#include "expath/functions/regex.hpp"

namespace goddag::detail {
namespace {

/// The arguments of a call that give the pattern and the flags.
class PatternArguments {
 public:
  PatternArguments(const Call& call, std::size_t flags_index)
      : pattern_{&call[1]}, flags_{call.optional(flags_index)}, runner_{call.evaluation.program} {}

  std::string_view flags(Focus focus) const {
    return flags_ == nullptr ? "" : flags_->string(focus);
  }
  RegexRunner& runner(Focus focus) {
    runner_.use(pattern_->string(focus), flags(focus));
    return runner_;
  }

 private:
  Operator* pattern_;
  Operator* flags_;
  RegexRunner runner_;
};

OperatorPtr has_match(Call& call) {
  return define(call, [&text = call[0], pattern = PatternArguments{call, 2},
                       site = call.site()](Focus focus) mutable {
    return site.placing_failures(
        [&] { return pattern.runner(focus).occurs_in(text.string(focus)); });
  });
}

/// With no captures, it only checks the replacement.
void append_replacement(std::string& out, std::string_view replacement, std::string_view text,
                        std::span<const Capture> captures) {
  const auto digit_at = [&](std::size_t at) {
    return at < replacement.size() && replacement[at] >= '0' && replacement[at] <= '9';
  };
  for (std::size_t at = 0; at < replacement.size();) {
    const char byte = replacement[at++];
    if (byte == '$') {
      if (!digit_at(at))
        throw_failure("FORX0004",
                      R"(in a replacement, '$' needs a group's number; write \$ for the sign)");
      std::size_t group = replacement[at++] - '0';
      while (digit_at(at) &&
             group * 10 + (replacement[at] - '0') < std::max<std::size_t>(captures.size(), 10))
        group = group * 10 + (replacement[at++] - '0');
      if (group < captures.size()) out += captures[group].in(text);
      check_string_size(out.size());
    } else if (byte == '\\') {
      if (replacement.find_first_of(R"(\$)", at) != at)
        throw_failure("FORX0004", R"(in a replacement, '\' can only come before '\' or '$')");
      out += replacement[at++];
    } else {
      out += byte;
    }
  }
}

class Replace final : public StringOperator {
 public:
  Replace(Call& call, PatternArguments pattern)
      : StringOperator{call.label(), std::move(call.arguments)},
        site_{call.site()},
        pattern_{std::move(pattern)} {}

  std::string_view string(Focus focus) override {
    return site_.placing_failures([&] {
      RegexRunner& runner = pattern_.runner(focus);
      runner.require_progress();
      replacement_ = operand(2).string(focus);
      is_literal_ = replacement_.find_first_of(R"(\$)") == std::string_view::npos ||
                    pattern_.flags(focus).find('q') != std::string_view::npos;
      if (!is_literal_) append_replacement(out_, replacement_, {}, {});
      out_.clear();
      text_ = operand(0).string(focus);
      done_ = 0;
      runner.for_each_match(text_,
                            [this](std::span<const Capture> captures) { replace(captures); });
      return done_ == 0 ? text_ : std::string_view{out_.append(text_.substr(done_))};
    });
  }

 private:
  void replace(std::span<const Capture> captures) {
    out_ += text_.substr(done_, captures[0].start - done_);
    is_literal_ ? void(out_ += replacement_)
                : append_replacement(out_, replacement_, text_, captures);
    check_string_size(out_.size());
    done_ = captures[0].end;
  }

  Site site_;
  PatternArguments pattern_;
  // Of the call that is under way.
  std::string_view text_;
  std::string_view replacement_;
  bool is_literal_ = false;
  std::size_t done_ = 0;
  std::string out_;
};

OperatorPtr replace_matches(Call& call) {
  return std::make_unique<Replace>(call, PatternArguments{call, 3});
}

/// The tokens share the text, which is copied at most once.
class Tokenize final : public SequenceOperator {
 public:
  Tokenize(Call& call, std::optional<PatternArguments> pattern)
      : SequenceOperator{call.site(), call.label(), std::move(call.arguments)},
        pattern_{std::move(pattern)} {}

  Sequence items(Focus focus) override {
    SequenceBuilder out;
    add_items(focus, out);
    return std::move(out).finish();
  }

  void add_items(Focus focus, SequenceBuilder& out) override {
    for_each_piece(focus,
                   [&](const Item& whole, std::string_view token) { out.add(whole.part(token)); });
  }

  std::size_t count(Focus focus) override {
    std::size_t total = 0;
    for_each_piece(focus, [&](const Item&, std::string_view) { ++total; });
    return total;
  }

 private:
  template <typename Visit>
  void for_each_piece(Focus focus, Visit visit) {
    const Item whole = string_item(operand(0).string(focus), site().evaluation.store);
    const std::string_view text = whole.text();
    if (!pattern_)
      return for_each_token(text, [&](std::string_view token) { visit(whole, token); });
    site().placing_failures([&] {
      RegexRunner& runner = pattern_->runner(focus);
      runner.require_progress();
      if (text.empty()) return;
      std::size_t done = 0;
      const auto before_match = [&](std::span<const Capture> captures) {
        visit(whole, text.substr(done, captures[0].start - done));
        done = captures[0].end;
      };
      runner.for_each_match(text, std::cref(before_match));
      visit(whole, text.substr(done));
    });
  }

  std::optional<PatternArguments> pattern_;
};

OperatorPtr split_at_matches(Call& call) {
  return std::make_unique<Tokenize>(
      call, call.arguments.size() > 1 ? std::optional{PatternArguments{call, 2}} : std::nullopt);
}

/// Writes what a group has matched, with an element for each group directly within it.
void write_group(NewDocument& out, std::string_view text, std::span<const Capture> captures,
                 std::span<const std::size_t> outer_groups, std::size_t group) {
  std::vector<std::size_t> inner;
  for (std::size_t each = group + 1; each < captures.size(); ++each) {
    if (outer_groups[each] == group && captures[each].is_set) inner.push_back(each);
  }
  std::ranges::stable_sort(inner, {}, [&](std::size_t each) { return captures[each].start; });
  std::size_t done = captures[group].start;
  for (const std::size_t each : inner) {
    // It may be left from an earlier turn of a repetition.
    if (captures[each].start < done || captures[each].end > captures[group].end) continue;
    out.text(text.substr(done, captures[each].start - done));
    out.open("group");
    out.attribute("nr", std::to_string(each));
    write_group(out, text, captures, outer_groups, each);
    out.close();
    done = captures[each].end;
  }
  out.text(text.substr(done, captures[group].end - done));
}

Sequence analyze_string(Arguments& given) {
  auto& runner = given.state<RegexRunner>(given.evaluation().program);
  runner.use(given.text(1), given.text(2));
  runner.require_progress();
  const std::string_view text = given.text(0);
  NewDocument out;
  std::size_t done = 0;
  const auto write_up_to = [&](std::size_t end) {
    if (end == done) return;
    out.open("non-match");
    out.text(text.substr(done, end - done));
    out.close();
  };
  out.open("analyze-string-result");
  runner.for_each_match(text, [&](std::span<const Capture> captures) {
    write_up_to(captures[0].start);
    out.open("match");
    write_group(out, text, captures, runner.outer_groups(), 0);
    out.close();
    done = captures[0].end;
  });
  write_up_to(text.size());
  out.close();
  return Item::node(std::move(out).finish(given.evaluation()).store(), root_id + 1);
}

}  // namespace

std::span<const BuiltIn> regex_functions() {
  static constexpr auto all = std::to_array<BuiltIn>({
      {"matches", "xs:string?, xs:string; xs:string", "xs:boolean", has_match},
      {"replace", "xs:string?, xs:string, xs:string; xs:string", "xs:string", replace_matches},
      {"tokenize", "xs:string?; xs:string, xs:string", "xs:string*", split_at_matches},
      {"analyze-string", "xs:string?, xs:string; xs:string", "element(fn:analyze-string-result)",
       analyze_string, trait::makes_documents},
  });
  return all;
}

}  // namespace goddag::detail
