#include <goddag/annotate.hpp>

#include "expath/axes/stretch.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "tasks/annotation/pieces.hpp"
#include "writers/display.hpp"
#include "writers/exports/exports.hpp"
#include "writers/output_files.hpp"
#include "writers/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

namespace goddag {
namespace {

using namespace detail;

bool is_qualified_name(std::string_view name) {
  const std::size_t colon = name.find(':');
  return is_ncname(name.substr(0, colon)) && is_ncname(name.substr(colon + 1));
}

void check_range(const Range& range, std::size_t length) {
  const auto refuse = [&](const std::string& why) {
    throw UsageError{
        fmt::format("the range '{}' from {} to {} {}", range.name, range.start, range.end, why)};
  };
  if (!is_qualified_name(range.name)) refuse("needs an XML name");
  if (range.end < range.start) refuse("ends before it starts");
  if (range.end > length)
    refuse(fmt::format("runs past the text, which has {} characters", length));
  std::set<std::string_view> seen;
  for (const auto& [name, value] : range.attributes) {
    if (!is_qualified_name(name) || name.starts_with("xmlns"))
      refuse("has an attribute '" + name + "', which is not a name for one");
    if (!seen.insert(name).second) refuse("has '" + name + "' twice");
    if (find_invalid_utf8(value) != value.npos) refuse("has a '" + name + "' that is not UTF-8");
    require_xml_characters(value);
  }
}

/// The options by which the document's first file can be parsed again.
LoadOptions reading_options(const Contents& contents) {
  LoadOptions options{.format = InputFormat::xml};
  for (const ShapingOption& option : contents.options) {
    for (const SourceStamp& file : contents.sources) {
      if (option.spelling == fmt::format("{} {}", flag::entities,
                                         std::filesystem::path{file.path}.filename().string()))
        options.entities.emplace_back(file.path);
    }
  }
  return options;
}

/// The first file, wherever the working folder or a snapshot has gone since.
Source first_source(const Contents& contents) {
  const Hierarchy& first = contents.hierarchies.front();
  if (first.medium != Medium::xml)
    throw InputError{"ranges can be written only into an XML file", {first.path}};
  const std::filesystem::path path{first.path};
  for (const SourceStamp& file : contents.sources) {
    if (std::error_code ignored; std::filesystem::equivalent(file.path, path, ignored)) return path;
  }
  for (const SourceStamp& file : contents.sources) {
    if (std::filesystem::path{file.path}.filename() == path.filename()) return file.path;
  }
  throw InputError{"this was not read from a file, so its bytes must be given again", {first.path}};
}

std::string start_tag(std::string_view name, const std::vector<Attribute>& attributes,
                      bool is_empty) {
  std::ostringstream text;
  Sink out{text};
  out << '<' << name;
  for (const auto& [key, value] : attributes) out << XmlAttribute{key, value};
  (out << (is_empty ? "/>" : ">")).flush();
  return std::move(text).str();
}

class Annotator {
 public:
  Annotator(const Store& store, const AnnotateOptions& options)
      : store_{store},
        options_{options},
        reading_{reading_options(store.contents())},
        bytes_{options.source ? *options.source : first_source(store.contents())},
        map_{store},
        nodes_{map_.file().nodes},
        source_{bytes_, map_.file(), store.hierarchies().front(), reading_},
        splitter_{map_, source_, store.ignores_whitespace()} {
    for (const NodeId row : attributes_named(nodes_, {"xml:id", "id"}))
      ids_.emplace(nodes_.attribute_value(row));
  }

  Annotated run(const std::vector<Range>& ranges) && {
    add_all(ranges);
    if (!faults_.empty()) refuse_faults();
    result_.written = planned_.size();
    result_.bytes = bytes_.with(options_.standoff ? anchors_and_spans() : elements());
    verify();
    return std::move(result_);
  }

 private:
  struct Planned {
    const Range* range;
    std::vector<RangePiece> pieces;
  };
  /// A name, and a range in the text as read, less whitespace at its ends.
  using Mark = std::tuple<std::string, Offset, Offset>;

  Mark mark_of(std::string_view name, Slice range) const {
    range = without_blanks(map_.text(), range);
    return {std::string{name.substr(name.find(':') + 1)}, range.start, range.end};
  }

  /// The file's elements with this name, and its spans of this type between anchors.
  void note_existing(const std::string& name) {
    if (!noted_.insert(name).second) return;
    for (const NodeId row : ElementSet{nodes_, {name.substr(name.find(':') + 1)}}.rows(nodes_))
      existing_.insert(mark_of(name, {nodes_.start[row], nodes_.end[row]}));
    std::map<std::string_view, Offset> anchors;
    for (const NodeId row : ElementSet{nodes_, {"anchor"}}.rows(nodes_))
      anchors[id_of(nodes_, row)] = nodes_.start[row];
    for (const NodeId row : ElementSet{nodes_, {"span"}}.rows(nodes_)) {
      const auto from = anchors.find(without_hash(attribute_of(nodes_, row, "from")));
      const auto to = anchors.find(without_hash(attribute_of(nodes_, row, "to")));
      if (from != anchors.end() && to != anchors.end() &&
          attribute_of(nodes_, nodes_.parent[row], "type") == name)
        existing_.insert(mark_of(name, {from->second, to->second}));
    }
  }

  /// In the text as read; none if an edge is in text that the file does not have there.
  std::optional<Slice> as_read(Slice shared) const {
    const std::string_view text = store_.text();
    const auto is_left_out = [&](Offset at) {
      return is_whitespace(text[at]) && (store_.ignores_whitespace() || !map_.as_read(at));
    };
    while (shared.start < shared.end && is_left_out(shared.start)) ++shared.start;
    while (shared.start < shared.end && is_left_out(shared.end - 1)) --shared.end;
    while (shared.start == shared.end && shared.start < text.size() &&
           is_whitespace(text[shared.start]) && !map_.as_read(shared.start))
      shared.end = ++shared.start;
    const std::optional<Offset> first = map_.as_read(shared.start);
    const std::optional<Offset> last =
        shared.end == 0 ? std::nullopt : map_.as_read(shared.end - 1);
    if (shared.start < shared.end)
      return first && last ? std::optional{Slice{*first, *last + 1}} : std::nullopt;
    if (!first && !last) return std::nullopt;
    const Offset at = first ? *first : *last + 1;
    return Slice{at, at};
  }

  void add_all(const std::vector<Range>& ranges) {
    for (const Range& range : ranges) {
      add(range);
      add_all(range.children);
    }
  }

  void add(const Range& range) {
    check_range(range, length_);
    note_existing(range.name);
    const auto offset = [&](std::size_t count) {
      return static_cast<Offset>(store_.skip(store_.text(), 0, count));
    };
    const Slice shared{offset(range.start), offset(range.end)};
    const std::optional<Slice> read = as_read(shared);
    std::vector<RangePiece> pieces = read ? splitter_.pieces_of(*read) : std::vector<RangePiece>{};
    const auto exists = [&](const RangePiece& piece) {
      return existing_.contains(mark_of(range.name, piece.text));
    };
    if (read &&
        (existing_.contains(mark_of(range.name, *read)) ||
         (!pieces.empty() && std::ranges::all_of(pieces, exists)) ||
         (!pieces.empty() && !asked_.insert({range.name, read->start, read->end}).second))) {
      ++result_.passed_over;
    } else if (!pieces.empty()) {
      planned_.push_back({&range, std::move(pieces)});
    } else {
      const Origin origin = map_.origin_of(shared.start);
      const Hierarchy& first = store_.hierarchies().front();
      faults_.push_back(fmt::format(
          "{}: {} '{}' {}",
          to_string(place_in(first.path, first.included, origin.line, origin.column)), range.name,
          abridged(store_.text().substr(shared.start, shared.end - shared.start), 40),
          !read ? "has an edge in text that the file has elsewhere"
          : trim(map_.text().substr(read->start, read->end - read->start)).empty()
              ? "has only whitespace between blocks"
              : "has an edge within an entity, a CDATA section or an included file"));
    }
  }

  [[noreturn]] void refuse_faults() const {
    std::string message =
        fmt::format("{} cannot be written, so nothing was:", counted(faults_.size(), "range"));
    for (const std::string& fault : faults_) message.append("\n  ").append(fault);
    throw OutputError{message, {bytes_.path()}};
  }

  /// Where pieces of two ranges cross, the later is cut at the end of the earlier. Pieces in
  /// different elements cannot cross. Returns all, the outer before the inner, with their owners.
  std::vector<std::pair<RangePiece, std::size_t>> nested_pieces() const {
    const auto opens_sooner = [](const auto& a, const auto& b) {
      return std::tuple{a.first.start, b.first.end, a.second} <
             std::tuple{b.first.start, a.first.end, b.second};
    };
    std::multiset<std::pair<RangePiece, std::size_t>, decltype(opens_sooner)> waiting{opens_sooner};
    for (std::size_t owner = 0; owner < planned_.size(); ++owner) {
      for (const RangePiece& piece : planned_[owner].pieces) waiting.emplace(piece, owner);
    }
    std::vector<std::pair<RangePiece, std::size_t>> nested;
    std::vector<std::size_t> ends;
    while (!waiting.empty()) {
      auto [piece, owner] = waiting.extract(waiting.begin()).value();
      while (!ends.empty() && ends.back() <= piece.start) ends.pop_back();
      if (!ends.empty() && ends.back() < piece.end) {
        RangePiece rest = piece;
        rest.start = piece.end = ends.back();
        waiting.emplace(rest, owner);
      }
      ends.push_back(piece.end);
      nested.emplace_back(piece, owner);
    }
    return nested;
  }

  /// With the prefix of the document element, unless it has one.
  std::string tag_name(const std::string& name) const {
    const std::string_view prefix = nodes_.name(document_element(nodes_)).prefix();
    return prefix.empty() || name.find(':') != name.npos ? name
                                                         : fmt::format("{}:{}", prefix, name);
  }

  std::string new_id(const std::string& name) {
    std::string id;
    do {
      id = fmt::format("{}-{}", name.substr(name.find(':') + 1), ++serials_[name]);
    } while (!ids_.insert(id).second);
    return id;
  }

  /// The attributes of each piece of a range.
  std::vector<std::vector<Attribute>> linked(const Range& range, std::size_t count) {
    if (count == 1) return {range.attributes};
    ++result_.split;
    std::vector<Attribute> shared;
    std::vector<std::string> ids;
    for (const Attribute& each : range.attributes) {
      if (each.name == "xml:id") ids.push_back(each.value);
      if (!is_one_of(each.name, {"xml:id", "next", "prev"})) shared.push_back(each);
    }
    while (ids.size() < count) ids.push_back(new_id(range.name));
    std::vector<std::vector<Attribute>> all(count, shared);
    for (std::size_t index = 0; index < count; ++index) {
      all[index].push_back({"xml:id", ids[index]});
      if (index > 0) all[index].push_back({"prev", '#' + ids[index - 1]});
      if (index + 1 < count) all[index].push_back({"next", '#' + ids[index + 1]});
    }
    return all;
  }

  std::vector<NewMarkup> elements() {
    const auto pieces = nested_pieces();
    std::vector<std::size_t> left(planned_.size());
    for (const auto& [piece, owner] : pieces) ++left[owner];
    std::vector<std::vector<std::vector<Attribute>>> attributes(planned_.size());
    std::vector<NewMarkup> markup;
    std::vector<NewMarkup> end_tags;
    const auto close_up_to = [&](std::size_t at) {
      for (; !end_tags.empty() && end_tags.back().at <= at; end_tags.pop_back())
        markup.push_back(end_tags.back());
    };
    for (const auto& [piece, owner] : pieces) {
      const Range& range = *planned_[owner].range;
      if (attributes[owner].empty()) attributes[owner] = linked(range, left[owner]);
      const std::string name = tag_name(range.name);
      close_up_to(piece.start);
      markup.push_back(
          {piece.start, start_tag(name, attributes[owner][attributes[owner].size() - left[owner]--],
                                  piece.start == piece.end)});
      if (piece.start < piece.end) end_tags.push_back({piece.end, "</" + name + '>'});
    }
    close_up_to(SIZE_MAX);
    return markup;
  }

  std::vector<NewMarkup> anchors_and_spans() {
    std::map<std::size_t, std::string> anchors;
    for (const Planned& each : planned_)
      anchors[each.pieces.front().start], anchors[each.pieces.back().end];
    std::vector<NewMarkup> markup;
    markup.reserve(anchors.size() + 1);
    for (auto& [at, id] : anchors)
      markup.push_back(
          {at, start_tag(tag_name("anchor"), {{"xml:id", id = new_id("anchor")}}, true)});
    std::map<std::string, std::string> groups;
    for (const auto& [range, pieces] : planned_) {
      std::vector<Attribute> attributes{{"from", '#' + anchors[pieces.front().start]},
                                        {"to", '#' + anchors[pieces.back().end]}};
      std::ranges::copy_if(range->attributes, std::back_inserter(attributes),
                           [](const Attribute& each) {
                             return !is_one_of(each.name, {"from", "to"});
                           });
      groups[range->name] += start_tag(tag_name("span"), attributes, true);
    }
    if (groups.empty()) return markup;
    std::string spans;
    for (const auto& [name, members] : groups)
      spans += fmt::format("{}{}</{}>", start_tag(tag_name("spanGrp"), {{"type", name}}, false),
                           members, tag_name("spanGrp"));
    markup.push_back(
        {place_for_standoff(), fmt::format("<{0}>{1}</{0}>", tag_name("standOff"), spans)});
    std::ranges::stable_sort(markup, {}, &NewMarkup::at);
    return markup;
  }

  /// After the header, as TEI allows; else at the end of the document element.
  std::size_t place_for_standoff() const {
    const NodeId top = document_element(nodes_);
    for (const NodeId child : child_elements(nodes_, top)) {
      if (const auto after = source_.after_element(child);
          after && is_named(nodes_, child, "teiHeader"))
        return *after;
    }
    return bytes_.text().rfind("</", source_.after_element(top).value_or(0) - 1);
  }

  /// An undeclared prefix or an encoding with shift states could still have spoilt the file.
  void verify() const {
    const Hierarchy& first = store_.hierarchies().front();
    try {
      if (load(Source::memory(result_.bytes, bytes_.path()), reading_).text() ==
          (first.unexpanded ? view(first.unexpanded->text) : map_.text()))
        return;
    } catch (const InputError& error) {
      throw OutputError{
          "with the new tags this file would be faulty, so nothing was written: " + error.message(),
          error.place()};
    }
    throw OutputError{
        "the new tags would change this file's text, so nothing was written; save it as UTF-8",
        {bytes_.path()}};
  }

  const Store& store_;
  std::size_t length_ = store_.code_points_before(store_.end(root_id));
  const AnnotateOptions& options_;
  LoadOptions reading_;
  SourceBytes bytes_;
  ReadingMap map_;
  const NodeTable& nodes_;
  SourceText source_;
  RangeSplitter splitter_;
  std::set<std::string> noted_;
  std::set<Mark> existing_;
  /// The ranges so far, with their whitespace, so that one which is given twice is written once.
  std::set<Mark> asked_;
  std::set<std::string> ids_;
  std::map<std::string, std::size_t> serials_;
  std::vector<Planned> planned_;
  std::vector<std::string> faults_;
  Annotated result_;
};

}  // namespace

std::vector<Range> ranges_of(const Collection& nodes, std::string_view name,
                             const std::vector<ResultColumn>& attributes,
                             const Environment& environment) {
  std::vector<Range> ranges;
  for (const Node node : nodes) {
    const Store& store = Access::store(node);
    const NodeId id = store.owner(Access::id(node));
    if (name.empty() && node.kind() != NodeKind::element)
      throw UsageError{
          fmt::format("a node that is no element needs a name to be written under; give it with {}",
                      flag::as),
          node.place()};
    if (is_row(id) && store.nodes().label[id].has_own_text())
      throw UsageError{
          fmt::format("'{}' is not in the shared text, so it has no range to be written",
                      abridged(node.text(), 40)),
          node.place()};
    ranges.push_back(
        {std::string{name.empty() ? node.local_name() : name}, node.start(), node.end()});
  }
  for (const auto& [key, query] : attributes) {
    auto range = ranges.begin();
    for (const Value& value : query.evaluate_each(nodes, environment)) {
      const bool is_nothing =
          !value.boolean() && (value.type() == Type::collection || value.is_sequence());
      if (!is_nothing) range->attributes.push_back({key, value.string()});
      ++range;
    }
  }
  return ranges;
}

Annotated annotate(const Document& document, const std::vector<Range>& ranges,
                   const AnnotateOptions& options) {
  return Annotator{Access::store(document), options}.run(ranges);
}

void save_annotated(const std::filesystem::path& path, const Document& document,
                    const Annotated& annotated, bool in_place) {
  const std::vector<std::string> none;
  OutputFiles files{in_place ? none : Access::store(document).contents().inputs};
  files.add(path, [&](std::ostream& out) { out << annotated.bytes; });
  files.commit();
}

}  // namespace goddag
