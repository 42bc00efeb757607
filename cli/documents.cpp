#include "cli/documents.hpp"

#include "cli/ordered_output.hpp"
#include "goddag/access.hpp"
#include "goddag/parallel.hpp"
#include "goddag/utf8.hpp"

#include <goddag/corpus.hpp>

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <sstream>

namespace goddag::cli {
namespace {

Source path_or_input(const std::string& path) {
  return path == "-" ? Source::standard_input() : Source{path};
}

Status run(const std::vector<Source>& sources, std::size_t number, const Inputs& inputs,
           const std::function<void(const Job&)>& work, std::ostream& out, std::ostream& messages) {
  const std::string name = inputs.each ? sources.front().path() : "";
  try {
    if (std::error_code ignored; inputs.each && std::filesystem::is_directory(name, ignored)) {
      throw InputError{"this folder has no XML file or snapshot beneath it, or cannot be read",
                       {name}};
    }
    std::optional<Document> document;
    const double seconds = seconds_for([&] { document = load(sources, inputs.options); });
    for (const Warning& warning : document->warnings()) messages << to_string(warning) << '\n';
    for (const auto& [place, notice] : detail::Access::store(*document).contents().notices)
      messages << detail::without_controls(to_string(place) + ": note: " + notice) << '\n';
    work({*document, name, number, seconds, out, messages});
    return inputs.strict && !document->warnings().empty() ? failed : done;
  } catch (...) {
    return report_exception(messages, name.empty() ? "goddag" : name);
  }
}

Status run_each(const std::vector<Source>& documents, const Inputs& inputs,
                const std::function<void(const Job&)>& work) {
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
        statuses[number] = run({documents[number]}, number, inputs, work, out, messages);
        if (!out) {
          messages << documents[number].path() << ": there is not enough memory for the results\n";
          statuses[number] = failed;
          out.str({});
        }
        output.deliver(number, std::move(out).str(), std::move(messages).str());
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
    return report(error, misused);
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

Environment environment_for(const Job& job, const Bindings& bindings) {
  Environment environment = bindings.environment;
  environment.on_warning = [&job](const Warning& warning) {
    job.messages << "goddag: " << to_string(warning) << '\n';
  };
  return environment;
}

void print_hints(const Job& job, const Query& query) {
  if (!job.name.empty()) return;
  job.out.flush();
  for (const std::string& hint : query.hints(job.document))
    job.messages << "goddag: hint: " << detail::without_controls(hint) << '\n';
}

Source source_of(const std::string& argument) {
  const std::size_t equals = argument.find('=');
  std::error_code ignored;
  if (equals == 0 || equals >= argument.find('/') || std::filesystem::exists(argument, ignored)) {
    return path_or_input(argument);
  }
  return path_or_input(argument.substr(equals + 1)).named(argument.substr(0, equals));
}

Status for_each_document(const Inputs& inputs, const std::function<void(const Job&)>& work) {
  if (inputs.files.empty()) throw UsageError{"a file is needed, or - for standard input"};
  if (std::ranges::count(inputs.files, "-") > 1)
    throw UsageError{"standard input can be read only once"};
  std::vector<Source> sources;
  for (const std::string& file : inputs.files) sources.push_back(source_of(file));
  if (inputs.each) return run_each(find_documents(sources), inputs, work);
  return run(sources, 0, inputs, work, std::cout, std::cerr);
}

double seconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
}

}  // namespace goddag::cli
