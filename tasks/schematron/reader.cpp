#include "edition/markup.hpp"
#include "expath/prefixes.hpp"
#include "expath/program.hpp"
#include "goddag/access.hpp"
#include "goddag/error_code.hpp"
#include "goddag/spelling.hpp"
#include "tasks/schematron/rule_files.hpp"
#include "tasks/schematron/schema.hpp"
#include "tasks/schematron/xslt_syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace goddag::detail::schematron {
namespace {

/// Of the variables that hold an array with a value in it.
constexpr std::string_view held_prefix = "goddag-held-";

bool is_xslt(Node node, std::string_view name) {
  return node.namespace_uri() == xslt_namespace && node.local_name() == name;
}

bool is_variable(Node node) {
  return is_schematron(node, "let") || is_xslt(node, "variable") || is_xslt(node, "param");
}

std::string optional_attribute(Node element, std::string_view name) {
  return std::string{trim(element.attribute(name).value_or(""))};
}

class SchemaReader {
 public:
  SchemaReader(const Source& file, const RulesOptions& options)
      : files_{file, options}, phase_{options.phase} {}

  Schema read() && {
    const Node top = files_.top();
    const bool is_embedded = !is_schematron(top, "schema");
    const std::vector<Node> parts = is_embedded ? embedded_parts(top) : files_.children_of(top);
    if (parts.empty() && is_embedded)
      refuse(top, "there is no rule of ISO Schematron in this file; its namespace is " +
                      std::string{schematron_namespace});
    const std::string binding =
        is_embedded ? "xslt2" : to_ascii_lower(optional_attribute(top, "queryBinding"));
    if (!is_one_of(binding, {"", "xslt", "xslt2", "xslt3"}))
      refuse(top, "the queryBinding '" + binding + "' is not supported; xslt, xslt2 and xslt3 are");
    options_.xpath31 = binding.size() > 4;
    for (const Node part : parts) declare(part);
    const std::optional<Node> phase = chosen_phase(top);
    for (const Node part : parts) {
      if (is_variable(part)) add_global(schema_.globals, part);
    }
    std::set<std::string> active;
    for (const Node part : phase ? files_.children_of(*phase) : std::vector<Node>{}) {
      if (is_variable(part)) add_global(schema_.globals, part);
      if (is_schematron(part, "active"))
        active.insert(optional_attribute(find(patterns_, part, "pattern"), "id"));
    }
    for (const Node part : parts) {
      const bool is_pattern =
          is_schematron(part, "pattern") && part.attribute("abstract") != "true";
      if ((is_pattern && (!phase || active.contains(optional_attribute(part, "id")))) ||
          part.local_name() == "constraint")
        add_pattern(part);
    }
    return std::move(schema_);
  }

 private:
  using ById = std::map<std::string, Node>;

  /// A variable of a rule.
  struct Local {
    std::string name;
    std::string value;
    std::set<std::string> uses;
  };

  /// The outermost elements of Schematron, less those of examples; and an ODD's `constraint` where
  /// it has rules with no pattern round them.
  std::vector<Node> embedded_parts(Node top) {
    static const Query parts{
        "//s:*[not(parent::s:*)][not(ancestor::*:egXML | ancestor::*:constraintSpec[@mode = "
        "'delete'])] ! "
        "(if (self::s:rule | self::s:assert | self::s:report | self::s:let[../(s:rule | s:assert | "
        "s:report)]) then .. "
        "else if (self::s:schema) then * else .) | //x:key[not(ancestor::*:egXML)]",
        {.namespaces = {{"s", std::string{schematron_namespace}},
                        {"x", std::string{xslt_namespace}}}}};
    const NodeTable& nodes = Access::store(top).nodes();
    for (const Declaration& made : nodes.declarations) {
      if (!nodes.value(made.prefix).empty())
        options_.namespaces.emplace(nodes.value(made.prefix), nodes.value(made.uri));
    }
    std::vector<Node> found;
    for (const Node part : parts.select(top)) {
      found.push_back(is_schematron(part, "include") ? files_.follow(part) : part);
      if (part.namespace_uri() != schematron_namespace && !is_xslt(part, "key") &&
          part.local_name() != "constraint")
        refuse(part, "a rule or an assertion within this element needs a pattern round it");
    }
    return found;
  }

  /// Notes what other parts may refer to.
  void declare(Node part) {
    const std::string id = optional_attribute(part, "id");
    if (is_schematron(part, "ns")) {
      const std::string prefix = required(part, "prefix");
      if (!is_ncname(prefix)) refuse(part, "'" + prefix + "' cannot be a namespace prefix");
      options_.namespaces[prefix] = required(part, "uri");
    } else if (is_xslt(part, "key")) {
      keys_.emplace(required(part, "name"),
                    XsltKey{required(part, "match"), required(part, "use")});
    } else if (is_schematron(part, "phase")) {
      phases_.emplace(id, part);
    } else if (is_one_of(part.local_name(), {"pattern", "rules", "diagnostics", "constraint"})) {
      if (is_schematron(part, "pattern")) patterns_.emplace(id, part);
      for (const Node child : files_.children_of(part)) {
        if (is_schematron(child, "diagnostic")) diagnostics_.emplace(required(child, "id"), child);
        if (is_schematron(child, "rule") && child.attribute("abstract") == "true")
          abstract_rules_.emplace(required(child, "id"), child);
      }
    } else if (!is_variable(part)) {
      require_no_effect(part);
    }
  }

  static void require_no_effect(Node part) {
    if (part.namespace_uri() != schematron_namespace ||
        !is_one_of(part.local_name(), {"title", "p", "properties", "ns"}))
      refuse(part, fmt::format("{} is not supported here", part.name()));
  }

  static Node find(const ById& known, Node user, std::string_view attribute, std::string id = {}) {
    if (id.empty()) id = required(user, attribute);
    if (const auto found = known.find(id); found != known.end()) return found->second;
    refuse(user, fmt::format("the '{}' of this {} names '{}', which is not there", attribute,
                             user.local_name(), id));
  }

  std::optional<Node> chosen_phase(Node top) const {
    const std::string name =
        phase_.empty() || phase_ == "#DEFAULT" ? optional_attribute(top, "defaultPhase") : phase_;
    if (name.empty() || name == "#ALL") return std::nullopt;
    if (const auto found = phases_.find(name); found != phases_.end()) return found->second;
    std::vector<std::string_view> names{"#ALL"};
    for (const auto& [id, phase] : phases_) names.push_back(id);
    refuse(top, fmt::format("there is no phase '{}'; there are {}", name, comma_separated(names)));
  }

  std::string text_of(Node element, std::string_view attribute) const {
    return with_parameters(required(element, attribute), parameters_);
  }

  /// Returns what `work` does, and gives an error in an expression the place of its element.
  template <typename Work>
  static auto placed(Node element, Work work) {
    try {
      return work();
    } catch (const QueryError& error) {
      refuse(element, what_with_code(error));
    }
  }

  /// As XPath, and with the variables that it uses. It is compiled alone first, so that an error
  /// shows it as it was written.
  Local checked(Node element, const std::string& written) const {
    return placed(element, [&] {
      Local made{{}, without_xslt_functions(written, keys_), {}};
      const Query alone{made.value, options_};
      const Program& program = Program::of(alone);
      made.uses = program.findings.variables;
      for (const std::string& name : made.uses) {
        if (!globals_.contains(name) && std::ranges::count(locals_, name, &Local::name) == 0)
          program.fail("unknown variable '$" + name + "'",
                       std::min(made.value.find('$' + name), made.value.size()), "XPST0008");
      }
      for_each_step(program.syntax, [&](const StepSyntax& step) {
        if (!step.test.prefix.empty())
          resolve_prefix(step.test.prefix, options_.namespaces, nullptr, made.value,
                         step.test.offset);
      });
      return made;
    });
  }

  /// `form` has "{}" where the expression goes.
  Formula formula(Node element, const std::string& written, std::string_view form = "{}") const {
    Local whole = checked(element, written);
    std::string text = fmt::format(fmt::runtime(form), whole.value);
    for (auto local = locals_.rbegin(); local != locals_.rend(); ++local) {
      if (whole.uses.erase(local->name) == 0) continue;
      text = fmt::format("let ${} := ({}) return {}", local->name, local->value, text);
      whole.uses.insert(local->uses.begin(), local->uses.end());
    }
    return {placed(element, [&] { return Query{text, options_}; }), element.place()};
  }

  std::string value_of_variable(Node let) {
    const std::string_view attribute = is_schematron(let, "let") ? "value" : "select";
    std::string value;
    if (let.attribute(attribute)) {
      value = text_of(let, attribute);
    } else {
      static const Query instruction{"descendant::*[namespace-uri() = $xslt]"};
      if (const auto inner = instruction.first(let, {.variables = {{"xslt", xslt_namespace}}}))
        require_no_effect(*inner);
      const std::string name = fmt::format("{}{}", held_prefix, schema_.constants.size());
      schema_.constants[name] = Value::array({let});
      globals_.insert(name);
      value = '$' + name + "(1)";
    }
    return let.attribute("as") ? fmt::format("function($value as {}) {{ $value }}(({}))",
                                             required(let, "as"), value)
                               : value;
  }

  void add_global(std::vector<Global>& to, Node let) {
    const std::string name = required(let, "name");
    // The engine takes nodes of other documents only within a sequence. So such a value is kept in
    // an array, from which each formula that needs it takes it out.
    const std::string value = value_of_variable(let);
    Formula plain = formula(let, value);
    const Findings& findings = Program::of(plain.query).findings;
    const bool is_foreign = findings.has_other_documents ||
                            std::ranges::any_of(findings.variables, [](const std::string& each) {
                              return each.starts_with(held_prefix);
                            });
    const std::string stored =
        is_foreign ? fmt::format("{}{}-{}", held_prefix, name, locals_.size()) : name;
    to.push_back({stored, is_foreign ? formula(let, value, "[({})]") : std::move(plain)});
    globals_.insert(stored);
    if (is_foreign) locals_.push_back({name, '$' + stored + "(1)", {stored}});
  }

  void add_pattern(Node pattern) {
    if (pattern.attribute("documents"))
      refuse(pattern, "the attribute 'documents' is not supported");
    pattern_id_ = optional_attribute(
        pattern.local_name() == "constraint" ? pattern.parent().value_or(pattern) : pattern,
        pattern.local_name() == "constraint" ? "ident" : "id");
    parameters_.clear();
    if (pattern.attribute("is-a")) {
      for (const Node each : files_.children_of(pattern)) {
        if (is_schematron(each, "param"))
          parameters_[std::string{trim(required(each, "name"))}] = required(each, "value");
      }
      pattern = find(patterns_, pattern, "is-a");
    }
    const std::set<std::string> outer = globals_;
    const std::size_t outer_locals = locals_.size();
    const std::vector<Node> parts = files_.children_of(pattern);
    RuleSet& made = schema_.patterns.emplace_back();
    if (std::ranges::any_of(parts, [](Node part) {
          return is_one_of(part.local_name(), {"assert", "report"});
        })) {
      add_rule(made, pattern, implied_context(pattern));
      return;
    }
    for (const Node part : parts) {
      if (is_variable(part)) {
        add_global(made.globals, part);
      } else if (!is_schematron(part, "rule")) {
        require_no_effect(part);
      } else if (part.attribute("abstract") != "true") {
        add_rule(made, part, text_of(part, "context"));
      }
    }
    globals_ = outer;
    locals_.resize(outer_locals);
  }

  /// In an ODD, an assertion with no rule is about the element or attribute that is being
  /// specified.
  static std::string implied_context(Node constraint) {
    static const Query context{
        "ancestor::*:elementSpec[1] ! ('Q{' || (@ns, 'http://www.tei-c.org/ns/1.0')[1] || '}' || "
        "@ident || current()/ancestor::*:attDef[1] ! ('/@' || @ident))"};
    std::string found = context.evaluate(constraint).string();
    if (found.empty()) refuse(constraint, "an assertion needs a rule round it, with a context");
    return found;
  }

  void add_rule(RuleSet& to, Node rule, const std::string& context) {
    const std::string matches = placed(rule, [&] { return matches_of(context); });
    checked(rule, context);
    Rule& made = to.rules.emplace_back(Rule{formula(rule, matches)});
    const std::size_t outer_locals = locals_.size();
    add_parts(made, rule, rule, context, 0);
    locals_.resize(outer_locals);
  }

  void add_parts(Rule& to, Node rule, Node parent, const std::string& context, std::size_t depth) {
    constexpr std::size_t deepest = 32;
    constexpr std::size_t most_checks = 10'000;
    if (depth > deepest || to.checks.size() > most_checks)
      refuse(parent, "rules extend one another in a circle, or too often");
    for (const Node part : files_.children_of(parent)) {
      if (is_variable(part)) {
        Local local = checked(part, value_of_variable(part));
        local.name = required(part, "name");
        locals_.push_back(std::move(local));
      } else if (is_schematron(part, "extends")) {
        add_parts(
            to, rule,
            part.attribute("href") ? files_.follow(part) : find(abstract_rules_, part, "rule"),
            context, depth + 1);
      } else if (is_schematron(part, "assert") || is_schematron(part, "report")) {
        to.checks.push_back(check_of(part, rule, context));
      } else {
        require_no_effect(part);
      }
    }
  }

  Check check_of(Node element, Node rule, const std::string& context) const {
    const auto own_or_rules = [&](std::string_view name) {
      return optional_attribute(element.attribute(name) ? element : rule, name);
    };
    const std::string test = text_of(element, "test");
    const std::string role = own_or_rules("role");
    Check made{{.role = role.empty() ? "error" : role,
                .id = own_or_rules("id"),
                .pattern = pattern_id_,
                .context = context,
                .test = test,
                .is_report = element.local_name() == "report"},
               formula(element, test, "boolean(({}))"),
               {}};
    add_to_message(made.message, element);
    for_each_token(element.attribute("diagnostics").value_or(""), [&](std::string_view id) {
      add_to_message(made.diagnostics.emplace_back(),
                     find(diagnostics_, element, "diagnostics", std::string{id}));
    });
    if (const std::string subject = own_or_rules("subject"); !subject.empty())
      made.subject = formula(element, with_parameters(subject, parameters_));
    return made;
  }

  void add_to_message(Message& message, Node parent) const {
    for (const Node part : parent.children()) {
      if (part.kind() == NodeKind::text) {
        message.emplace_back(std::string{part.text()});
      } else if (is_schematron(part, "value-of") || is_xslt(part, "value-of") ||
                 is_xslt(part, "copy-of")) {
        message.emplace_back(formula(part, text_of(part, "select"),
                                     options_.xpath31 ? "string-join(({}), ' ')" : "string(({}))"));
      } else if (is_schematron(part, "name")) {
        // The path may give a node, or a name that it has worked out itself.
        message.emplace_back(
            formula(part, part.attribute("path") ? text_of(part, "path") : ".",
                    "string-join(({})[1] ! (if (. instance of node()) then name() else .))"));
      } else if (part.namespace_uri() == xslt_namespace && !is_xslt(part, "text")) {
        require_no_effect(part);
      } else if (part.kind() == NodeKind::element) {
        add_to_message(message, part);
      }
    }
  }

  RuleFiles files_;
  std::string phase_;
  QueryOptions options_{.strict_namespaces = true};
  XsltKeys keys_;
  ById phases_;
  ById patterns_;
  ById abstract_rules_;
  ById diagnostics_;
  Schema schema_;
  // Of the pattern and the rule in hand.
  std::string pattern_id_;
  std::map<std::string, std::string, std::less<>> parameters_;
  std::set<std::string> globals_;
  std::vector<Local> locals_;
};

}  // namespace

Schema read_schema(const Source& file, const RulesOptions& options) {
  return SchemaReader{file, options}.read();
}

}  // namespace goddag::detail::schematron
