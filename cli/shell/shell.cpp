#include "cli/shell/shell.hpp"

#include "cli/console.hpp"
#include "cli/shell/terminal.hpp"
#include "expath/held_sequence.hpp"
#include "expath/hints.hpp"
#include "expath/planner.hpp"
#include "goddag/access.hpp"
#include "goddag/spelling.hpp"
#include "parsers/input.hpp"
#include "tasks/hit_listing.hpp"
#include "writers/display.hpp"
#include "writers/output_files.hpp"
#include "writers/results/time_columns.hpp"

#include <goddag/search.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace goddag::cli {
namespace {

using detail::trim;

/// The first word, and the rest.
std::pair<std::string_view, std::string_view> split_word(std::string_view line,
                                                         std::string_view ends = " \t") {
  const std::size_t end = std::min(line.find_first_of(ends), line.size());
  return {line.substr(0, end), trim(line.substr(end))};
}

/// "7 nodes: 6 in verse, 1 in layout"
std::string summary_of(const Collection& nodes, const Document& document) {
  std::vector<std::string> hierarchies = document.hierarchies();
  hierarchies.emplace_back();
  std::string parts;
  for (const std::string& hierarchy : hierarchies) {
    const std::size_t count = nodes.in(hierarchy).size();
    const std::string where = hierarchy.empty() ? "shared" : "in " + detail::printable(hierarchy);
    if (count == nodes.size()) return detail::counted(count, "node") + ' ' + where;
    if (count > 0) parts += fmt::format("{}{} {}", parts.empty() ? ": " : ", ", count, where);
  }
  return detail::counted(nodes.size(), "node") + parts;
}

}  // namespace

const std::array<Shell::Command, 14> Shell::commands{{
    {":search", "PHRASE", "Find it; -i, --fold, -w, --regex or --notes may come first",
     &Shell::search},
    {":let", "NAME = EXPR", "Keep a value as $NAME", &Shell::let},
    {":context", "EXPR", "Start relative paths at its first node; / goes back", &Shell::move_to},
    {":extract", "EXPR", "Show the XML along each node's range", &Shell::extract},
    {":paths", "EXPR", "Show the paths that its steps take", &Shell::paths},
    {":explain", "EXPR", "Show the plan", &Shell::explain},
    {":more", "", "Show the next nodes of the last result", &Shell::more},
    {":format", "FORMAT", "kwic, table, text, json, tsv, csv or xml", &Shell::set_format},
    {":column", "NAME=EXPR", "Add a column; with no EXPR, take it away", &Shell::set_column},
    {":save", "FILE", "Write the whole last result, in the format of the extension", &Shell::save},
    {":limit", "N", "Show so many nodes at a time, or all", &Shell::set_limit},
    {":info", "", "List hierarchies and elements, and what overlaps what", &Shell::info},
    {":help", "", "Show this", &Shell::help},
    {":quit", "", "Leave, as quit and Ctrl-D do", &Shell::quit},
}};

Shell::Shell(const Job& job, const ShellArguments& arguments)
    : job_{job},
      query_options_{arguments.bindings.options},
      environment_{environment_for(job, arguments.bindings)},
      output_{arguments.output},
      limit_{arguments.limit},
      context_{job.document.root()} {
  environment_.cancelled = interrupted;
  output_.colour = wants_colour();
}

void Shell::run(std::string_view line) {
  line = trim(line);
  if (line.empty() || line.starts_with('#')) return;
  if (line == "quit" || line == "exit") return quit({});
  if (!line.starts_with(':')) return query(line);
  const auto [name, rest] = split_word(line);
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    names.push_back(command.name);
    if (command.name != name && !(name == ":q" && command.name == ":quit")) continue;
    if (rest.empty() != command.operands.empty()) {
      throw UsageError{
          fmt::format("{} takes {}", name, rest.empty() ? command.operands : "nothing")};
    }
    return (this->*command.run)(rest);
  }
  const std::string meant = detail::did_you_mean(name, names);
  throw UsageError{fmt::format("unknown command '{}'{}", detail::printable(name),
                               meant.empty() ? "; see :help" : meant)};
}

detail::Completions Shell::complete(std::string_view line) const {
  std::vector<std::string> words;
  if (line.starts_with(':') && line.find(' ') == line.npos) {
    for (const Command& command : commands)
      words.push_back(std::string{command.name} + (command.operands.empty() ? "" : " "));
    return detail::beginning_with(line, std::move(words));
  }
  if (line.starts_with(":format ")) {
    words.assign(format_names.begin(), format_names.end());
    return detail::beginning_with(line.substr(line.rfind(' ') + 1), std::move(words));
  }
  return detail::complete(line, detail::Access::store(job_.document), query_options_, environment_);
}

void Shell::query(std::string_view expression) {
  const Query query = compile(expression);
  const Value value = query.evaluate(context_, environment_);
  environment_.variables["_"] = value;
  const bool is_list = value.type() == Type::collection || value.is_sequence();
  last_ = is_list ? value : Value{};
  to_save_ = value;
  has_hits_ = false;
  is_list ? show(0) : write({value});
  if (!value.boolean()) return print_hints(job_, query);
  for (const std::string& doubt : detail::doubts_about(query))
    job_.messages << "goddag: hint: " << doubt << '\n';
}

void Shell::search(std::string_view words) {
  SearchOptions options;
  const std::map<std::string_view, bool*> flags{{"-i", &options.ignore_case},
                                                {"--fold", &options.fold},
                                                {"-w", &options.whole_words},
                                                {"--regex", &options.regex},
                                                {"--notes", &options.notes}};
  for (auto flag = flags.begin(); (flag = flags.find(split_word(words).first)) != flags.end();
       words = split_word(words).second)
    *flag->second = true;
  to_save_ = last_ = goddag::search(job_.document, words, options, environment_);
  has_hits_ = true;
  show(0);
}

void Shell::set_column(std::string_view definition) {
  const auto [name, rest] = split_word(definition, "=");
  if (trim(name).empty() || rest.empty()) throw UsageError{":column takes NAME=EXPR"};
  const std::string_view expression = trim(rest.substr(1));
  const std::optional<Query> query =
      expression.empty() ? std::nullopt : std::optional{compile(expression)};
  if (query) detail::check_query(*query, job_.document, environment_);
  std::erase_if(output_.columns,
                [wanted = trim(name)](const ResultColumn& each) { return each.name == wanted; });
  if (query) output_.columns.push_back({std::string{trim(name)}, *query});
}

void Shell::save(std::string_view path) {
  if (!to_save_) throw UsageError{"there is no result to save yet"};
  WriteOptions options = output_;
  options.colour = false;
  const std::string extension = detail::extension_of(std::string{path});
  for (std::size_t index = 0; index < format_names.size(); ++index) {
    if (extension ==
        (format_names[index] == "text" ? ".txt" : fmt::format(".{}", format_names[index])))
      options.format = static_cast<Format>(index);
  }
  detail::OutputFiles files{detail::Access::store(job_.document).contents().inputs};
  files.add(path, [&](std::ostream& out) { write_to(out, {*to_save_}, options); });
  files.commit();
}

std::size_t Shell::last_size() const {
  return last_.is_sequence() ? detail::HeldSequence::of(last_)->items.size() : last_.nodes().size();
}

void Shell::show(std::size_t first) {
  shown_ = limit_ == 0 ? last_size() : std::min(last_size(), first + limit_);
  const std::size_t left = last_size() - shown_;
  const std::string more = left == 0 ? "" : fmt::format("; :more for the other {}", left);
  if (const detail::HeldSequence* held = detail::HeldSequence::of(last_)) {
    write({held->part(held->items.slice(first, shown_ - first))});
    if (left > 0) job_.messages << detail::counted(last_size(), "item") << more << '\n';
    return;
  }
  const Collection all = last_.nodes();
  std::vector<Node> nodes;
  for (std::size_t index = first; index < shown_; ++index) nodes.push_back(all[index]);
  write({Collection{nodes}});
  if (left == 0 && output_.format != Format::kwic) return;
  job_.messages << (has_hits_     ? detail::counted(all.size(), "hit")
                    : all.empty() ? "no nodes"
                                  : summary_of(all, document_of(last_, job_.document)))
                << more << '\n';
}

void Shell::write(const Result& result, bool paths) const {
  WriteOptions options = output_;
  options.paths = paths;
  options.line_width = terminal_width();
  std::ostringstream out;
  write_to(out, result, std::move(options));
  print(out.view());
}

void Shell::write_to(std::ostream& out, const Result& result, WriteOptions options) const {
  const Collection nodes =
      result.value.type() == Type::collection ? result.value.nodes() : Collection{};
  options.own_headers = true;
  if (has_hits_ && !nodes.empty() && nodes[0].document().root() != job_.document.root())
    return detail::write_alone(
        out, *detail::hit_listing(result, detail::with_citation_column(std::move(options)),
                                  environment_));
  // An attribute's value is no part of the text that kwic shows.
  if (options.format == Format::kwic && std::any_of(nodes.begin(), nodes.end(), [](Node node) {
        return node.kind() == NodeKind::attribute;
      }))
    options.format = Format::table;
  if (detail::Access::store(job_.document).contents().is_speech)
    options = detail::with_time_columns(std::move(options));
  const ResultWriter writer{options};
  writer.begin(out);
  writer.write(out, document_of(result.value, job_.document), result, environment_);
  writer.end(out);
}

void Shell::print(std::string_view text) const {
  constexpr std::size_t piece = 4096;
  for (std::size_t at = 0; at < text.size(); at += piece) {
    if (interrupted()) throw Cancelled{"the output was cancelled"};
    job_.out << text.substr(at, piece) << std::flush;
  }
}

void Shell::let(std::string_view binding) {
  auto [name, rest] = split_word(binding, " \t=");
  if (name.starts_with('$')) name.remove_prefix(1);
  if (!detail::is_ncname(name) || !rest.starts_with('='))
    throw UsageError{":let takes NAME = EXPR"};
  Value value = compile(trim(rest.substr(1))).evaluate(context_, environment_);
  environment_.variables[std::string{name}] = std::move(value);
}

void Shell::move_to(std::string_view expression) {
  const std::optional<Node> first = compile(expression).first(context_, environment_);
  if (!first) throw UsageError{"this selects no node"};
  context_ = *first;
  if (context_.kind() != NodeKind::root) write({context_});
}

void Shell::explain(std::string_view expression) {
  Environment environment = environment_;
  environment.on_plan = [this](const std::string& plan) { print(plan); };
  compile(expression).evaluate(context_, environment);
}

void Shell::extract(std::string_view expression) {
  for (const Node node : compile(expression).select(context_, environment_))
    print(goddag::extract(node) + '\n');
}

void Shell::paths(std::string_view expression) {
  Paths all{compile(expression), context_, environment_};
  Result result;
  std::optional<Path> path;
  while ((path = all.next()) && (limit_ == 0 || result.paths.size() < limit_))
    result.paths.push_back(std::move(*path));
  write(result, true);
  if (path) job_.messages << "there are more; :limit shows them\n";
}

void Shell::more(std::string_view) {
  if (shown_ >= last_size()) throw UsageError{"there are no more nodes"};
  show(shown_);
}

void Shell::set_format(std::string_view name) {
  choice_into(output_.format, ":format", format_names)(std::string{name});
}

void Shell::set_limit(std::string_view number) {
  limit_into(limit_, ":limit")(std::string{number});
}

void Shell::info(std::string_view) {
  write_info(job_.out, job_.document);
}

void Shell::help(std::string_view) {
  job_.out << "Type an EXPath expression; $_ is the last result. Tab completes, Ctrl-C cancels.\n";
  for (const Command& command : commands) {
    job_.out << fmt::format("  {:<19}{}\n", fmt::format("{} {}", command.name, command.operands),
                            command.summary);
  }
}

}  // namespace goddag::cli
