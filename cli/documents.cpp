#include "cli/documents.hpp"

#include "goddag/access.hpp"
#include "goddag/error_code.hpp"
#include "goddag/parallel.hpp"
#include "goddag/utf8.hpp"
#include "parsers/input.hpp"

#include <goddag/corpus.hpp>

#include <fmt/format.h>

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <mutex>
#include <set>
#include <sstream>

namespace goddag::cli {
namespace {

Source path_or_input(const std::string& path) {
  return path == "-" ? Source::standard_input() : Source{path};
}

using Work = std::function<Status(const Task&)>;

Status run(const Task& task, const Work& work) {
  try {
    if (std::error_code ignored;
        !task.name.empty() && std::filesystem::is_directory(task.name, ignored))
      throw InputError{"this folder has no XML file or snapshot beneath it, or cannot be read",
                       {task.name}};
    return work(task);
  } catch (...) {
    return report_exception(task.messages, task.name.empty() ? "goddag" : task.name);
  }
}

Status run_each(const std::vector<Source>& documents, const Inputs& inputs, const Work& work) {
#ifdef M_TRIM_THRESHOLD
  // Memory is kept for the next document: giving it back would stall every thread.
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif
  std::vector<Status> statuses(documents.size(), done);
  OrderedOutput output{documents.size()};
  detail::in_parallel(
      documents.size(), inputs.jobs == 0 ? detail::core_count() : inputs.jobs,
      [&](std::size_t number) {
        std::ostringstream out;
        std::ostringstream messages;
        Headers headers;
        statuses[number] = run(
            {{documents[number]}, documents[number].path(), number, out, messages, headers}, work);
        if (!out) {
          messages << documents[number].path() << ": there is not enough memory for the results\n";
          statuses[number] = failed;
          out.str({});
          headers = {};
        }
        output.deliver(number, std::move(out).str(), std::move(messages).str(), std::move(headers));
      });
  return std::ranges::max(statuses);
}

}  // namespace

Status report_exception(std::ostream& messages, const std::string& subject) {
  const std::string prefix = detail::without_controls(subject) + ": ";
  const auto report = [&](const Error& error, Status status) {
    messages << (error.place().file.empty() ? prefix : "") << error.what() << '\n';
    return status;
  };
  try {
    throw;
  } catch (const QueryError& error) {
    messages << prefix << detail::what_with_code(error) << '\n';
    return misused;
  } catch (const UsageError& error) {
    return report(error, misused);
  } catch (const Error& error) {
    return report(error, failed);
  } catch (const std::bad_alloc&) {
    messages << prefix << "there is not enough memory\n";
  } catch (const std::exception& error) {
    messages << prefix << detail::without_controls(error.what()) << '\n';
  }
  return failed;
}

void Task::print(const detail::Listing& listing) const {
  const std::string header =
      listing.options.own_headers ? detail::header_line(listing.headings(), listing.options) : "";
  if (!header.empty() && header != headers.last) {
    if (headers.first.empty()) headers.first = header;
    out << (headers.last = header);
  }
  detail::write_listing(out, listing);
}

void Task::report_time(std::string_view what, double seconds) const {
  messages << fmt::format("{}{}{}: {:.3f} ms\n", name, name.empty() ? "" : ": ", what,
                          seconds * 1000);
}

void Task::report_times(Result& result, double load_seconds, double seconds) const {
  report_time("loading", load_seconds);
  report_time("evaluation", seconds);
  result.load_seconds = load_seconds;
  result.seconds = seconds;
}

Environment environment_for(const Task& task, const Bindings& bindings) {
  Environment environment = bindings.environment;
  environment.on_warning = [&task](const Warning& warning) {
    task.messages << (warning.place.file.empty() ? "goddag: " : "") << to_string(warning) << '\n';
  };
  environment.on_hint = [&task](const std::string& hint) {
    static std::mutex mutex;
    static std::set<std::string> printed;
    const std::scoped_lock lock{mutex};
    if (printed.insert(hint).second)
      task.messages << "goddag: hint: " << detail::without_controls(hint) << '\n';
  };
  return environment;
}

void print_hints(const Job& job, const Query& query) {
  if (!job.name.empty()) return;
  job.out.flush();
  for (const std::string& hint : query.hints(job.document))
    job.messages << "goddag: hint: " << detail::without_controls(hint) << '\n';
}

Document document_of(const Value& value, const Document& queried) {
  return value.type() == Type::collection && value.boolean() ? value.nodes()[0].document()
                                                             : queried;
}

bool is_snapshot(const Source& source) {
  std::error_code ignored;
  return detail::Input::is_file(source) &&
         std::filesystem::is_regular_file(source.path(), ignored) &&
         detail::Input::open(source, {}).is_snapshot();
}

Source source_of(const std::string& argument) {
  const std::size_t equals = argument.find('=');
  std::error_code ignored;
  if (equals == 0 || equals >= argument.find('/') || std::filesystem::exists(argument, ignored)) {
    return path_or_input(argument);
  }
  return path_or_input(argument.substr(equals + 1)).named(argument.substr(0, equals));
}

Status for_each_task(const Inputs& inputs, const Work& work) {
  if (inputs.files.empty()) throw UsageError{"a file is needed, or - for standard input"};
  if (std::ranges::count(inputs.files, "-") > 1)
    throw UsageError{"standard input can be read only once"};
  std::vector<Source> sources;
  for (const std::string& file : inputs.files) sources.push_back(source_of(file));
  if (inputs.each) return run_each(find_documents(sources), inputs, work);
  Headers headers;
  return run({sources, "", 0, std::cout, std::cerr, headers}, work);
}

Status for_each_document(const Inputs& inputs, const std::function<void(const Job&)>& work) {
  return for_each_task(inputs, [&](const Task& task) {
    std::optional<Document> document;
    const double seconds = seconds_for([&] {
      document = inputs.load ? inputs.load(task.sources) : load(task.sources, inputs.options);
    });
    for (const Warning& warning : document->warnings()) task.messages << to_string(warning) << '\n';
    for (const auto& [place, notice] : detail::Access::store(*document).contents().notices)
      task.messages << detail::without_controls(to_string(place) + ": note: " + notice) << '\n';
    work({task, *document, seconds});
    return inputs.strict && !document->warnings().empty() ? failed : done;
  });
}

double seconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
}

}  // namespace goddag::cli
