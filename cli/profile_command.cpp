#include "cli/commands.hpp"
#include "cli/loading_options.hpp"

#include <goddag/profile.hpp>

#include <iostream>

namespace goddag::cli {

Status profile_command(Words words) {
  Parser parser{
      "profile",
      "Prints a profile for a file or a corpus, with what was found in it. --profile reads one.",
      "FILE...",
      "  goddag profile corpus/ > project.toml\n"
      "  goddag profile --built-in\n"};
  bool is_built_in = false;
  parser.flag("--built-in", is_built_in, "Print the profile that --edition stands for");
  Inputs inputs;
  if (!parse_with_reading(parser, words, inputs)) return done;
  if (is_built_in != inputs.files.empty())
    throw UsageError{"profile needs either files and folders, or --built-in"};
  if (is_built_in) {
    std::cout << built_in_profile();
    return done;
  }
  std::vector<Source> sources;
  for (Text file : inputs.files) sources.push_back(source_of(file));
  Status status = done;
  std::cout << suggest_profile(sources, inputs.options, [&](const Error& error) {
    std::cerr << error.what() << '\n';
    status = failed;
  });
  return status;
}

}  // namespace goddag::cli
