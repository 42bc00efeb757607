#include "tasks/hit_listing.hpp"

#include "writers/display.hpp"
#include "writers/results/node_listing.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

class HitListing final : public NodeListing {
 public:
  using NodeListing::NodeListing;

  void display(Sink& out) const override {
    constexpr std::size_t widest_hit = 200;
    std::vector<Grid::Field> fields{{.style = Style::dim, .gap_before = 0},
                                    {.style = Style::name},
                                    {.to_right = true},
                                    {.style = Style::mark, .gap_before = 0, .joins_next = true},
                                    {.gap_before = 0}};
    fields.resize(fields.size() + options.columns.size());
    Grid grid{std::move(fields)};
    for (Row row = 0; row < size(); ++row) {
      const Node hit = node(row);
      const NodeSource source{hit};
      // The layer, or the copy of a note.
      const Node container = hit.parent().value_or(hit);
      const std::string_view whole = container.text();
      const auto start = static_cast<std::size_t>(hit.text().data() - whole.data());
      std::string citation{hit.attribute("cite").value_or("")};
      if (store.nodes().label[id(row)].has_own_text())
        citation.append(citation.empty() ? "(" : " (").append(container.name()) += ')';
      std::string after = head_of(whole.substr(start + hit.text().size()), options.kwic_width);
      if (after.ends_with(' ')) after.pop_back();
      grid << printable(source.line == 0 ? document_name
                                         : source.file + ':' + std::to_string(source.line))
           << head_of(citation, widest_hit) << tail_of(whole.substr(0, start), options.kwic_width)
           << '[' + head_of(hit.text(), widest_hit) + ']' << after;
      for (std::size_t column = 0; column < options.columns.size(); ++column)
        grid << shown_cell(row, column);
    }
    grid.write(out, options.colour);
  }
};

}  // namespace

ListingPtr hit_listing(const Result& hits, const WriteOptions& options,
                       const Environment& environment) {
  return std::make_unique<HitListing>(hits.value.nodes()[0].document(), hits, options, environment);
}

WriteOptions with_citation_column(WriteOptions options) {
  if (options.format != Format::table && options.format != Format::kwic &&
      std::ranges::count(options.columns, "cite", &ResultColumn::name) == 0)
    options.columns.insert(options.columns.begin(), {"cite", Query{"string(@cite)"}});
  return options;
}

}  // namespace goddag::detail
