#include "cli/query_runner.hpp"

#include "cli/console.hpp"
#include "expath/held_sequence.hpp"
#include "expath/hints.hpp"
#include "expath/program.hpp"
#include "goddag/access.hpp"
#include "goddag/error_code.hpp"
#include "goddag/utf8.hpp"
#include "parsers/formats.hpp"
#include "parsers/speech/recording.hpp"
#include "tasks/count.hpp"
#include "writers/display.hpp"
#include "writers/results/cell_listing.hpp"
#include "writers/results/time_columns.hpp"

#include <goddag/corpus.hpp>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <map>
#include <mutex>
#include <set>
#include <sstream>

namespace goddag::cli {
namespace {

/// A query, and where it begins if it is from a file.
struct Listed {
  Query query;
  Place place;
};

/// An error in a query of a file is given its place there.
[[noreturn]] void throw_at(Place place, const QueryError& error) {
  place.column +=
      detail::count_code_points(std::string_view{error.expression()}.substr(0, error.offset()));
  throw UsageError{detail::what_with_code(error), place};
}

/// Blank lines and those that begin with '#' are passed over.
std::vector<Listed> read_queries(const Source& file, const QueryOptions& options,
                                 const DataModel& model) {
  std::vector<Listed> queries;
  std::istringstream lines{read_text(file)};
  std::size_t number = 0;
  for (std::string line; ++number, std::getline(lines, line);) {
    const std::string_view expression = detail::trim(line);
    if (expression.empty() || expression.starts_with('#')) continue;
    const Place place{file.path(), number,
                      static_cast<std::size_t>(expression.data() - line.data()) + 1};
    try {
      queries.push_back({model.compile(expression, options), place});
    } catch (const QueryError& error) {
      throw_at(place, error);
    }
  }
  if (queries.empty()) throw UsageError{"there is no expression in this file", {file.path()}};
  return queries;
}

std::vector<Listed> compile(const QueryArguments& arguments, const DataModel& model) {
  const QueryOptions& options = arguments.bindings.options;
  if (!arguments.expression_file) return {{model.compile(arguments.expression, options)}};
  return read_queries(source_of(*arguments.expression_file), options, model);
}

WriteOptions output_options(const QueryArguments& arguments, const std::vector<Listed>& queries,
                            const DataModel& model) {
  WriteOptions options = arguments.output;
  for (const auto& [name, expression] : arguments.columns) {
    options.columns.push_back({name, model.compile(expression, arguments.bindings.options)});
  }
  options.name_documents = arguments.inputs.each && !arguments.total;
  options.name_expressions = arguments.expression_file && options.format != Format::text;
  options.scalars_only = arguments.total || std::ranges::none_of(queries, [](const Listed& each) {
                           return each.query.type() == Type::collection;
                         });
  options.paths = options.paths && !arguments.total;
  // Only evaluation tells what a sequence has.
  options.own_headers =
      !model.has_fixed_columns ||
      (options.scalars_only && !arguments.total && !options.paths &&
       std::ranges::any_of(queries, [](const Listed& each) { return !each.query.type(); }));
  options.scalars_only = options.scalars_only && !options.paths && !options.own_headers;
  if (!arguments.count_by.empty()) options.own_headers = true;
  options.colour = wants_colour();
  return options;
}

bool is_of_speech(const Document& document) {
  return detail::Access::store(document).contents().is_speech;
}

/// With --each the header comes before any document is loaded, so the files have to tell.
bool any_is_speech(const Inputs& inputs) {
  std::vector<Source> sources;
  std::ranges::transform(inputs.files, back_inserter(sources), source_of);
  return std::ranges::any_of(find_documents(sources), [&](const Source& source) {
    if (detail::speech::is_speech(detail::format_of(source, inputs.options))) return true;
    if (detail::extension_of(source.path()) == ".xml") return false;
    try {
      return is_snapshot(source) && is_of_speech(load(source));
    } catch (const Error&) {
      // It is reported in its turn.
      return false;
    }
  });
}

/// What --total adds up: a number, a truth value, or else the number of items.
double amount_of(const Value& value) {
  if (value.type() == Type::collection) return static_cast<double>(value.nodes().size());
  if (value.is_sequence())
    return static_cast<double>(detail::HeldSequence::of(value)->items.size());
  return value.type() == Type::string ? 1 : value.number();
}

class QueryRunner {
 public:
  QueryRunner(const QueryArguments& arguments, const DataModel& model)
      : arguments_{arguments},
        model_{model},
        queries_{compile(arguments, model)},
        output_{output_options(arguments, queries_, model)},
        writer_{output_} {
    if (arguments.context) context_ = model.compile(*arguments.context, arguments.bindings.options);
    for (const std::string& key : arguments.count_by)
      keys_.push_back(model.compile(key, arguments.bindings.options));
    tallies_.resize(queries_.size());
    for (const auto& [query, place] : queries_) {
      const bool is_variable =
          detail::Program::of(query).syntax.kind == detail::Expression::Kind::variable;
      if (arguments.total && keys_.empty() && (is_variable || query.type() == Type::string)) {
        throw QueryError{"--total cannot add up strings", query.expression(), 0};
      }
    }
  }

  Status run() {
    print_doubts();
    // For one document the header waits, so that a failure prints nothing.
    if (arguments_.inputs.each) {
      if (model_.has_fixed_columns && detail::has_records_of_nodes(output_) &&
          any_is_speech(arguments_.inputs))
        add_times();
      begin();
    }
    const Inputs& inputs = arguments_.inputs;
    const bool needs_no_file =
        inputs.files.empty() && !inputs.each && !inputs.load && arguments_.bindings.options.xpath31;
    const Status status = needs_no_file
                              ? answer_without_document()
                              : for_each_document(inputs, [this](const Job& job) { answer(job); });
    if (arguments_.total && (begun_ || !amounts_.empty())) print_totals();
    if (begun_) writer_.end(std::cout);
    if (without_nodes_ > 0)
      std::cout << "no nodes in " << detail::counted(without_nodes_, "document") << '\n';
    for (const auto& [query, hints] : common_hints_) {
      for (const std::string& hint : hints) std::cerr << "goddag: hint: " << hint << '\n';
    }
    return status;
  }

 private:
  using Hints = std::vector<std::string>;

  void begin() {
    if (begun_) return;
    begun_ = true;
    writer_.begin(std::cout);
  }

  void add_times() { writer_ = ResultWriter{output_ = detail::with_time_columns(output_)}; }

  Status answer_without_document() {
    Headers headers;
    answer({{{}, "", 0, std::cout, std::cerr, headers}, Context::none().node().document(), 0});
    return done;
  }

  void print_doubts() {
    const auto print = [this](const Query& query) {
      for (const std::string& doubt : detail::doubts_about(query)) {
        if (doubts_.insert(doubt).second) std::cerr << "goddag: hint: " << doubt << '\n';
      }
    };
    if (context_) print(*context_);
    for (const Listed& each : queries_) print(each.query);
    for (const ResultColumn& column : output_.columns) print(column.query);
  }

  /// Less the doubts, which have been printed.
  Hints hints_for(const Query& query, const Job& job) const {
    Hints hints = model_.hints(query, job.document);
    std::erase_if(hints, [this](const std::string& hint) { return doubts_.contains(hint); });
    return hints;
  }

  void explain_emptiness(const Query& query, const Job& job) const {
    if (arguments_.inputs.each) return;
    job.out.flush();
    for (const std::string& hint : hints_for(query, job))
      job.messages << "goddag: hint: " << hint << '\n';
  }

  void note_hints(const Query& query, const Hints& hints) {
    const std::scoped_lock lock{mutex_};
    std::erase_if(common_hints_.emplace(&query, hints).first->second,
                  [&](const std::string& hint) { return std::ranges::count(hints, hint) == 0; });
  }

  void print_totals() {
    begin();
    // The writer needs a document only for nodes.
    const Document none = Context::none().node().document();
    Headers headers;
    for (std::size_t index = 0; index < queries_.size(); ++index) {
      if (!keys_.empty()) {
        print_counts({{}, "", 0, std::cout, std::cerr, headers},
                     detail::commonest_first(tallies_[index]),
                     {.expression = queries_[index].query.expression()});
        continue;
      }
      // In the order of the documents, which shows in the last digit.
      double total = 0;
      for (const auto& [number, amounts] : amounts_) total += amounts[index];
      writer_.write(std::cout, none, {total, queries_[index].query.expression()});
    }
  }

  void print_counts(const Task& task, const std::vector<Count>& counts,
                    const Result& result) const {
    task.print(detail::CellListing{detail::table_of_counts(counts, keys_), result, output_});
  }

  void count(const Job& job, std::size_t query, const Result& result,
             const Environment& environment) {
    const std::vector<Count> counts = count_by(job.document, result.value, keys_, environment);
    if (!arguments_.total) {
      begin();
      return print_counts(job, counts, result);
    }
    const std::scoped_lock lock{mutex_};
    for (const Count& each : counts) tallies_[query][each.keys] += each.count;
  }

  /// A table of many documents leaves out those that have no nodes for any query.
  bool is_left_out(const Value& value) const {
    return arguments_.inputs.each && !arguments_.total && output_.format == Format::table &&
           value.type() == Type::collection && !value.boolean();
  }

  void answer(const Job& job) {
    const Environment environment = environment_for(job, arguments_.bindings);
    if (arguments_.timing) job.report_time("loading", job.load_seconds);
    if (!arguments_.inputs.each && is_of_speech(job.document)) add_times();
    const Node context = context_in(job, environment);
    std::vector<double> amounts;
    std::size_t left_out = 0;
    for (std::size_t index = 0; index < queries_.size(); ++index) {
      const auto& [query, place] = queries_[index];
      Result result;
      try {
        result = evaluate(query, context, environment, job);
      } catch (const QueryError& error) {
        if (place.file.empty() || arguments_.inputs.each) throw;
        throw_at(place, error);
      }
      const Value& value = result.value;
      if (arguments_.inputs.each)
        note_hints(query, value.boolean() ? Hints{} : hints_for(query, job));
      left_out += is_left_out(value) ? 1 : 0;
      if (!keys_.empty()) {
        if (!is_left_out(value)) count(job, index, result, environment);
      } else if (arguments_.total) {
        amounts.push_back(amount_of(value));
      } else {
        const detail::ListingPtr listing =
            model_.listing(document_of(value, job.document), result, output_, environment);
        begin();
        if (!is_left_out(value)) job.print(*listing);
      }
      if (!value.boolean() && !arguments_.total) explain_emptiness(query, job);
    }
    const std::scoped_lock lock{mutex_};
    without_nodes_ += left_out == queries_.size() ? 1 : 0;
    if (arguments_.total) amounts_[job.number] = std::move(amounts);
  }

  Node context_in(const Job& job, const Environment& environment) const {
    if (!context_) return job.document.root();
    if (const auto first = context_->first(job.document, environment)) return *first;
    if (arguments_.inputs.each) throw InputError{"--context selects no node", {job.name}};
    explain_emptiness(*context_, job);
    throw QueryError{"--context selects no node", context_->expression(), 0};
  }

  Result evaluate(const Query& query, Node context, Environment environment, const Job& job) const {
    std::string plan;
    if (arguments_.explain) environment.on_plan = [&](const std::string& text) { plan = text; };
    Result result{.expression = query.expression(), .document_name = job.name};
    const double seconds = seconds_for([&] {
      if (!arguments_.output.paths)
        return void(result.value = query.evaluate(context, environment));
      result.paths = Paths{query, context, environment, arguments_.paths}.rest();
      result.value = result.paths.size();
    });
    job.messages << plan;
    if (arguments_.timing) {
      job.report_time("evaluation", seconds);
      result.seconds = seconds;
      result.load_seconds = job.load_seconds;
    }
    return result;
  }

  const QueryArguments& arguments_;
  const DataModel& model_;
  std::vector<Listed> queries_;
  std::optional<Query> context_;
  /// Those of --count-by.
  std::vector<Query> keys_;
  WriteOptions output_;
  ResultWriter writer_;
  std::set<std::string> doubts_;
  bool begun_ = false;
  std::mutex mutex_;
  /// With --each, those that every document gave.
  std::map<const Query*, Hints> common_hints_;
  /// For --total, by document and query.
  std::map<std::size_t, std::vector<double>> amounts_;
  /// For --total with --count-by, by query.
  std::vector<detail::Tallies> tallies_;
  std::size_t without_nodes_ = 0;
};

}  // namespace

Status answer_queries(const QueryArguments& arguments, const DataModel& model) {
  return QueryRunner{arguments, model}.run();
}

}  // namespace goddag::cli
