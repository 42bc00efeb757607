#include "edition/survey.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "goddag/utf8.hpp"
#include "parsers/speech/tiers.hpp"
#include "writers/display.hpp"
#include "writers/json.hpp"
#include "writers/summary.hpp"

#include <goddag/write.hpp>

namespace goddag {
namespace {

using namespace detail;

/// With more hierarchies than this, the table is abridged.
constexpr std::size_t most_described = 50;
constexpr std::string_view rest_in_json = " more, which --format json lists\n";

std::size_t characters_in(const Store& store, NodeId row) {
  return count_code_points(store.string_value(row));
}

/// A labelled list, folded to the width of a terminal.
void write_list(Sink& out, std::string_view label, const std::vector<std::string>& items) {
  constexpr std::size_t line_width = 96;
  if (items.empty()) return;
  out << "  " << label << ':';
  std::size_t used = label.size() + 3;
  for (const std::string& item : items) {
    const bool first = &item == &items.front();
    const bool folds = !first && used + width_of(item) + 3 > line_width;
    out << (first ? " " : folds ? ",\n    " : ", ") << item;
    used = (folds ? 4 : used + 2) + width_of(item);
  }
  out << '\n';
}

void describe_hierarchy(Sink& out, const Store& store, const Hierarchy& hierarchy) {
  out << '\n' << printable(hierarchy.name) << ':';
  if (!hierarchy.provenance.empty()) out << ' ' << hierarchy.provenance;
  if (!hierarchy.path.empty()) {
    out << (hierarchy.provenance.empty() ? " " : " in ") << printable(hierarchy.path);
  }
  out << '\n';
  std::vector<std::string> items;
  for (const Tally& tally : count_elements(store, hierarchy)) {
    items.push_back(std::string{tally.name} + ' ' + std::to_string(tally.count));
  }
  write_list(out, "elements", items);
  items.clear();
  for (const auto& [name, count, characters] : count_set_aside(store, hierarchy)) {
    items.push_back(std::string{name} + ' ' + std::to_string(count) + " (" +
                    counted(characters, "character") + ')');
  }
  write_list(out, "set aside", items);
  if (const NodeVector lines = suspiciously_long_lines(store, hierarchy); !lines.empty()) {
    const Place place = hierarchy.place_of(store.nodes(), lines[0]);
    out << "  suspiciously long: " << counted(lines.size(), "line") << ", up to "
        << characters_in(store, lines[0]) << " characters at " << printable(place.file) << ':'
        << place.line << "\n    if only some lines are marked, see " << flag::lines_end_at << '\n';
  }
  if (hierarchy.derivation != Derivation::pages) return;
  if (const std::size_t count = characters_on_no_page(store, hierarchy); count > 0)
    out << "  on no page: " << counted(count, "character") << ", not counting whitespace\n";
}

std::string option_for(const Unsettled& each) {
  return std::string{each.flag}.append(each.value.empty() ? "" : " ").append(each.value);
}

void describe_text(Sink& out, const Store& store) {
  std::vector<std::string> joins;
  if (const std::size_t count = store.contents().dehyphenated.size(); count > 0)
    joins.push_back(counted(count, "hyphen") + " taken out");
  if (const std::size_t count = store.contents().joined_breaks; count > 0)
    joins.push_back(counted(count, "break") + " within a word closed up");
  if (!joins.empty()) write_list(out << "\nthe shared text:\n", "joined", joins);

  const std::vector<Unsettled> unsettled = find_unsettled(store);
  if (unsettled.empty()) return;
  out << "\nunlike what a reader sees:\n";
  Grid grid{{{.to_right = true}, {}, {}}};
  for (const Unsettled& each : unsettled) {
    grid << std::to_string(each.count) << std::string{each.count == 1 ? each.one : each.many}
         << option_for(each);
  }
  grid.write(out);
  const auto included = std::ranges::count(unsettled, flag::xinclude, &Unsettled::flag);
  if (included < std::ssize(unsettled))
    out << "  " << flag::edition
        << (included == 0 ? " settles all of this\n" : " settles all but the includes\n");
}

void list_messages(Sink& out, const std::vector<Warning>& messages, std::string_view kind) {
  if (!messages.empty()) out << '\n' << counted(messages.size(), kind) << ":\n";
  for (const auto& [place, message] : messages) {
    out << "  " << printable(to_string(place)) << ": " << printable(message) << '\n';
  }
}

void list_crossings(Sink& out, const Store& store) {
  constexpr std::size_t most_listed = 100;
  const std::vector<Crossing> crossings = count_crossings(store);
  out << (crossings.empty() ? "\nno elements overlap\n" : "\noverlapping pairs:\n");
  const std::size_t listed = store.hierarchies().size() <= most_described
                                 ? crossings.size()
                                 : std::min(crossings.size(), most_listed);
  Grid grid{{{.to_right = true}, {}, {}}};
  for (const auto& [first, second, pairs] : std::span{crossings}.first(listed)) {
    grid << std::to_string(pairs);
    for (const auto& [hierarchy, element] : {first, second}) {
      grid << std::string{element} + " (" + printable(hierarchy) + ')';
    }
  }
  grid.write(out);
  if (listed < crossings.size()) out << "  and " << crossings.size() - listed << rest_in_json;
}

void describe_as_table(Sink& out, const Store& store, const std::string& name) {
  if (!name.empty()) out << printable(name) << ": ";
  out << (speech::is_timed(store.contents()) ? "time-aligned"
                                             : counted(characters_in(store, root_id), "character"))
      << ", " << counted(store.hierarchies().size(), "hierarchy", "hierarchies") << ", "
      << counted(store.leaves().ids().size(), "leaf", "leaves")
      << (store.ignores_whitespace() ? ", whitespace ignored\n" : "\n");
  const std::span<const Hierarchy> all = store.hierarchies();
  for (const Hierarchy& hierarchy : all.first(std::min(all.size(), most_described)))
    describe_hierarchy(out, store, hierarchy);
  if (all.size() > most_described) out << "\nand " << all.size() - most_described << rest_in_json;
  list_crossings(out, store);
  describe_text(out, store);
  list_messages(out, store.warnings(), "warning");
  list_messages(out, store.contents().notices, "note");
  if (!name.empty()) out << '\n';
}

void hierarchy_as_json(Sink& out, const Store& store, const Hierarchy& hierarchy) {
  out << R"({"name":)" << Json{hierarchy.name} << R"(,"file":)" << Json{as_utf8(hierarchy.path)}
      << R"(,"provenance":)" << Json{hierarchy.provenance} << R"(,"elements":{)";
  Comma comma;
  for (const Tally& tally : count_elements(store, hierarchy)) {
    out << comma() << Json{tally.name} << ':' << tally.count;
  }
  out << R"(},"set_aside":{)";
  comma = {};
  for (const auto& [name, count, characters] : count_set_aside(store, hierarchy)) {
    out << comma() << Json{name} << R"(:{"count":)" << count << R"(,"characters":)" << characters
        << '}';
  }
  out << R"(},"long_lines":[)";
  comma = {};
  for (const NodeId row : suspiciously_long_lines(store, hierarchy)) {
    out << comma() << R"({"line":)" << hierarchy.place_of(store.nodes(), row).line
        << R"(,"characters":)" << characters_in(store, row) << '}';
  }
  out << ']';
  if (hierarchy.derivation == Derivation::pages)
    out << R"(,"characters_on_no_page":)" << characters_on_no_page(store, hierarchy);
  out << '}';
}

void messages_as_json(Sink& out, const std::vector<Warning>& messages) {
  Comma comma;
  out << '[';
  for (const auto& [place, message] : messages) {
    out << comma() << R"({"file":)" << Json{as_utf8(place.file)} << R"(,"line":)" << place.line
        << R"(,"column":)" << place.column << R"(,"message":)" << Json{as_utf8(message)} << '}';
  }
  out << ']';
}

void describe_as_json(Sink& out, const Store& store, const std::string& name) {
  out << '{';
  if (!name.empty()) out << R"("document":)" << Json{as_utf8(name)} << ',';
  out << R"("characters":)" << characters_in(store, root_id) << R"(,"leaves":)"
      << store.leaves().ids().size() << R"(,"ignore_whitespace":)"
      << (store.ignores_whitespace() ? "true" : "false") << R"(,"hierarchies":[)";
  Comma comma;
  for (const Hierarchy& each : store.hierarchies()) hierarchy_as_json(out << comma(), store, each);
  out << R"(],"overlaps":[)";
  comma = {};
  for (const auto& [first, second, pairs] : count_crossings(store)) {
    out << comma() << R"({"names":[)" << Json{first.name} << ',' << Json{second.name}
        << R"(],"hierarchies":[)" << Json{first.hierarchy} << ',' << Json{second.hierarchy}
        << R"(],"pairs":)" << pairs << '}';
  }
  out << R"(],"joined":{"hyphens":)" << store.contents().dehyphenated.size() << R"(,"breaks":)"
      << store.contents().joined_breaks << R"(},"unsettled":[)";
  comma = {};
  for (const Unsettled& each : find_unsettled(store)) {
    out << comma() << R"({"what":)" << Json{each.many} << R"(,"count":)" << each.count
        << R"(,"option":)" << Json{option_for(each)} << '}';
  }
  messages_as_json(out << R"(],"warnings":)", store.warnings());
  messages_as_json(out << R"(,"notes":)", store.contents().notices);
  out << "}\n";
}

}  // namespace

void write_info(std::ostream& out, const Document& document, Format format,
                const std::string& document_name) {
  if (format != Format::table && format != Format::json) {
    throw UsageError{"info can be written as table or json only"};
  }
  Sink sink{out};
  (format == Format::json ? describe_as_json : describe_as_table)(sink, Access::store(document),
                                                                  document_name);
  sink.flush();
}

}  // namespace goddag
