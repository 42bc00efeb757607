#include "edition/loader.hpp"

#include "edition/alignment.hpp"
#include "edition/computed.hpp"
#include "edition/lifting/lift.hpp"
#include "edition/range_file.hpp"
#include "goddag/snapshot/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace goddag::detail {
namespace {

template <typename T>
void move_to_end(std::vector<T>& to, std::vector<T> from) {
  std::ranges::move(from, std::back_inserter(to));
}

/// The stored messages, and then those of the others that are not among them.
std::vector<Warning> without_repeats(std::vector<Warning> stored, std::vector<Warning> others) {
  std::erase_if(others, [&](const Warning& other) {
    return std::ranges::any_of(
        stored, [&](const Warning& each) { return to_string(each) == to_string(other); });
  });
  move_to_end(stored, std::move(others));
  return stored;
}

}  // namespace

bool shapes_text(const LoadOptions& options) {
  return !options.aside.empty() || !options.aside_paths.empty() || !options.base.empty() ||
         options.reading != Reading::all || !options.witness.empty() || options.dehyphenate ||
         options.revision != Revision::all || options.spacing || !options.conventions.empty();
}

void Loader::add(ReadFile file) {
  std::visit([this](auto& read) { add_file(std::move(read)); }, file);
}

void Loader::add(const Contents& snapshot, const std::string& path) {
  move_to_end(stored_warnings_, snapshot.warnings);
  move_to_end(stored_notices_, snapshot.notices);
  ignore_whitespace_ = ignore_whitespace_ || snapshot.ignore_whitespace;
  for (ReadFile& file : unpack(snapshot, path, shaping_)) add(std::move(file));
  std::ranges::copy_if(snapshot.options, std::back_inserter(shaping_), acts_in_reading);
}

void Loader::add_file(Ranges ranges) {
  move_to_end(warnings_, std::move(ranges.warnings));
  ignore_whitespace_ = ignore_whitespace_ || ranges.ignore_whitespace;
  auto file = std::make_unique<RangeFile>(std::move(ranges), next_file_, options_);
  is_all_plain_text_ = is_all_plain_text_ && file->is_plain_text();
  files_.push_back(std::move(file));
}

void Loader::add_file(ParsedFile file) {
  std::error_code ignored;
  for (const IncludedFile& each : file.included)
    included_.push_back(std::filesystem::absolute(each.path, ignored));
  auto transcript = std::make_unique<Transcript>(std::move(file), next_file_++, options_);
  transcript->source().move_messages_to(warnings_, notices_);
  transcripts_.push_back(transcript.get());
  files_.push_back(std::move(transcript));
}

std::vector<std::pair<Hierarchy, NodeTable>> Loader::lift_all() {
  std::vector<std::pair<Hierarchy, NodeTable>> lifted;
  if (!options_.lift && options_.spans.empty()) return lifted;
  const std::string_view text = files_.front()->text();
  std::vector<bool> rules_used(options_.spans.size());
  for (Transcript* file : transcripts_) {
    for (const Layer& layer : lift(*file, text, options_, rules_used)) {
      lifted.emplace_back(layer.hierarchy,
                          write_layer(layer, file->nodes(), static_cast<Offset>(text.size())));
    }
    file->source().move_messages_to(warnings_, notices_);
  }
  for (std::size_t index = 0; index < rules_used.size(); ++index) {
    const SpanRule& rule = options_.spans[index];
    if (rules_used[index]) continue;
    warnings_.push_back(
        {rule.place.file.empty() ? Place{files_.front()->path()} : rule.place,
         fmt::format("the rule '{}' selects no element in {}", rule.name, files_.front()->path())});
  }
  std::ranges::stable_sort(lifted, {}, [](const auto& each) { return each.first.derivation; });
  return lifted;
}

std::vector<Join> Loader::gather_joins(Assembly& assembly) const {
  std::vector<Join> joins;
  std::vector<Offset> hyphens;
  std::size_t closed_up = 0;
  for (const auto& file : files_) {
    for (const auto& [at, overruled, loss] : file->joins()) {
      joins.push_back({at.offset, overruled});
      if (loss == JoinedBreak::Loss::hyphen) hyphens.push_back(at.offset);
      closed_up += loss == JoinedBreak::Loss::blanks ? 1 : 0;
    }
  }
  std::ranges::sort(hyphens);
  hyphens.erase(std::unique(hyphens.begin(), hyphens.end()), hyphens.end());
  assembly.note_joins(hyphens, closed_up);
  return joins;
}

Document Loader::finish(std::vector<std::string> inputs, std::vector<SourceStamp> sources) && {
  // Plain text has no elements that a rule could miss, so it may be given any options.
  if (transcripts_.empty() && !is_all_plain_text_ && shapes_text(options_)) {
    throw UsageError{"text can be set aside, dehyphenated or spaced in XML only, or in plain text"};
  }
  Aligner aligner{*files_.front(), warnings_, options_.ignore_whitespace};
  for (const auto& later : std::span{files_}.subspan(1)) aligner.align(*later);
  std::vector<std::pair<Hierarchy, NodeTable>> lifted = lift_all();

  Assembly assembly{files_.front()->release_text()};
  std::vector<Join> joins = gather_joins(assembly);
  // Each goes as soon as it is added, so that its memory is free for the next.
  for (auto& file : files_) std::exchange(file, nullptr)->add_to(assembly);
  for (auto& [hierarchy, nodes] : lifted) assembly.add(std::move(hierarchy), std::move(nodes));
  add_computed(assembly, options_, std::move(joins));
  assembly.ignore_whitespace(ignore_whitespace_ || aligner.whitespace_differs());
  for (Warning& each : without_repeats(std::move(stored_warnings_), std::move(warnings_)))
    assembly.warn(std::move(each));
  for (Warning& each : without_repeats(std::move(stored_notices_), std::move(notices_)))
    assembly.notify(std::move(each));
  for (SourceStamp& stamp : stamps_of(included_)) {
    if (std::ranges::count(sources, stamp.path, &SourceStamp::path) == 0)
      sources.push_back(std::move(stamp));
  }
  assembly.note_sources(std::move(sources));
  move_to_end(inputs, std::move(included_));
  assembly.note_inputs(std::move(inputs));
  assembly.note_options(std::move(shaping_));
  assembly.bind_prefixes(options_.namespaces);
  return std::move(assembly).finish();
}

}  // namespace goddag::detail
