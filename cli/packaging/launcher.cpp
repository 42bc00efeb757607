// The `goddag` at the top of the self-contained folder. It is linked statically, and starts the
// real command with the folder's own loader and libraries, so that it needs nothing from the
// system.
#include <sys/auxv.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

int main(int count, char** words) {
  // Unlike /proc/self/exe, this is there in an empty root too.
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it comes as a number.
  const auto* const self = reinterpret_cast<const char*>(getauxval(AT_EXECFN));
  std::error_code ignored;
  std::string libraries = std::filesystem::canonical(self, ignored).replace_filename("lib");
  std::string loader = libraries + "/ld.so";
  std::string command = libraries + "/goddag";
  std::string option = "--library-path";
  // The system's encodings and locales may be those of another version of the C library.
  setenv("GCONV_PATH", (libraries + "/gconv").c_str(), 1);
  setenv("LOCPATH", (libraries + "/locale").c_str(), 1);

  std::vector<char*> arguments{loader.data(), option.data(), libraries.data(), command.data()};
  if (count > 1) arguments.insert(arguments.end(), words + 1, words + count);
  arguments.push_back(nullptr);
  execv(loader.c_str(), arguments.data());
  std::perror(("goddag needs its folder lib beside it: " + loader).c_str());
  return 1;
}
