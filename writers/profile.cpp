// Writes a profile for a corpus from what is found in its files.
#include <goddag/profile.hpp>

#include "edition/markup.hpp"
#include "edition/survey.hpp"
#include "edition/text/witness.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "goddag/parallel.hpp"
#include "goddag/spelling.hpp"
#include "writers/display.hpp"
#include "writers/marker_pairs.hpp"

#include <goddag/corpus.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <map>
#include <set>

namespace goddag {
namespace {

using namespace detail;

/// What one document has that a profile might speak of.
struct Inspection {
  std::exception_ptr error;
  std::string message;
  std::vector<Unsettled> unsettled;
  std::vector<std::string> sigla;
  std::vector<MarkerPair> pairs;
};

Inspection inspect(const Source& source, const LoadOptions& options) {
  Inspection found;
  try {
    const Document document = load(source, options);
    const Store& store = Access::store(document);
    found.unsettled = find_unsettled(store);
    for (const std::string_view siglum : sigla_in(store.nodes())) found.sigla.emplace_back(siglum);
    found.pairs = find_marker_pairs(store.nodes());
  } catch (const Error& error) {
    found.error = std::current_exception();
    found.message = error.what();
  }
  return found;
}

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    const auto code = static_cast<unsigned char>(byte);
    quoted +=
        code < 0x80 && is_control(code) ? fmt::format("\\u{:04X}", code) : std::string(1, byte);
  }
  return quoted + '"';
}

class ProfileWriter {
 public:
  explicit ProfileWriter(const LoadOptions& reading) : reading_{reading} {}

  void add(const Inspection& document) {
    if (document.error) return failures_.push_back(document.message);
    ++documents_;
    for (const Unsettled& each : document.unsettled) {
      auto known =
          std::ranges::find(totals_, each.many, [](const Total& total) { return total.what.many; });
      if (known == totals_.end()) known = totals_.insert(known, {each});
      known->count += each.count;
      ++known->documents;
      // Notes are set aside by name only in a file where none is inline.
      if (each.flag == flag::conventions) known->what = each;
    }
    sigla_.insert(document.sigla.begin(), document.sigla.end());
    for (const MarkerPair& pair : document.pairs)
      pairs_.try_emplace(pair.name, pair, 0).first->second.second += pair.count;
  }

  std::string finish() && {
    text_ = fmt::format("# A profile for {}. Change it, and give it with {}.\n",
                        counted(documents_, "document"), flag::profile);
    for (const std::string& failure : failures_)
      text_ += "# Not read: " + printable(failure.substr(0, failure.find('\n'))) + '\n';
    line("edition = true", "the text as its editor reads it; goddag profile --built-in says how");
    if (reading_.xinclude)
      line(fmt::format("{} = true", flag::key_of(flag::xinclude)), "as it was given");
    write_entities();
    write_options();
    write_witnesses();
    write_rules();
    return std::move(text_);
  }

 private:
  struct Total {
    Unsettled what;
    std::size_t count = 0;
    std::size_t documents = 0;
  };

  void line(const std::string& setting, std::string_view comment) {
    text_ += fmt::format("{:<24} # {}\n", setting, comment);
  }

  std::string describe(const Total& total) const {
    const std::string found = counted(total.count, total.what.one, total.what.many);
    return documents_ == 1 ? found : found + " in " + counted(total.documents, "document");
  }

  void write_entities() {
    std::string list;
    for (const auto& path : reading_.entities)
      list += (list.empty() ? "" : ", ") + toml_string(as_utf8(path.string()));
    if (list.empty()) return;
    line(fmt::format("{} = [{}]", flag::key_of(flag::entities), list),
         "as they were given; they count from this file's folder");
  }

  void write_options() {
    std::vector<std::string_view> flags;
    for (const Total& total : totals_) {
      if (std::ranges::count(flags, total.what.flag) == 0) flags.push_back(total.what.flag);
    }
    for (const std::string_view each : flags) write_option(each);
  }

  void write_option(std::string_view option) {
    const std::string key{flag::key_of(option)};
    const bool is_list = option == flag::aside || option == flag::conventions;
    if (is_list) line(key + " = [", "found in the files; edition = true has these and more");
    std::string_view value;
    std::string reasons;
    for (const Total& total : totals_) {
      if (total.what.flag != option) continue;
      value = total.what.value;
      if (is_list) line("  " + toml_string(value) + ',', describe(total));
      reasons += (reasons.empty() ? "" : "; ") + describe(total);
    }
    if (is_list) return void(text_ += "]\n");
    line(key + " = " + (value.empty() ? "true" : toml_string(value)), reasons);
  }

  void write_witnesses() {
    constexpr std::size_t most_shown = 20;
    if (sigla_.empty()) return;
    std::vector<std::string_view> shown{sigla_.begin(), sigla_.end()};
    shown.resize(std::min(shown.size(), most_shown));
    line(fmt::format("# {} = {}", flag::key_of(flag::witness), toml_string(shown.front())),
         fmt::format(
             "for the text of one of {}: {}{}", counted(sigla_.size(), "witness", "witnesses"),
             printable(comma_separated(shown)), shown.size() < sigla_.size() ? ", ..." : ""));
  }

  void write_rules() {
    std::map<std::string, std::string> prefixes;
    for (const auto& [name, found] : pairs_)
      prefixes.insert(found.first.prefixes.begin(), found.first.prefixes.end());
    if (!prefixes.empty()) {
      text_ += '\n';
      line("[ns]", "the prefixes in the rules");
    }
    for (const auto& [prefix, uri] : prefixes)
      line(toml_string(prefix) + " = " + toml_string(uri), "as the files declare it");
    for (const auto& [name, found] : pairs_) {
      const auto& [pair, count] = found;
      text_ += '\n';
      line("[[span]]",
           counted(count, "pair") + " of empty elements that look like a start and an end");
      line("name = " + toml_string(name), "gives the hierarchy " + name + "-spans");
      line("start = " + toml_string(pair.start), "where each starts");
      line("end = " + toml_string(pair.end), "where it ends");
      if (!pair.key.empty()) line("key = " + toml_string(pair.key), "the same on both of a pair");
    }
  }

  const LoadOptions& reading_;
  std::size_t documents_ = 0;
  std::vector<std::string> failures_;
  std::vector<Total> totals_;
  std::set<std::string> sigla_;
  /// By name, the first that was found and the number in all documents.
  std::map<std::string, std::pair<MarkerPair, std::size_t>> pairs_;
  std::string text_;
};

}  // namespace

std::string suggest_profile(const std::vector<Source>& sources, const LoadOptions& options,
                            const std::function<void(const Error&)>& on_error) {
  if (sources.empty()) throw UsageError{"there is no file to make a profile for"};
  const LoadOptions reading{.format = options.format,
                            .entities = options.entities,
                            .limits = options.limits,
                            .xinclude = options.xinclude};
  const std::vector<Source> documents = find_documents(sources);
  std::vector<Inspection> found(documents.size());
  in_parallel(documents.size(), core_count(),
              [&](std::size_t index) { found[index] = inspect(documents[index], reading); });
  const bool all_failed =
      std::ranges::all_of(found, [](const Inspection& each) { return each.error != nullptr; });
  ProfileWriter writer{reading};
  for (const Inspection& each : found) {
    writer.add(each);
    try {
      if (each.error) std::rethrow_exception(each.error);
    } catch (const Error& error) {
      if (all_failed || !on_error) throw;
      on_error(error);
    }
  }
  return std::move(writer).finish();
}

}  // namespace goddag
