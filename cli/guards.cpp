#include "cli/guards.hpp"

#include "goddag/access.hpp"
#include "goddag/snapshot/snapshot.hpp"
#include "parsers/formats.hpp"
#include "parsers/input.hpp"
#include "writers/output_files.hpp"

#include <goddag/error.hpp>

#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>
#include <tuple>

namespace goddag::cli {
namespace {

std::string start_of_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return {};
  std::string start(1024, '\0');
  std::ifstream in{path, std::ios::binary};
  start.resize(static_cast<std::size_t>(in.read(start.data(), std::ssize(start)).gcount()));
  return start;
}

/// In UTF-8, UTF-16 or UTF-32, after any byte order mark and blanks.
bool starts_with_tag(std::string_view start) {
  using namespace std::string_view_literals;
  const std::size_t first = start.find_first_not_of("\0\xEF\xBB\xBF\xFE\xFF \t\r\n"sv);
  return first != start.npos && start[first] == '<';
}

bool looks_like_source(const std::filesystem::path& path, Product product) {
  const std::string start = start_of_file(path);
  if (start.empty()) return false;
  if (start.starts_with(detail::snapshot_magic)) return product != Product::snapshot;
  const std::string extension = detail::extension_of(path.string());
  if (product == Product::page &&
      (extension == ".html" || extension == ".htm" || start.starts_with("<!DOCTYPE html>"))) {
    return false;
  }
  return detail::has_input_extension(path.string()) || starts_with_tag(start);
}

}  // namespace

void refuse_to_replace_source(const std::filesystem::path& output, const Document& document,
                              Product product) {
  if (std::error_code ignored; std::filesystem::is_other(output, ignored)) return;
  if (!looks_like_source(detail::target_of(output), product)) return;
  // No --force helps against this, so it is said first.
  detail::refuse_to_replace_input(output, detail::Access::store(document).contents().inputs);
  throw OutputError{
      "this looks like a source document, so it is not written over; give -o another name, or add "
      "--force",
      {output.string()}};
}

// A thread waits for the signals, since a handler could not take the lock on the list of files.
void prepare_to_write(const Inputs& inputs, const std::optional<std::string>& output) {
  if (!output) return;
  // A folder of outputs might hold, or come to hold, another document's input.
  const auto parts = [](const std::string& path) {
    return (std::filesystem::weakly_canonical(std::filesystem::absolute(path)) / "").string();
  };
  for (const std::string& file : inputs.each ? inputs.files : std::vector<std::string>{}) {
    const std::string input = parts(source_of(file).path());
    if (input.starts_with(parts(*output)) || parts(*output).starts_with(input))
      throw UsageError{"with --each, the output folder must lie apart from the input " + file};
  }
  clean_up_on_signals();
}

std::filesystem::path output_for(const Job& job, const std::string& output,
                                 std::string_view extension) {
  std::filesystem::path path = output;
  if (job.name.empty()) return path;
  for (const std::filesystem::path& part :
       std::filesystem::path{job.name}.lexically_normal().relative_path())
    path /= part == ".." ? "__" : part;
  return path += extension;
}

void clean_up_on_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  try {
    std::thread{[signals] {
      int number = 0;
      if (sigwait(&signals, &number) != 0) return;
      detail::abandon_output_files();
      pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
      std::raise(number);
    }}.detach();
  } catch (const std::system_error&) {
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  }
}

void map_snapshots_directly() {
  std::signal(SIGBUS, [](int) {
    constexpr std::string_view message =
        "goddag: a snapshot was written over while it was in use\n";
    std::ignore = write(STDERR_FILENO, message.data(), message.size());
    _exit(1);
  });
  detail::Bytes::map_files_directly();
}

}  // namespace goddag::cli
