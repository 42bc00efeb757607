// Runs blocks and functions, and builds what they construct.
#include "languages/xmlql/evaluator.hpp"

#include "languages/xmlql/assemble.hpp"
#include "languages/xmlql/groups.hpp"
#include "languages/xmlql/join.hpp"
#include "languages/xmlql/parser.hpp"
#include "languages/xmlql/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace goddag::detail::ql {
namespace {

class Evaluator {
 public:
  Evaluator(const Script& script, const XmlqlOptions& options, const Environment& environment)
      : script_{script}, options_{options}, environment_{environment}, plans_(script.blocks) {
    for (const Definition& function : script.functions) plan(function.body, tools_for(function));
    plan(script.main.body, tools_for(script.main));
  }

  Document run() {
    Call call{tools_for(script_.main), Slots(script_.main.variables.size())};
    ResultNode& top = output_.element({});
    Filling filling{top};
    build(script_.main.body, call, filling);
    if (environment_.on_plan) environment_.on_plan(explain());
    if (top.children.empty() && environment_.on_warning) sources_.explain_empty_result();
    return assemble(top, options_.root.empty() ? "result" : options_.root, true,
                    options_.max_values, environment_);
  }

 private:
  struct Plan {
    Variables columns;
    std::optional<Join> join;
  };

  /// One run of a function, or of the main query.
  struct Call {
    const Tools& tools;
    Slots slots;
    /// Skolem IDs are its own.
    Key number = 0;
    /// Of the blocks that are open.
    std::vector<const Groups*> groups = {};
  };

  const Tools& tools_for(const Definition& definition) {
    return tools_
        .try_emplace(&definition,
                     Tools{script_, definition, values_, navigator_, budget_, formulas_})
        .first->second;
  }

  void plan(const std::vector<Item>& items, const Tools& tools) {
    for (const Item& item : items) {
      plan(item.content, tools);
      if (!item.block) continue;
      const Block& block = *item.block;
      Plan& made = plans_[block.number];
      made.columns.resize(block.end - block.first);
      std::iota(made.columns.begin(), made.columns.end(), block.first);
      Variables given(block.first);
      std::iota(given.begin(), given.end(), 0);
      std::vector<Join::Part> parts;
      for (const Block::Condition& each : block.conditions)
        parts.push_back({&each.pattern, &each.source});
      std::vector<const Predicate*> predicates;
      for (const Predicate& each : block.predicates) predicates.push_back(&each);
      made.join.emplace(parts, std::move(predicates), std::move(given), tools);
      plan(block.construct, tools);
    }
  }

  std::string explain() const {
    Outline outline;
    for (const Plan& each : plans_) outline.add("WHERE", [&] { each.join->explain(outline); });
    return outline.text();
  }

  void build(const std::vector<Item>& items, Call& call, Filling& to) {
    const Budget::Depth depth{budget_, 1};
    for (const Item& item : items) {
      if (item.after_space && &item != items.data()) to.want_space();
      switch (item.kind) {
        case Item::Kind::term: add_term(item.term, call, to); break;
        case Item::Kind::element: add_element(item, call, to); break;
        case Item::Kind::block: run_block(*item.block, call, to); break;
        case Item::Kind::call: add_call(item.call, call, to); break;
      }
    }
  }

  void add_term(const Term& term, const Call& call, Filling& to) {
    if (term.is_aggregate()) return output_.add_text(to, text_of(term, call));
    const auto add = [&](const Slots& slots) {
      term.kind == Term::Kind::variable ? output_.add_copy(to, slots[term.variable])
                                        : output_.add_text(to, values_.text(term, slots));
    };
    const auto owner = std::ranges::find_if(
        call.groups, [&](const Groups* each) { return each->has_set(term.variable); });
    if (owner == call.groups.end()) return add(call.slots);
    Slots slots = call.slots;
    const std::vector<Bound> members = (*owner)->members(term.variable);
    for (const Bound& member : members) {
      if (&member != members.data()) to.want_space();
      slots[term.variable] = member;
      add(slots);
    }
  }

  std::string_view text_of(const Term& term, const Call& call) {
    if (!term.is_aggregate()) return values_.text(term, call.slots);
    return (*std::ranges::find_if(call.groups,
                                  [&](const Groups* each) { return each->binds(term.variable); }))
        ->aggregate(term);
  }

  XmlName name_of(const NewName& name, const Call& call) {
    if (name.variable == no_variable) return {name.qualified, name.uri};
    const Bound value = call.slots[name.variable];
    const Name& own = value.input->store.nodes().name(value.row);
    const bool is_tag = value.kind == Bound::Kind::tag || value.kind == Bound::Kind::element;
    if (is_tag && !own.qualified.empty()) return {own.qualified, own.uri};
    return {values_.keep(as_ncname(values_.text(value))), name.uri};
  }

  Identity& identity_of(const Skolem& skolem, const Call& call) {
    std::vector<Key> keys;
    for (const Term& each : skolem.arguments) {
      keys.push_back(each.is_aggregate() ? values_.text_key(text_of(each, call))
                                         : call.tools.comparer.group_key(each, call.slots));
    }
    if (keys.size() == 1 && call.number == 0) return output_.identity(skolem.function, keys[0]);
    keys.push_back(call.number);
    return output_.identity(skolem.function, values_.sequence_key(Values::Sort::tuple, keys));
  }

  void add_element(const Item& item, Call& call, Filling& to) {
    const XmlName tag = name_of(item.tag, call);
    ResultNode& made = item.identity
                           ? output_.element(tag, identity_of(*item.identity, call), item.id_name)
                           : output_.element(tag);
    for (const auto& [name, value, reference] : item.attributes) {
      Identity* const target = reference ? &identity_of(*reference, call) : nullptr;
      output_.set(made, name_of(name, call), text_of(value, call), target);
    }
    // One with an ID takes its place first, since its content may make it again.
    if (item.identity) output_.add(to, made);
    Filling content{made};
    build(item.content, call, content);
    if (!item.identity) output_.add(to, made);
  }

  void run_block(const Block& block, Call& call, Filling& to) {
    Plan& planned = plans_[block.number];
    Table table;
    table.reset(planned.columns.size());
    const Join::Resolve resolver = [&](const DataSource& source) { return resolve(source, call); };
    planned.join->run(call.slots, {}, &resolver, planned.columns, table);
    Groups groups{block,      std::move(table), planned.columns,   call.slots,
                  call.tools, environment_,     options_.unordered};
    call.groups.push_back(&groups);
    for (std::size_t index = 0; index < groups.size(); ++index) {
      groups.enter(index);
      to.begin_row();
      build(block.construct, call, to);
    }
    call.groups.pop_back();
  }

  Bound resolve(const DataSource& source, const Call& call) {
    if (source.kind == DataSource::Kind::variable) return call.slots[source.variable];
    if (source.kind == DataSource::Kind::named) return {&sources_.named(source)};
    return result_of(*find_function(script_, source.name), arguments_of(source, call));
  }

  Slots arguments_of(const DataSource& source, const Call& call) {
    const Budget::Depth depth{budget_, 1};
    Slots arguments;
    for (const DataSource& each : source.arguments) arguments.push_back(resolve(each, call));
    return arguments;
  }

  void run_function(const Definition& function, Slots arguments, Filling& to) {
    budget_.construct(1, 0);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      const std::string& dtd = function.parameter_dtds[index];
      if (!dtd.empty() && checked_.emplace(&dtd, values_.identity_key(arguments[index])).second)
        sources_.validate(
            arguments[index], dtd,
            fmt::format("${} of {}()", function.variables[index].name, function.name));
    }
    arguments.resize(function.variables.size());
    Call call{tools_for(function), std::move(arguments), ++calls_};
    build(function.body, call, to);
  }

  /// As a document of its own, which is made once for the same arguments.
  Bound result_of(const Definition& function, const Slots& arguments) {
    constexpr std::size_t cost_of_a_document = 50;
    std::vector<Key> keys;
    for (const Bound each : arguments)
      keys.insert(keys.end(), {values_.identity_key(each), static_cast<Key>(each.kind)});
    const std::pair key{&function, values_.sequence_key(Values::Sort::tuple, keys)};
    if (const auto known = results_.find(key); known != results_.end()) return {known->second};
    budget_.construct(cost_of_a_document, 0);
    ResultNode& top = output_.element({});
    Filling filling{top};
    run_function(function, arguments, filling);
    InputDocument& input =
        sources_.add(assemble(top, "result", false, options_.max_values, environment_));
    budget_.construct(input.store.nodes().size(), input.store.text().size());
    if (!function.result_dtd.empty())
      sources_.validate({&input, document_element(input.store.nodes())}, function.result_dtd,
                        "the result of " + function.name + "()");
    return {results_[key] = &input};
  }

  void add_call(const DataSource& source, const Call& call, Filling& to) {
    const Definition& function = *find_function(script_, source.name);
    if (function.result_dtd.empty()) return run_function(function, arguments_of(source, call), to);
    output_.add_copy(to, resolve(source, call));
  }

  const Script& script_;
  const XmlqlOptions& options_;
  const Environment& environment_;
  Budget budget_{options_.max_values};
  Values values_{options_.unordered};
  Formulas formulas_{script_, environment_, values_};
  Navigator navigator_{script_, options_, budget_};
  Sources sources_{script_, options_, environment_};
  Output output_{values_, budget_, environment_, options_.unordered};
  std::map<const Definition*, Tools> tools_;
  /// By the blocks' numbers.
  std::vector<Plan> plans_;
  std::map<std::pair<const Definition*, Key>, InputDocument*> results_;
  std::set<std::pair<const std::string*, Key>> checked_;
  Key calls_ = 0;
};

}  // namespace

Document evaluate(std::string_view query, const XmlqlOptions& options,
                  const Environment& environment) {
  if (!options.root.empty() && !is_ncname(options.root))
    throw UsageError{"the root needs an XML name without a prefix, not '" + options.root + "'"};
  const Script script = parse(query, options, environment);
  Watch watch{environment};
  const Watch::Scope scope{watch};
  return Evaluator{script, options, environment}.run();
}

}  // namespace goddag::detail::ql
