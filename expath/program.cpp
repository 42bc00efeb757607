#include "expath/program.hpp"

#include "expath/functions/functions.hpp"
#include "expath/held_sequence.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

QueryOptions with_valid_names(QueryOptions options) {
  for (const auto& [prefix, uri] : options.namespaces) {
    if (!is_ncname(prefix)) throw UsageError{"'" + prefix + "' cannot be a namespace prefix"};
  }
  for (const auto& [name, definition] : options.axes) {
    if (!is_ncname(name)) throw UsageError{"'" + name + "' cannot name an axis"};
    const auto* function = std::get_if<AxisFunction>(&definition);
    if (function != nullptr && !*function)
      throw UsageError{"the axis '" + name + "' has nothing to call"};
  }
  check_registered_functions(options);
  return options;
}

/// Each use of a defined axis is planned anew, so this holds queries to their limits with the
/// definitions written out.
class Expansion {
 public:
  struct Size {
    std::size_t steps;
    std::size_t height;
  };

  Size of(const Program& program) {
    constexpr std::size_t most_steps = 100'000;
    const auto [known, is_new] = sizes_.try_emplace(&program);
    if (!is_new) return known->second.value_or(Size{});
    Size size{0, program.syntax.height};
    std::size_t added = 0;
    for_each_step(program.syntax, [&](const StepSyntax& step) {
      ++size.steps;
      const auto found = program.whole.definitions.find(step.axis_name);
      if (found == program.whole.definitions.end()) return;
      if (const auto open = sizes_.find(found->second.get());
          open != sizes_.end() && !open->second) {
        program.fail(fmt::format("the axis '{0}' is defined by itself; to repeat an axis, write "
                                 "{0}+:: where it is used",
                                 step.axis_name),
                     step.offset);
      }
      // An axis costs as much stack as several steps do.
      constexpr std::size_t height_of_a_use = 8;
      const bool too_deep = ++depth_ * height_of_a_use > max_query_height;
      const Size inner = too_deep ? Size{0, max_query_height} : of(*found->second);
      --depth_;
      added += inner.steps;
      size.height = std::max(size.height, program.syntax.height + inner.height + height_of_a_use);
      if (added <= most_steps && size.height <= max_query_height) return;
      program.fail(
          fmt::format("with its axes written out, the query is past the limit of {} steps, "
                      "or of {} in one chain",
                      most_steps, max_query_height),
          step.offset);
    });
    size.steps += added;
    known->second = size;
    return size;
  }

 private:
  /// None while it is being worked out.
  std::map<const Program*, std::optional<Size>> sizes_;
  std::size_t depth_ = 0;
};

}  // namespace

Program::Program(std::string_view expression, QueryOptions query_options, Adaptation language)
    : text{expression},
      own_options{with_valid_names(std::move(query_options))},
      options{own_options},
      adaptation{language},
      whole{*this},
      syntax{parse_query(text, vocabulary())},
      findings{analyse(syntax, text, options)} {
  if (adaptation.rewrite != nullptr) adaptation.rewrite(syntax, options);
  for (const auto& [name, definition] : options.axes) {
    const auto* path = std::get_if<std::string>(&definition);
    if (path == nullptr) continue;
    auto axis = std::make_unique<Program>(*path, *this, Circumstances{});
    if ((axis->syntax.kinds & item_kinds::nodes) == 0)
      axis->fail(fmt::format("an axis needs nodes, but this is a {}", type_name(axis->syntax.type)),
                 0);
    if (!axis->syntax.variables.empty()) axis->fail("an axis cannot use current()", 0);
    definitions.emplace(name, std::move(axis));
  }
  if (definitions.empty()) return;
  Expansion expansion;
  expansion.of(*this);
  for (const auto& [name, definition] : definitions) expansion.of(*definition);
}

Program::Program(std::string_view expression, const Program& user,
                 const Circumstances& circumstances)
    : text{expression},
      options{user.options},
      adaptation{user.adaptation},
      whole{user},
      syntax{parse_query(text, vocabulary())},
      findings{analyse(syntax, text, options, circumstances)} {
  if (adaptation.rewrite != nullptr) adaptation.rewrite(syntax, options);
}

std::shared_ptr<const Program> Program::fitted_to(const Environment& environment,
                                                  const Store& store) const {
  Circumstances circumstances{.lacks_context = &store == &absent_document()};
  for (const std::string& name : findings.variables) {
    const auto given = environment.variables.find(name);
    if (given == environment.variables.end()) continue;
    const HeldSequence* const held = HeldSequence::of(given->second);
    const bool is_misjudged =
        given->second.type() != Type::collection && findings.assumed_collections.contains(name);
    if (held != nullptr || is_misjudged) circumstances.sequence_variables.insert(name);
    if (held != nullptr && held->has_documents_besides(store))
      circumstances.has_other_documents = true;
    // Without a document of its own, a query may be given the nodes of any.
    if (circumstances.lacks_context) circumstances.has_other_documents = true;
  }
  if (circumstances.sequence_variables.empty() && !circumstances.lacks_context)
    return {std::shared_ptr<const Program>{}, this};
  return variants.get(circumstances,
                      [&] { return std::make_shared<const Program>(text, *this, circumstances); });
}

}  // namespace goddag::detail
