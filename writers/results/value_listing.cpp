#include "writers/results/value_listing.hpp"

#include "expath/held_sequence.hpp"
#include "expath/values/map.hpp"
#include "goddag/access.hpp"
#include "writers/display.hpp"
#include "writers/json.hpp"
#include "writers/results/cell_listing.hpp"
#include "writers/results/node_listing.hpp"
#include "writers/xml.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

class ValueListing final : public Listing {
 public:
  ValueListing(const Result& of, const WriteOptions& with)
      : Listing{of, with}, held_{of.value.is_sequence() ? HeldSequence::of(of.value) : nullptr} {}

  Row size() const override { return is_scalar() ? 1 : static_cast<Row>(held_->items.size()); }
  bool is_scalar() const override { return held_ == nullptr; }
  std::string_view type() const override {
    return is_scalar() ? to_string(result.value.type()) : "sequence";
  }

  std::vector<std::string> headings() const override {
    // So that, among many documents, one without items does not interrupt a table of maps.
    return size() == 0 ? std::vector<std::string>{} : value_headings();
  }

  void add_cells(Record& record, Row row) const override {
    if (options.scalars_only || options.own_headers)
      return void(record << type_of(row) << text_of(row));
    // Under the headings of nodes, it has only a kind and a text.
    if (const std::optional<Node> node = node_at(row)) {
      add_node_cells(record, *node);
    } else {
      record << "" << type_of(row);
      for (int blank = 0; blank < 5; ++blank) record << "";
      record << text_of(row);
    }
    for (std::size_t column = 0; column < options.columns.size(); ++column) record << "";
  }

  void add_texts(const std::function<void(std::string_view)>& add, Row row) const override {
    add(text_of(row));
  }

  void write_json_fields(Sink& out) const override {
    is_scalar() ? write_json_scalar(out << R"(,"value":)", result.value)
                : Listing::write_json_fields(out);
    out << R"(,"text":)" << Json{result.value.string()};
  }

  void write_json_row(Sink& out, Row row) const override {
    out << R"({"type":")" << type_of(row) << R"(",)";
    if (const std::optional<Node> node = node_at(row)) {
      write_json_node(out, *node, true);
    } else {
      const std::string text = text_of(row);
      if (is_between(held_->items[row].type(), ItemType::map, ItemType::array))
        out << R"("value":)" << text << ',';
      out << R"("text":)" << Json{text};
    }
    out << '}';
  }

  void write_xml_row(Sink& out, Row row) const override {
    if (const std::optional<Node> node = node_at(row)) return write_xml_node(out, *node);
    out << "<item" << XmlAttribute{"type", type_of(row)} << '>' << XmlText{text_of(row)}
        << "</item>";
  }

  void display(Sink& out) const override {
    const std::string prefix = labels(": ");
    if (size() == 0) out << prefix << "no items\n";
    for (Row row = 0; row < size(); ++row) {
      std::string text = text_of(row);
      // An item has one line, so that the lines can be counted.
      if (!is_scalar() && text.find('\n') != text.npos) text = abridged(text, SIZE_MAX / 2);
      out << prefix << without_controls(text) << '\n';
    }
  }

 private:
  std::string_view type_of(Row row) const {
    return is_scalar() ? type() : to_string(held_->items[row].type());
  }

  std::string text_of(Row row) const {
    if (is_scalar()) return result.value.string();
    std::string text;
    append_display(text, held_->items[row], held_->context());
    return text;
  }

  std::optional<Node> node_at(Row row) const {
    if (is_scalar() || !held_->items[row].is_node()) return std::nullopt;
    return Access::node(held_->items[row].store(), held_->items[row].id());
  }

  /// Null for a scalar.
  const HeldSequence* held_;
  /// Arrays that share their members may be exponentially longer as text than in memory.
  Allowance allowance_{held_ == nullptr ? 0 : held_->text_bytes()};
};

arcs::Cell cell_of_entry(const Value& value) {
  if (value.is_sequence() && !value.boolean()) return {};
  std::string text;
  const char* separator = "";
  for (const Value& item : value.items())
    text.append(std::exchange(separator, " ")).append(item.string());
  // It is then set to the right, and written just the same.
  if (value.type() == Type::number && Value{value.number()}.string() == text) return value.number();
  return text;
}

/// With a column for each key, in the order in which they first come.
arcs::Table table_of_maps(const HeldSequence& held) {
  const Allowance allowance{held.text_bytes()};
  arcs::Table table;
  ItemTable keys{ItemTable::Equality::same_key};
  for (const Item map : held.items) {
    map.as_map().for_each([&](const Item& key, const Sequence&) {
      if (keys.insert(key).second)
        table.columns.emplace_back(string_of(key, held.context()).text());
    });
  }
  const MemoryCharge charge{held.items.size() * table.columns.size() * sizeof(arcs::Cell)};
  for (const Item map : held.items) {
    std::vector<arcs::Cell>& row = table.rows.emplace_back(table.columns.size());
    map.as_map().for_each([&](const Item& key, const Sequence& value) {
      row[keys.find(key)] = cell_of_entry(held.part(value));
    });
  }
  return table;
}

}  // namespace

ListingPtr value_listing(const Result& result, const WriteOptions& options) {
  const bool is_delimited = options.format == Format::csv || options.format == Format::tsv;
  const bool has_columns = is_delimited
                               ? options.own_headers
                               : options.format == Format::table || options.format == Format::kwic;
  const HeldSequence* const held = HeldSequence::of(result.value);
  if (has_columns && held != nullptr && !held->items.empty() &&
      std::all_of(held->items.begin(), held->items.end(),
                  [](const Item& item) { return item.type() == ItemType::map; })) {
    return std::make_unique<CellListing>(table_of_maps(*held), result, options);
  }
  return std::make_unique<ValueListing>(result, options);
}

}  // namespace goddag::detail
