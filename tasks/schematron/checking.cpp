// Each expression is planned once for a document, and evaluated at all of its rule's nodes.
#include "expath/planner.hpp"
#include "goddag/access.hpp"
#include "tasks/reading_map.hpp"
#include "tasks/schematron/schema.hpp"
#include "tasks/schematron/xslt_syntax.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag {
namespace detail::schematron {
namespace {

class Checker {
 public:
  Checker(const Schema& schema, const Document& document, Environment environment)
      : schema_{schema},
        document_{document},
        store_{Access::store(document)},
        environment_{std::move(environment)} {}

  std::vector<Finding> run() && {
    for (const auto& [name, value] : schema_.constants) environment_.variables[name] = value;
    bind(schema_.globals);
    for (const RuleSet& pattern : schema_.patterns) {
      const auto outer =
          pattern.globals.empty() ? std::nullopt : std::optional{environment_.variables};
      bind(pattern.globals);
      apply(pattern);
      if (outer) environment_.variables = *outer;
    }
    std::ranges::stable_sort(findings_, {}, [](const Finding& each) {
      return std::tie(each.place.file, each.place.line, each.place.column);
    });
    return std::move(findings_);
  }

 private:
  void bind(const std::vector<Global>& globals) {
    for (const auto& [name, value] : globals) {
      try {
        environment_.variables[name] = value.query.evaluate(document_, environment_);
      } catch (const QueryError& error) {
        add_failure({}, value, document_.root(), error);
      }
    }
  }

  /// The first rule that matches a node takes it.
  void apply(const RuleSet& pattern) {
    NodeVector taken;
    for (const Rule& rule : pattern.rules) {
      Collection nodes = matched_by(rule);
      if (const CollectionData* data = Access::data(nodes);
          data != nullptr && pattern.rules.size() > 1) {
        NodeVector rest;
        std::ranges::set_difference(data->ids(), taken, std::back_inserter(rest));
        const auto added = taken.insert(taken.end(), rest.begin(), rest.end());
        std::inplace_merge(taken.begin(), added, taken.end());
        nodes = Access::collection(store_, rest);
      }
      for (const Check& check : rule.checks) apply(check, nodes);
    }
  }

  Collection matched_by(const Rule& rule) {
    const Query& query = rule.context.query;
    if (schema_.gives_hints) {
      for (const Check& check : rule.checks) check_query(check.test.query, document_, environment_);
      for (const Query* each : {&query, &rule.checks.front().test.query}) {
        for (const std::string& hint :
             environment_.on_hint ? each->hints(document_) : std::vector<std::string>{})
          environment_.on_hint(hint);
      }
      return query.select(document_, environment_);
    }
    try {
      return query.select(document_, environment_);
    } catch (const QueryError& error) {
      add_failure({}, rule.context, document_.root(), error);
      return {};
    }
  }

  /// A value for each node; none where the formula fails, which is then a finding.
  std::vector<std::optional<Value>> values_at(const Collection& nodes, const Formula& formula,
                                              const Check& check) {
    std::vector<std::optional<Value>> values;
    try {
      std::vector<Value> all = formula.query.evaluate_each(nodes, environment_);
      return {std::make_move_iterator(all.begin()), std::make_move_iterator(all.end())};
    } catch (const QueryError&) {
      values.reserve(nodes.size());
    }
    for (const Node node : nodes) {
      try {
        values.emplace_back(formula.query.evaluate(node, environment_));
      } catch (const QueryError& error) {
        values.emplace_back();
        add_failure(check.finding, formula, node, error);
      }
    }
    return values;
  }

  std::vector<std::string> texts_at(const Collection& nodes, const Message& message,
                                    const Check& check) {
    std::vector<std::string> texts(nodes.size());
    for (const auto& part : message) {
      const auto* const formula = std::get_if<Formula>(&part);
      const auto values = formula != nullptr ? values_at(nodes, *formula, check)
                                             : std::vector<std::optional<Value>>{};
      for (std::size_t index = 0; index < texts.size(); ++index)
        texts[index] +=
            formula != nullptr ? values[index].value_or("").string() : std::get<std::string>(part);
    }
    for (std::string& text : texts) {
      const std::string raw = std::exchange(text, {});
      append_normalized(text, raw);
    }
    return texts;
  }

  void apply(const Check& check, const Collection& nodes) {
    std::vector<Node> found;
    auto node = nodes.begin();
    for (const std::optional<Value>& value : values_at(nodes, check.test, check)) {
      if (value && value->boolean() == check.finding.is_report) found.push_back(*node);
      ++node;
    }
    if (found.empty()) return;
    const Collection at{found};
    const std::vector<std::string> messages = texts_at(at, check.message, check);
    std::vector<std::vector<std::string>> diagnostics;
    diagnostics.reserve(check.diagnostics.size());
    for (const Message& each : check.diagnostics) diagnostics.push_back(texts_at(at, each, check));
    const auto subjects = check.subject ? values_at(at, *check.subject, check)
                                        : std::vector<std::optional<Value>>(found.size());
    for (std::size_t index = 0; index < found.size(); ++index) {
      const Value subject = subjects[index].value_or(Value{});
      const bool has_subject = subject.type() == Type::collection && subject.boolean() &&
                               &Access::store(subject.nodes()[0]) == &store_;
      Finding& made = add(check.finding, has_subject ? subject.nodes()[0] : found[index]);
      made.message = !messages[index].empty() ? messages[index]
                                              : fmt::format("{} is {}", made.test, made.is_report);
      for (const auto& texts : diagnostics) made.diagnostics.push_back(texts[index]);
    }
  }

  Finding& add(Finding finding, Node node) {
    static const Query path{"path()"};
    finding.place = place_of(node);
    finding.location = path.evaluate(node).string();
    return findings_.emplace_back(std::move(finding));
  }

  void add_failure(Finding finding, const Formula& formula, Node node, const QueryError& error) {
    finding.role = "error";
    finding.is_report = false;
    finding.message =
        fmt::format("the rule{}{} cannot be evaluated here: {}{}",
                    formula.place.file.empty() ? "" : " at ", to_string(formula.place),
                    error.message(), error.code().empty() ? "" : " [" + error.code() + ']');
    add(std::move(finding), node);
  }

  /// The root is placed at the document element, and a word or the like at its text.
  Place place_of(Node node) {
    const Hierarchy& first = store_.hierarchies().front();
    Place place = node.kind() == NodeKind::root
                      ? first.place_of(store_.nodes(), document_element(store_.nodes()))
                      : node.place();
    if (place.line != 0) return place;
    if (!map_) map_.emplace(store_);
    const Origin origin = map_->origin_of(store_.start(Access::id(node)));
    return place_in(first.path, first.included, origin.line, origin.column);
  }

  const Schema& schema_;
  const Document& document_;
  const Store& store_;
  Environment environment_;
  std::optional<ReadingMap> map_;
  std::vector<Finding> findings_;
};

}  // namespace
}  // namespace detail::schematron

bool Finding::is_error() const {
  const std::string name = detail::to_ascii_lower(role);
  return name != "warn" && name != "warning" && name != "info" && name != "information" &&
         name != "nonfatal";
}

Rules::Rules(const Source& file, const RulesOptions& options)
    : schema_{std::make_shared<const detail::schematron::Schema>(
          detail::schematron::read_schema(file, options))} {}

Rules Rules::asserting(std::string_view context, const std::vector<std::string>& tests,
                       const QueryOptions& options) {
  using namespace detail::schematron;
  if (tests.empty()) throw UsageError{"a rule needs something to assert"};
  // Each is compiled alone first, so that an error shows it as it was typed.
  const Query typed_context{context, options};
  Rule rule{{Query{matches_of(typed_context.expression()), options}, {}}};
  static const Query named{
      "let $text := normalize-space() return (name()[.], 'this')[1] || @n ! (' n=' || .) || "
      "$text[.] ! (\" '\" || substring(., 1, 60) || '…'[string-length($text) > 60] || \"'\")"};
  for (const std::string& test : tests) {
    const Query typed_test{test, options};
    rule.checks.push_back({{.role = "error", .context = typed_context.expression(), .test = test},
                           {Query{"boolean((" + typed_test.expression() + "))", options}, {}},
                           {Formula{named, {}}, " fails " + test}});
  }
  Schema schema{.gives_hints = true};
  schema.patterns.emplace_back().rules.push_back(std::move(rule));
  return Rules{std::make_shared<const Schema>(std::move(schema))};
}

std::vector<Finding> Rules::check(const Document& document, const Environment& environment) const {
  return detail::schematron::Checker{*schema_, document, environment}.run();
}

}  // namespace goddag
