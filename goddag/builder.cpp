#include <goddag/builder.hpp>

#include "goddag/access.hpp"
#include "goddag/rank.hpp"
#include "goddag/tree_builder.hpp"
#include "goddag/utf8.hpp"

#include <goddag/load.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

namespace goddag {
namespace {

using namespace detail;

bool is_utf8(std::string_view text) {
  return find_invalid_utf8(text) == std::string_view::npos;
}

[[noreturn]] void reject(const Range& range, std::string_view why) {
  throw UsageError{
      fmt::format("the range '{}' from {} to {} {}", range.name, range.start, range.end, why)};
}

/// Writes ranges, which count code points, into a tree, which counts bytes.
class RangeWriter {
 public:
  RangeWriter(std::string_view text, const Rank& code_points)
      : bytes_{static_cast<Offset>(text.size())}, code_points_{code_points} {}

  std::size_t length() const { return code_points_.before(bytes_); }

  /// Opens an element and writes its children, leaving it open.
  void open(const Range& range) {
    if (!is_ncname(range.name)) reject(range, "needs an XML name without a prefix");
    if (range.end < range.start) reject(range, "ends before it starts");
    if (range.end > length()) {
      reject(range, fmt::format("runs past the text, which has {} characters", length()));
    }
    if (tree_.depth() >= Limits{}.depth) {
      reject(range, fmt::format("lies deeper than the limit of {}", Limits{}.depth));
    }
    advance(range.start);
    tree_.open(tree_.name(NodeKind::element, range.name));
    write_attributes(range);
    std::size_t reached = range.start;
    for (const Range& child : range.children) {
      if (child.start < range.start || child.end > range.end) reject(child, "leaves its parent");
      if (child.start < reached) reject(child, "starts before the previous child ends");
      open(child);
      close(child);
      reached = child.end;
    }
  }

  void close(const Range& range) {
    advance(range.end);
    tree_.close();
  }

  NodeTable finish() && { return std::move(tree_).finish().nodes; }

 private:
  void advance(std::size_t to) {
    tree_.advance(to == length() ? bytes_ : code_points_.select(static_cast<Offset>(to)));
  }

  void write_attributes(const Range& range) {
    std::unordered_set<std::string_view> seen;
    for (const auto& [name, value] : range.attributes) {
      const bool in_xml = name.starts_with("xml:");
      if (!is_ncname(std::string_view{name}.substr(in_xml ? 4 : 0)) || name == "xmlns") {
        reject(range, fmt::format("has an attribute '{}', which is not a name for one", name));
      }
      if (!seen.insert(name).second) reject(range, fmt::format("has '{}' twice", name));
      if (!is_utf8(value)) reject(range, fmt::format("has a '{}' that is not UTF-8", name));
      tree_.attribute(tree_.name(NodeKind::attribute, name, in_xml ? xml_namespace : ""), value,
                      name == "xml:id");
    }
  }

  Offset bytes_;
  const Rank& code_points_;
  TreeBuilder tree_;
};

/// A hierarchy that takes ranges in the order of their starts, for as long as they nest.
class NestingRanges {
 public:
  NestingRanges(std::string_view text, const Rank& code_points)
      : writer_{text, code_points}, top_{"layer", 0, writer_.length()} {
    writer_.open(top_);
  }

  bool try_add(const Range& range) {
    close_up_to(range.start);
    // A range that came with children has its content fixed.
    if (!open_.empty() && (range.end > open_.back()->end || !open_.back()->children.empty())) {
      return false;
    }
    writer_.open(range);
    open_.push_back(&range);
    return true;
  }

  NodeTable finish() && {
    close_up_to(top_.end);
    writer_.close(top_);
    return std::move(writer_).finish();
  }

 private:
  void close_up_to(std::size_t offset) {
    for (; !open_.empty() && open_.back()->end <= offset; open_.pop_back()) {
      writer_.close(*open_.back());
    }
  }

  RangeWriter writer_;
  Range top_;
  std::vector<const Range*> open_;
};

void add_layers(Assembly& assembly, const Rank& code_points, std::string_view hierarchy,
                const std::vector<Range>& ranges) {
  check_hierarchy_name(hierarchy);
  std::vector<const Range*> sorted;
  sorted.reserve(ranges.size());
  for (const Range& range : ranges) sorted.push_back(&range);
  std::ranges::stable_sort(sorted, [](const Range* a, const Range* b) {
    return a->start != b->start ? a->start < b->start : a->end > b->end;
  });

  std::vector<NestingRanges> layers;
  const auto add_layer = [&]() -> NestingRanges& {
    check_room_for(std::string{hierarchy}, {},
                   assembly.contents().hierarchies.size() + layers.size());
    return layers.emplace_back(assembly.text(), code_points);
  };
  add_layer();
  for (const Range* range : sorted) {
    if (std::ranges::none_of(layers, [&](NestingRanges& layer) { return layer.try_add(*range); })) {
      add_layer().try_add(*range);
    }
  }
  for (NestingRanges& layer : layers) {
    assembly.add({.name = std::string{hierarchy}, .is_layer = true}, std::move(layer).finish());
  }
}

Text copy_of(std::string_view text) {
  checked_offset(text.size());
  if (const std::size_t at = find_invalid_utf8(text); at != std::string_view::npos) {
    throw UsageError{fmt::format("the text is not UTF-8 at byte {}", at)};
  }
  Text copy;
  copy.append(text);
  return copy;
}

}  // namespace

struct Builder::State {
  Assembly assembly;
  Rank code_points;
  FileId files = 0;
};

Builder::Builder(std::string_view text)
    : state_{new State{Assembly{copy_of(text)}, Rank::of_code_points(text)}} {}
Builder::Builder(Builder&& other) noexcept = default;
Builder& Builder::operator=(Builder&& other) noexcept = default;
Builder::~Builder() = default;

Builder& Builder::add_tree(std::string_view hierarchy, const Range& document_element) {
  check_hierarchy_name(hierarchy);
  RangeWriter writer{state_->assembly.text(), state_->code_points};
  if (document_element.start != 0 || document_element.end != writer.length()) {
    reject(document_element, fmt::format("must span the whole text, 0 to {}", writer.length()));
  }
  writer.open(document_element);
  writer.close(document_element);
  state_->assembly.add({.name = std::string{hierarchy}, .file = state_->files++},
                       std::move(writer).finish());
  return *this;
}

Builder& Builder::add_ranges(std::string_view hierarchy, const std::vector<Range>& ranges) {
  add_layers(state_->assembly, state_->code_points, hierarchy, ranges);
  return *this;
}

Builder& Builder::ignore_whitespace(bool ignore) {
  state_->assembly.ignore_whitespace(ignore);
  return *this;
}

Document Builder::build() const {
  return Assembly{state_->assembly}.finish();
}

Document add_ranges(const Document& document, std::string_view hierarchy,
                    const std::vector<Range>& ranges) {
  Assembly assembly{Access::store(document).contents()};
  add_layers(assembly, Rank::of_code_points(document.text()), hierarchy, ranges);
  return std::move(assembly).finish();
}

}  // namespace goddag
