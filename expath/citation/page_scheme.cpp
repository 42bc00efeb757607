// Citing by page and line. Elements `page` and `line` are used if there are any, lifted or not;
// else the breaks `pb` and `lb` are read here, so that citing needs no --lift.
#include "expath/citation/scheme.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

/// Those of one hierarchy, since each witness of an edition may have a series of its own.
NodeVector first_series(const Store& store, NodeVector rows) {
  if (rows.empty()) return rows;
  const SetId first = store.set_of(std::ranges::min(rows));
  std::erase_if(rows, [&](NodeId row) { return store.set_of(row) != first; });
  // Likewise for breaks that are not lifted.
  const auto edition = [&](NodeId row) {
    return value_of_attribute(store, row, "ed") + value_of_attribute(store, row, "edRef");
  };
  const auto has_edition = [&](NodeId row) { return !edition(row).empty(); };
  if (!store.hierarchies()[first].is_layer && !std::ranges::all_of(rows, has_edition))
    std::erase_if(rows, has_edition);
  return rows;
}

CitationScheme::Level numbered_units(const Store& store, const NodeVector& rows) {
  CitationScheme::Level units;
  for (const Stretch& stretch : stretches_from(store, rows))
    units.push_back({stretch, value_of_attribute(store, rows[units.size()], "n")});
  return units;
}

/// As lifting has them: what follows a `pb` is a line too, and a blank line needs a number.
CitationScheme::Level lines_between_breaks(const Store& store) {
  if (elements_named(store, {"lb"}).empty()) return {};
  const NodeVector breaks = first_series(store, elements_named(store, {"lb", "cb", "pb"}));
  CitationScheme::Level lines = numbered_units(store, breaks);
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (store.local_name(breaks[index]) != "lb") lines[index].label.clear();
  }
  std::erase_if(lines, [&](const CitationScheme::Unit& line) {
    const Slice text = without_blanks(store.text(), {line.stretch.start, line.stretch.end});
    return line.label.empty() && text.start == text.end;
  });
  return lines;
}

}  // namespace

CitationScheme page_scheme(const Store& store) {
  CitationScheme scheme{store};
  // In OSIS and USX a break is only formatting.
  if (!elements_named(store, {"osis", "usx"}).empty()) return scheme;
  NodeVector rows = elements_named(store, {"page"});
  CitationScheme::Level pages = numbered_units(
      store, first_series(store, rows.empty() ? elements_named(store, {"pb"}) : rows));
  for (std::size_t index = 0; index < pages.size(); ++index) {
    // As a bibliographer writes a number that the book does not print.
    if (pages[index].label.empty()) pages[index].label = '[' + std::to_string(index + 1) + ']';
  }
  const bool has_numbered_page =
      std::ranges::any_of(pages, [](const auto& page) { return !page.label.starts_with('['); });
  scheme.add_level(std::move(pages), "");

  rows = first_series(store, elements_named(store, {"line"}));
  CitationScheme::Level lines =
      rows.empty() ? lines_between_breaks(store) : numbered_units(store, rows);
  const CitationScheme::Unit* page = nullptr;
  std::size_t number = 0;
  for (CitationScheme::Unit& line : lines) {
    const CitationScheme::Unit* const before = std::exchange(page, scheme.unit_round(line.stretch));
    number = page == before ? number + 1 : 1;
    const bool stands_alone = page == nullptr || (!has_numbered_page && !line.label.empty());
    if (line.label.empty()) line.label = std::to_string(number);
    line.reference = stands_alone ? line.label : page->reference + '.' + line.label;
  }
  scheme.add_level(std::move(lines));
  return scheme;
}

}  // namespace goddag::detail
