#include "cli/commands.hpp"
#include "cli/loading_options.hpp"

#include <goddag/check.hpp>

#include <algorithm>
#include <iostream>
#include <map>
#include <mutex>

namespace goddag::cli {
namespace {

struct CheckArguments {
  Inputs inputs;
  Bindings bindings;
  std::vector<Rules> rules;
  FindingsFormat format = FindingsFormat::text;
};

std::optional<CheckArguments> parse_check(Words words) {
  CheckArguments check;
  std::vector<std::string> files;
  RulesOptions options;
  Parser parser{
      "check",
      "Checks each file, also beneath a folder, against ISO Schematron or a rule typed here.",
      "FILE...",
      "  goddag check --rules project.sch corpus/\n"
      "  goddag check --rules tei_all.rng --format sarif edition.xml\n"
      "  goddag check --lift --for l --assert 'not(overlapping::page)' play.xml\n"};
  parser.option("--rules", "FILE", "Schematron, alone or within RELAX NG or an ODD",
                [&](Text path) { files.push_back(path); });
  parser.option("--phase", "NAME", "The phase of the rules; #ALL for every pattern",
                text_into(options.phase));
  std::vector<std::string> contexts;
  std::vector<std::string> tests;
  parser.option("--for", "CONTEXT", "The nodes that --assert is about, such as l or sp[@who]",
                [&](Text text) { contexts.push_back(text); });
  parser.option("--assert", "TEST", "What must be true of each; may be repeated",
                [&](Text text) { tests.push_back(text); });
  parser.option("--format", "FORMAT", "text (the default), json, svrl or sarif",
                choice_into(check.format, "--format", {"text", "json", "svrl", "sarif"}));
  add_bindings(parser, check.bindings);
  add_language(parser, check.bindings);
  if (!parse_with_loading(parser, words, check.inputs, check.bindings.options)) return std::nullopt;
  load_sources_alike(check.bindings, check.inputs);
  if (contexts.empty() != tests.empty() || (files.empty() && tests.empty()))
    throw UsageError{"check needs --rules FILE, or --for CONTEXT with --assert TEST"};
  if (contexts.size() > 1 && contexts.size() != tests.size())
    throw UsageError{"give one --for, or one for each --assert"};
  for (std::size_t index = 0; index < contexts.size(); ++index)
    check.rules.push_back(Rules::asserting(contexts[index],
                                           contexts.size() == 1 ? tests : std::vector{tests[index]},
                                           check.bindings.options));
  for (const auto& [name, path] : check.bindings.environment.sources)
    options.may_include.push_back(path);
  for (Text file : files) check.rules.emplace_back(source_of(file), options);
  check.inputs.each = true;
  return check;
}

}  // namespace

Status check_command(Words words) {
  const auto arguments = parse_check(words);
  if (!arguments) return done;
  const bool is_one_report = arguments->format >= FindingsFormat::svrl;
  std::mutex mutex;
  std::map<std::size_t, CheckedDocument> waiting;
  bool has_errors = false;
  const Status status = for_each_document(arguments->inputs, [&](const Job& job) {
    CheckedDocument checked{job.name, {}};
    for (const Rules& rules : arguments->rules)
      std::ranges::move(rules.check(job.document, environment_for(job, arguments->bindings)),
                        std::back_inserter(checked.findings));
    if (!is_one_report) write_findings(job.out, {checked}, arguments->format);
    const std::scoped_lock lock{mutex};
    has_errors = has_errors || std::ranges::any_of(checked.findings, &Finding::is_error);
    if (is_one_report) waiting.emplace(job.number, std::move(checked));
  });
  std::vector<CheckedDocument> all;
  all.reserve(waiting.size());
  for (auto& [number, checked] : waiting) all.push_back(std::move(checked));
  write_findings(std::cout, all, arguments->format);
  return std::max(status, has_errors ? failed : done);
}

}  // namespace goddag::cli
