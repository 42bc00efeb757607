#include "cli/commands.hpp"
#include "goddag/spelling.hpp"

#include <goddag/version.hpp>

#include <fmt/format.h>

#include <array>
#include <csignal>
#include <iostream>

namespace goddag::cli {
namespace {

struct Command {
  std::string_view name;
  std::string_view summary;
  Status (*run)(Words words);
};

constexpr std::array commands{
    Command{"query", "Evaluate EXPath", query_command},
    Command{"search", "Find a phrase, and cite each hit", search_command},
    Command{"check", "Check files against Schematron, or a rule typed here", check_command},
    Command{"annotate", "Write ranges into a file as elements", annotate_command},
    Command{"info", "List hierarchies and elements, and what overlaps what", info_command},
    Command{"view", "Write an HTML page that shows the overlap", view_command},
    Command{"shell", "Load once, then query at a prompt", shell_command},
    Command{"extract", "Cut well-formed XML along the ranges of nodes", extract_command},
    Command{"export", "Write the document in another representation", export_command},
    Command{"index", "Write a snapshot, which loads at once", index_command},
    Command{"profile", "Print the loading options that suit a corpus", profile_command},
    Command{"graph", "Evaluate EXPath on a property graph or RDF", graph_command},
    Command{"arcs", "Query the annotation graphs of speech", arcs_command},
    Command{"xmlql", "Join, regroup and construct new XML", xmlql_command},
};

void print_help(std::ostream& out) {
  out << "Usage: goddag COMMAND [options] ...\n\n"
         "Merges hierarchies of markup over one text, and answers questions across them.\n\n"
         "Commands:\n";
  for (const Command& command : commands) {
    out << fmt::format("  {:<10}{}\n", command.name, command.summary);
  }
  out << "\nExamples:\n"
         "  goddag search 'lone and level' edition.xml\n"
         "  goddag query '//w[overlapping::line]' words.xml lines.xml\n"
         "  goddag query --edition '//word[overlapping::line]' edition.xml\n"
         "  goddag extract --lift '//page[@n = 12]' edition.xml\n"
         "  goddag info --lift edition.xml\n\n"
         "goddag COMMAND --help lists a command's options, and goddag --version prints the "
         "version.\n";
}

Status dispatch(std::string_view name, Words rest) {
  if (name == "--version") {
    std::cout << "goddag " << version() << '\n';
    return done;
  }
  if (name == "--help" || name == "-h" || name == "help") {
    if (!rest.empty()) return dispatch(rest.front(), std::array{"--help"});
    print_help(std::cout);
    return done;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    if (command.name == name) return command.run(rest);
    names.push_back(command.name);
  }
  const std::string meant = detail::did_you_mean(name, names);
  throw UsageError{
      fmt::format("unknown command '{}'{}", name, meant.empty() ? "; see goddag --help" : meant)};
}

Status run(Words words) {
  if (words.empty()) {
    print_help(std::cerr);
    return misused;
  }
  try {
    const Status status = dispatch(words.front(), words.subspan(1));
    if (!std::cout.flush())
      throw OutputError{"the results could not be written to standard output"};
    return status;
  } catch (...) {
    return report_exception(std::cerr);
  }
}

}  // namespace
}  // namespace goddag::cli

int main(int count, char** words) {
  std::ios::sync_with_stdio(false);
  // A limit on file size is then a failure to write, which is reported and cleaned up after.
  std::signal(SIGXFSZ, SIG_IGN);
  return goddag::cli::run({words + std::min(count, 1), words + count});
}
