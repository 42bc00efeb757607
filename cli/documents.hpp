// From the files on a command line to loaded documents, and from their failures to an exit status.
#pragma once

#include "cli/arguments.hpp"
#include "cli/ordered_output.hpp"
#include "writers/results/listing.hpp"

#include <functional>
#include <iosfwd>
#include <string>

namespace goddag::cli {

enum Status : int { done = 0, failed = 1, misused = 2 };

/// Prints the exception that is being handled, and returns the status that it calls for.
/// `subject` is named if it has no place of its own.
Status report_exception(std::ostream& messages, const std::string& subject = "goddag");

/// The files of one document or graph, and where a command is to print about them.
struct Task {
  const std::vector<Source>& sources;
  /// The path with --each; else empty.
  std::string name;
  /// Its place among the documents, from 0.
  std::size_t number;
  std::ostream& out;
  std::ostream& messages;
  Headers& headers;

  /// With its own header, if the options say so and that is not the last one.
  void print(const detail::Listing& listing) const;
  void report_time(std::string_view what, double seconds) const;
  /// Both, in the messages and in the result.
  void report_times(Result& result, double load_seconds, double seconds) const;
};

/// A task whose document has been loaded.
struct Job : Task {
  Document document;
  double load_seconds;
};

/// The bindings' environment, with its warnings and hints printed for the task. Each hint is
/// printed once in a run, however many documents give it.
Environment environment_for(const Task& task, const Bindings& bindings);

/// Says why a result may be empty, unless the document is one of many.
void print_hints(const Job& job, const Query& query);

/// That of a collection's nodes, which doc() may have taken from another than the one queried.
Document document_of(const Value& value, const Document& queried);

/// False for what comes through a pipe, which can be read only once.
bool is_snapshot(const Source& source);

/// A path, NAME=path or "-".
Source source_of(const std::string& argument);

/// Calls `work` with all the files, or with --each once for every one. A failure is reported, and
/// with --each the other files go on. They are then worked on by several threads at once, and what
/// is printed of them comes in their order.
Status for_each_task(const Inputs& inputs, const std::function<Status(const Task&)>& work);

/// The same, where each is first loaded and has its warnings printed.
Status for_each_document(const Inputs& inputs, const std::function<void(const Job&)>& work);

/// Calls `work`, and returns how long it took.
double seconds_for(const std::function<void()>& work);

}  // namespace goddag::cli
