// Each file is parsed once, however often it is included, and its rows are copied into one new
// tree. goddag/places.hpp says how a row there still names its own file.
#include "parsers/xinclude.hpp"

#include "goddag/id_index.hpp"
#include "goddag/utf8.hpp"
#include "parsers/decoder.hpp"
#include "parsers/input.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <set>

namespace goddag::detail {
namespace {

using IncludePath = std::filesystem::path;

bool is_in_xinclude(const Name& name, std::string_view local) {
  return name.kind == NodeKind::element && name.local() == local &&
         (name.uri == "http://www.w3.org/2001/XInclude" ||
          name.uri == "http://www.w3.org/2003/XInclude");
}

std::string_view value_or_empty(const NodeTable& nodes, NodeId element, std::string_view name) {
  const NodeId row = nodes.find_attribute(element, name);
  return row == no_node ? std::string_view{} : trim(nodes.attribute_value(row));
}

std::string without_percent_escapes(std::string_view reference) {
  std::string path;
  for (std::size_t at = 0; at < reference.size(); ++at) {
    unsigned byte = 0;
    const char* const digits = reference.data() + at + 1;
    const bool is_escape = reference[at] == '%' && at + 2 < reference.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 &&
                           byte != 0;
    path += is_escape ? static_cast<char>(byte) : reference[at];
    at += is_escape ? 2 : 0;
  }
  return path;
}

bool has_scheme(std::string_view reference) {
  const std::size_t colon = reference.find(':');
  return reference.starts_with("//") || (colon != reference.npos && colon < reference.find('/'));
}

/// The id in "x", "element(x)" or "xpointer(id('x'))"; empty for any other pointer.
std::string_view id_in_xpointer(std::string_view pointer) {
  using Frame = std::pair<std::string_view, std::string_view>;
  for (const auto& [open, close] : {Frame{"element(", ")"}, Frame{"xpointer(id('", "'))"},
                                    Frame{"xpointer(id(\"", "\"))"}, Frame{}}) {
    if (pointer.size() < open.size() + close.size() || !pointer.starts_with(open) ||
        !pointer.ends_with(close)) {
      continue;
    }
    const std::string_view id =
        pointer.substr(open.size(), pointer.size() - open.size() - close.size());
    return is_ncname(id) ? id : std::string_view{};
  }
  return {};
}

class IncludeExpander {
 public:
  IncludeExpander(ParsedFile& file, bool has_folder, std::size_t bytes, const EntityList* entities,
                  const Limits& limits)
      : file_{file},
        has_folder_{has_folder},
        entities_{entities},
        limits_{limits},
        bytes_read_{bytes} {}

  void run() {
    file_.unexpanded = std::make_shared<const Tree>(std::move(file_.tree));
    Part& main = parts_[{real_path(file_.path), false}] = {file_.path, file_.unexpanded};
    lines_ = std::ranges::max(main.tree->nodes.line);
    open_.emplace_back(&main, "");
    copy(main, root_id + 1, main.tree->nodes.size());
    if (top_elements_ != 1) {
      throw InputError{"with its includes followed, the file has no single document element",
                       {file_.path}};
    }
    file_.tree = std::move(builder_).finish();
    warn_of_ids_in_two_places();
  }

 private:
  /// A file that has been read: as XML, or as a tree of one text node.
  struct Part {
    std::string path;
    std::shared_ptr<const Tree> tree;
    std::uint32_t lines_before = 0;
    std::optional<IdIndex> ids = {};
  };

  /// An xi:include.
  struct Include {
    Part& part;
    NodeId row;

    const NodeTable& nodes() const { return part.tree->nodes; }
    std::string_view operator[](std::string_view name) const {
      return value_or_empty(nodes(), row, name);
    }
    Place place() const { return {part.path, nodes().line[row], nodes().column[row]}; }
    std::string message(std::string_view fault) const {
      return fmt::format("{} href={} {}", nodes().name(row).qualified, in_quotes((*this)["href"]),
                         fault);
    }
    [[noreturn]] void refuse(std::string_view fault) const {
      throw InputError{message(fault), place()};
    }
  };

  static IncludePath real_path(const IncludePath& path) {
    std::error_code ignored;
    return weakly_canonical(absolute(path, ignored), ignored);
  }

  /// The rows in [first, end) are whole subtrees.
  void copy(Part& part, NodeId first, NodeId end) {
    const NodeTable& from = part.tree->nodes;
    NodeVector open;
    for (NodeId row = first;;) {
      for (; !open.empty() && from.after[open.back()] <= row; open.pop_back()) close_element();
      if (row == end) return;
      const Label label = from.label[row];
      if (is_in_xinclude(from.name(row), "include")) {
        follow({part, row});
        row = from.after[row];
      } else if (label.is_element()) {
        open_element(part, row, open.empty());
        open.push_back(row);
        row = from.first_child(row);
      } else {
        copy_leaf(part, row++);
      }
    }
  }

  static Origin origin_in(const Part& part, NodeId row) {
    return {part.tree->nodes.line[row] + part.lines_before, part.tree->nodes.column[row]};
  }

  NameId name_in(const Part& part, NodeId row) {
    const Name& name = part.tree->nodes.name(row);
    const auto [known, is_new] = names_.try_emplace(&name);
    if (is_new) known->second = builder_.name(name.kind, name.qualified, name.uri);
    return known->second;
  }

  void copy_leaf(const Part& part, NodeId row) {
    const NodeTable& from = part.tree->nodes;
    const std::string_view value = from.string_value(row, view(part.tree->text));
    const Origin origin = origin_in(part, row);
    bytes_copied_ += value.size() + 1;
    if (from.label[row].kind() == NodeKind::comment) return builder_.comment(value, origin);
    if (!from.label[row].is_text()) return builder_.instruction(name_in(part, row), value, origin);
    if (builder_.depth() > 0) return builder_.text(value, origin);
    if (!trim(value).empty()) {
      throw InputError{"this text would be included outside the document element",
                       {part.path, from.line[row], from.column[row]}};
    }
  }

  void open_element(const Part& part, NodeId element, bool has_left_its_parent) {
    const NodeTable& from = part.tree->nodes;
    if (builder_.depth() >= limits_.depth) {
      throw LimitError{
          fmt::format("with includes, elements nest deeper than the limit of {}", limits_.depth),
          {part.path, from.line[element], from.column[element]}};
    }
    top_elements_ += builder_.depth() == 0 ? 1 : 0;
    builder_.open(name_in(part, element), origin_in(part, element));
    declare_namespaces(from, element, has_left_its_parent);
    bytes_copied_ += std::string_view{"<a/>"}.size();
    for (NodeId row = element + 1, end = from.first_child(element); row < end; ++row) {
      builder_.attribute(name_in(part, row), from.attribute_value(row), from.label[row].is_id());
      bytes_copied_ += from.attribute_value(row).size() + std::string_view{" a=''"}.size();
    }
  }

  /// An element that has left its parent takes the bindings that it had there.
  void declare_namespaces(const NodeTable& from, NodeId element, bool has_left_its_parent) {
    const bool had_default = has_default_.back();
    has_default_.push_back(had_default);
    std::set<std::string_view> bound;
    for (NodeId row = element; row != root_id; row = from.parent[row]) {
      for (const Declaration& made : from.declared_on(row)) {
        const std::string_view prefix = from.value(made.prefix);
        if (!bound.insert(prefix).second) continue;
        builder_.declare(prefix, from.value(made.uri));
        bytes_copied_ += prefix.size() + from.value(made.uri).size();
        if (prefix.empty()) has_default_.back() = !from.value(made.uri).empty();
      }
      if (!has_left_its_parent) return;
    }
    if (bound.contains("") || !had_default) return;
    builder_.declare({}, {});
    has_default_.back() = false;
  }

  void close_element() {
    builder_.close();
    has_default_.pop_back();
  }

  void follow(const Include& include) {
    const std::string_view parse = include["parse"];
    const std::string_view pointer = include["xpointer"];
    const bool is_text = parse == "text";
    if (!is_text && !parse.empty() && parse != "xml")
      include.refuse("has a parse that is neither 'xml' nor 'text'");
    const std::string_view id = id_in_xpointer(pointer);
    if (!pointer.empty() && (is_text || id.empty()))
      include.refuse("has the xpointer " + in_quotes(pointer) + "; only ids in XML are followed");

    Part* const part = find_part(include, is_text);
    if (part == nullptr) return fall_back(include, "names a file that does not exist");
    const NodeTable& nodes = part->tree->nodes;
    if (!id.empty() && !part->ids) part->ids.emplace(nodes, root_id, nodes.size());
    const NodeId top = id.empty() ? root_id : part->ids->find(id);
    if (top == no_node) return fall_back(include, "has no element with the id " + in_quotes(id));
    if (std::ranges::count(open_, std::pair{part, id}) > 0)
      include.refuse("leads in a circle: that is being included already");
    copy_for(include, *part, id, std::max(top, root_id + 1), nodes.after[top]);
  }

  void copy_for(const Include& include, Part& part, std::string_view id, NodeId first, NodeId end) {
    // This bounds the recursion, which a chain of files with no elements would else not be.
    constexpr std::size_t most_nested = 100;
    if (open_.size() > std::min(most_nested, limits_.depth)) {
      throw LimitError{include.message(fmt::format("is nested deeper than the limit of {} includes",
                                                   open_.size() - 1)),
                       include.place()};
    }
    open_.emplace_back(&part, id);
    copy(part, first, end);
    open_.pop_back();
    // Files that include one another many times multiply as entities do, and have the same limit.
    constexpr std::size_t cost_of_following = 32;
    bytes_copied_ += cost_of_following;
    const std::size_t limit = std::min(2 * bytes_read_ + limits_.entity_bytes, limits_.file_bytes);
    if (bytes_copied_ <= limit) return;
    throw LimitError{
        include.message(fmt::format("makes the document larger than the limit of {} bytes", limit)),
        include.place()};
  }

  void fall_back(const Include& include, const std::string& fault) {
    const NodeTable& nodes = include.nodes();
    for (NodeId row = include.row + 1; row < nodes.after[include.row]; row = nodes.after[row]) {
      if (!is_in_xinclude(nodes.name(row), "fallback")) continue;
      fallbacks_.add("fallback", [&] {
        return Warning{include.place(), include.message(fault + ", so its fallback is read")};
      });
      return copy_for(include, include.part, "#fallback", nodes.first_child(row), nodes.after[row]);
    }
    include.refuse(fault);
  }

  /// As messages show it.
  IncludePath target_of(const Include& include) const {
    std::vector<std::string_view> references{include["href"]};
    for (NodeId row = include.row; row != root_id; row = include.nodes().parent[row]) {
      const std::string_view base = value_or_empty(include.nodes(), row, "xml:base");
      if (!base.empty()) references.push_back(base);
    }
    if (std::ranges::any_of(references, has_scheme))
      include.refuse("is not a local path, and nothing is fetched");
    if (!has_folder_) include.refuse("cannot be followed, as this input is not a file in a folder");
    IncludePath target{include.part.path};
    for (; !references.empty(); references.pop_back())
      target = target.parent_path() / without_percent_escapes(references.back());
    return target.lexically_normal();
  }

  /// Null if there is no such file.
  Part* find_part(const Include& include, bool is_text) {
    if (include["href"].empty()) {
      if (include["xpointer"].empty()) include.refuse("names neither a file nor an element");
      return &include.part;
    }
    const auto [known, is_new] = followed_.try_emplace({&include.part, include.row});
    if (!is_new) return known->second;
    const IncludePath shown = target_of(include);
    // Links are resolved first, so that none leads out of the folder.
    const IncludePath real = real_path(shown);
    const IncludePath folder = real_path(IncludePath{include.part.path}.parent_path() / ".") / "";
    if (!real.native().starts_with(folder.native()))
      include.refuse("leads outside the including file's folder, and is not followed");
    std::error_code ignored;
    if (!exists(real, ignored)) return nullptr;
    if (!is_regular_file(real, ignored)) include.refuse("is not an ordinary file");
    Part& part = parts_[{real, is_text}];
    if (!part.tree) read(include, shown.string(), is_text, part);
    return known->second = &part;
  }

  void read(const Include& include, const std::string& path, bool is_text, Part& part) {
    Bytes bytes = Input::open(path, limits_);
    bytes_read_ += bytes.size();
    if (bytes_read_ > limits_.file_bytes) {
      throw LimitError{
          include.message(fmt::format("makes the files together larger than the limit of {} bytes",
                                      limits_.file_bytes)),
          include.place()};
    }
    if (is_text && !include["encoding"].empty()) bytes = in_utf8(include, std::move(bytes), path);
    Input input{path, std::move(bytes), limits_};
    part = {path, std::make_shared<const Tree>(is_text ? read_as_text(input) : read_as_xml(input)),
            lines_};
    file_.included.push_back({path, lines_});
    lines_ += std::max(std::ranges::max(part.tree->nodes.line), 1U);
  }

  static Bytes in_utf8(const Include& include, Bytes bytes, const std::string& path) {
    const std::string encoding{include["encoding"]};
    const std::optional<Decoded> decoded = decode(bytes.read(0, bytes.size()), encoding);
    if (!decoded || decoded->bad_byte != std::string_view::npos)
      include.refuse("cannot be read in the encoding " + in_quotes(encoding));
    // The mark says that it is UTF-8 now, whatever it declares.
    const std::string mark = decoded->text.starts_with("\uFEFF") ? "" : "\uFEFF";
    return Bytes::of_memory(std::make_shared<const std::string>(mark + decoded->text), path);
  }

  Tree read_as_text(Input& input) {
    TreeBuilder tree;
    tree.text(input.read_all(), {1, 1});
    std::ranges::move(input.warnings(), std::back_inserter(file_.warnings));
    return std::move(tree).finish();
  }

  Tree read_as_xml(Input& input) {
    ParsedFile read = read_xml(input, entities_, limits_);
    std::ranges::move(read.warnings, std::back_inserter(file_.warnings));
    std::ranges::move(read.idrefs, std::back_inserter(file_.idrefs));
    return std::move(read.tree);
  }

  /// The reader has warned of those that are repeated within one file.
  void warn_of_ids_in_two_places() {
    const NodeTable& nodes = file_.tree.nodes;
    const auto place = [&](NodeId row) {
      return place_in(file_.path, file_.included, nodes.line[row], nodes.column[row]);
    };
    const IdIndex ids{nodes, root_id, nodes.size()};
    WarningGroups found;
    for (const NodeId repeat : ids.repeats()) {
      const Place first = place(ids.find(nodes.attribute_value(repeat)));
      const Place here = place(repeat);
      if (first.file == here.file && to_string(first) != to_string(here)) continue;
      found.add("repeat", [&] {
        return Warning{here,
                       fmt::format("{} {} is repeated by an include; id() finds the first, at {}",
                                   nodes.name(repeat).qualified,
                                   in_quotes(nodes.attribute_value(repeat)), to_string(first))};
      });
    }
    std::move(found).move_to(file_.warnings);
    std::move(fallbacks_).move_to(file_.notices);
  }

  ParsedFile& file_;
  bool has_folder_;
  const EntityList* entities_;
  const Limits& limits_;
  std::size_t bytes_read_;
  /// About what the new tree would take as a file.
  std::size_t bytes_copied_ = 0;
  /// By real path, and whether it is read as text.
  std::map<std::pair<IncludePath, bool>, Part> parts_;
  /// Where each include led, so that one which is met again asks nothing of the file system.
  std::map<std::pair<const Part*, NodeId>, Part*> followed_;
  /// What is being copied, outermost first: a file, and the id within it.
  std::vector<std::pair<Part*, std::string_view>> open_;
  /// The lines of all files read so far.
  std::uint32_t lines_ = 0;
  TreeBuilder builder_;
  std::unordered_map<const Name*, NameId> names_;
  /// For each open element, whether a default namespace is in scope.
  std::vector<bool> has_default_{false};
  std::size_t top_elements_ = 0;
  WarningGroups fallbacks_;
};

}  // namespace

NodeVector includes_in(const NodeTable& nodes) {
  const auto is_include = [](const Name& name) { return is_in_xinclude(name, "include"); };
  NodeVector rows;
  if (std::ranges::none_of(nodes.names, is_include)) return rows;
  for (NodeId row = 0; row < nodes.size(); ++row) {
    if (is_include(nodes.name(row))) rows.push_back(row);
  }
  return rows;
}

void expand_includes(ParsedFile& file, const Source& source, const Input& input,
                     const EntityList* entities, const Limits& limits) {
  if (includes_in(file.tree.nodes).empty()) return;
  IncludeExpander{file, Input::is_file(source), input.size(), entities, limits}.run();
}

}  // namespace goddag::detail
