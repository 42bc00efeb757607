// From a draft to rows and arrays, in linear time.
#include "goddag/access.hpp"
#include "goddag/utf8.hpp"
#include "languages/graph/network.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <unordered_set>

namespace goddag::detail::property_graph {
namespace {

/// The places in a list, stably sorted by a member that is less than `count`.
struct Groups {
  template <typename Item>
  Groups(std::size_t count, const std::vector<Item>& items, Index Item::*key)
      : first(count + 1), order(items.size()) {
    for (const Item& item : items) ++first[item.*key];
    std::partial_sum(first.begin(), first.end(), first.begin());
    for (auto at = static_cast<Index>(items.size()); at-- > 0;) order[--first[items[at].*key]] = at;
  }
  std::span<const Index> operator[](Index key) const {
    return std::span{order}.subspan(first[key], first[key + 1] - first[key]);
  }

  std::vector<Index> first;
  std::vector<Index> order;
};

/// Where the last part of an IRI begins.
std::size_t local_start(std::string_view iri) {
  return iri.find("://") == std::string_view::npos ? 0 : iri.find_last_of("/#") + 1;
}

class Layout {
 public:
  explicit Layout(Draft& draft)
      : draft_{draft},
        labels_{draft.entries.size(), draft.labels, &Draft::Labelling::owner},
        properties_{draft.entries.size(), draft.properties, &Draft::Property::owner},
        places_(draft.entries.size()),
        last_owner_(draft.symbols.size(), none) {}

  Document finish() && {
    name_symbols();
    const std::size_t rows = 2 * draft_.entries.size() + draft_.properties.size() + 2;
    tree_.reserve(rows, 0);
    graph_->tags.push_back({Kind::root});
    names_.push_back(tree_.name(NodeKind::element, "graph"));
    note(root_id, 0, 0, none, none);
    note(tree_.rows(), 0, 0, none, none);
    tree_.open(names_[0]);
    add_vertices();
    add_arcs();
    tree_.close();

    Assembly assembly{Text{}};
    assembly.add({.name = "graph"}, complete(std::move(tree_).finish().nodes));
    for (Warning& warning : draft_.warnings) assembly.warn(std::move(warning));
    graph_->symbols = std::move(draft_.symbols);
    graph_->prefixes = std::move(draft_.prefixes);
    graph_->bases = std::move(draft_.bases);
    graph_->files = std::move(draft_.files);
    assembly.set_topology(graph_);
    Document document = std::move(assembly).finish();
    graph_->nodes = &Access::store(document).nodes();
    return document;
  }

 private:
  struct Arc {
    Index tail;
    Index head;
    Index entry;
    bool is_own;
  };
  /// Of an entry.
  struct Placed {
    NodeId row = no_node;
    /// Among the vertices, or among the edges.
    Index number = 0;
  };

  void name_symbols() {
    std::map<std::string_view, std::string_view> prefix_of;
    for (const auto& [prefix, iri] : draft_.prefixes) prefix_of.emplace(iri, prefix);
    std::set<std::string_view> folders;
    for (const std::string_view base : draft_.bases)
      folders.insert(base.substr(0, base.rfind('/') + 1));
    for (Index symbol = 0; symbol < draft_.symbols.size(); ++symbol) {
      const std::string_view whole = draft_.symbols[symbol];
      // The longest IRI that leaves a name.
      std::size_t start = whole.size();
      while (start > 0 && !is_separator(whole[start - 1])) --start;
      auto found = prefix_of.upper_bound(whole);
      if (found == prefix_of.begin() || !whole.starts_with((--found)->first) ||
          !is_ncname(whole.substr(found->first.size()))) {
        found = prefix_of.find(whole.substr(0, start));
      }
      std::string& shown = graph_->shown.emplace_back(whole);
      if (found == prefix_of.end() || !is_ncname(whole.substr(found->first.size()))) {
        // What a file wrote as <knows> keeps that name.
        if (folders.contains(whole.substr(0, start)) && is_ncname(whole.substr(start)))
          shown.erase(0, start);
        continue;
      }
      shown.replace(0, found->first.size(),
                    found->second.empty() ? "" : std::string{found->second} + ':');
    }
  }
  static bool is_separator(char byte) { return byte == '/' || byte == '#' || byte == ':'; }

  /// So that name(), local-name() and namespace-uri() give the parts of an IRI.
  NameId name_of(NodeKind kind, Index symbol) {
    const std::string_view whole = draft_.symbols[symbol];
    const std::string_view shown = graph_->shown[symbol];
    if (shown == whole) {
      const std::size_t start = local_start(whole);
      return tree_.name(kind, whole.substr(start), whole.substr(0, start));
    }
    const std::size_t local = shown.size() - (shown.find(':') + 1);
    return tree_.name(kind, shown, whole.substr(0, whole.size() - local));
  }

  Index add_tag(Tag tag) {
    const NodeKind kind = tag.kind == Kind::property ? NodeKind::attribute : NodeKind::element;
    names_.push_back(tag.symbols.empty() ? tree_.name(kind, {}) : name_of(kind, tag.symbols[0]));
    graph_->tags.push_back(std::move(tag));
    return static_cast<Index>(names_.size() - 1);
  }

  Index tag_of(Index entry, Kind kind) {
    auto& [key_kind, symbols] = label_key_;
    key_kind = kind;
    symbols.clear();
    for (const Index at : labels_[entry]) {
      const Index label = draft_.labels[at].label;
      if (std::exchange(last_owner_[label], entry) != entry) symbols.push_back(label);
    }
    const auto [known, is_new] = label_tags_.try_emplace(label_key_);
    if (is_new) known->second = add_tag({kind, symbols});
    return known->second;
  }

  Index tag_of(const Field& field) {
    const auto [known, is_new] = property_tags_.try_emplace(
        {field.key, field.type, field.is_listed, field.language, field.zone});
    if (is_new) known->second = add_tag({Kind::property, {field.key}, field});
    return known->second;
  }

  /// Fills the arrays for the next row.
  void note(NodeId original, Index tag, Index file, Index below, Index above) {
    graph_->kinds.push_back(graph_->tags[tag].kind);
    graph_->tag_of.push_back(tag);
    graph_->originals.push_back(original);
    graph_->file_of.push_back(file);
    graph_->down.vertex_of.push_back(below);
    graph_->up.vertex_of.push_back(above);
  }

  NodeId add_entry(Index index, Kind kind, Index below, Index above) {
    const Draft::Entry& entry = draft_.entries[index];
    const NodeId row = places_[index].row = tree_.rows();
    const Index tag = tag_of(index, kind);
    note(row, tag, entry.file, below, above);
    tree_.open(names_[tag], {entry.line, entry.column});
    for (const Index at : properties_[index]) {
      const auto& [owner, field, text] = draft_.properties[at];
      const Index key = tag_of(field);
      note(tree_.rows(), key, entry.file, none, none);
      tree_.attribute(names_[key],
                      std::string_view{draft_.values}.substr(text.start, text.end - text.start));
    }
    tree_.close();
    return row;
  }

  /// A further row for an edge. complete() gives it its tag, since the edge's own may come later.
  NodeId add_double(Index entry, Index below, Index above) {
    const NodeId row = tree_.rows();
    doubles_.emplace_back(row, entry);
    note(no_node, 0, draft_.entries[entry].file, below, above);
    tree_.open(names_[0]);
    tree_.close();
    return row;
  }

  void add_vertices() {
    for (Index index = 0; index < draft_.entries.size(); ++index) {
      if (draft_.entries[index].is_edge()) continue;
      const Index number = places_[index].number = static_cast<Index>(graph_->vertex_rows.size());
      graph_->vertex_rows.push_back(add_entry(index, Kind::vertex, number, number));
    }
  }

  void add_arcs() {
    std::vector<Arc> arcs;
    for (Index index = 0, edges = 0; index < draft_.entries.size(); ++index) {
      const Draft::Entry& edge = draft_.entries[index];
      if (!edge.is_edge()) continue;
      places_[index].number = edges++;
      const Index tail = places_[draft_.entry_of(edge.source)].number;
      const Index head = places_[draft_.entry_of(edge.target)].number;
      arcs.push_back({tail, head, index, true});
      if (!edge.is_directed && tail != head) arcs.push_back({head, tail, index, false});
    }
    Groups leaving{graph_->vertex_rows.size(), arcs, &Arc::tail};
    for (const Index at : leaving.order) {
      const auto [tail, head, entry, is_own] = arcs[at];
      graph_->down.rows.push_back(is_own ? add_entry(entry, Kind::edge, head, tail)
                                         : add_double(entry, head, tail));
      graph_->down.far.push_back(head);
    }
    graph_->down.first = std::move(leaving.first);
    Groups entering{graph_->vertex_rows.size(), arcs, &Arc::head};
    for (const Index at : entering.order) {
      graph_->up.rows.push_back(add_double(arcs[at].entry, arcs[at].tail, arcs[at].tail));
      graph_->up.far.push_back(arcs[at].tail);
    }
    graph_->up.first = std::move(entering.first);
  }

  std::string id_of(Index index) const {
    const Draft::Entry& entry = draft_.entries[index];
    if (!entry.is_edge()) {
      if (entry.id != none) return std::string{draft_.id_of(entry.id)};
      std::string made = 'v' + std::to_string(places_[index].number + 1);
      while (taken_ids_.contains(made)) made += '_';
      return made;
    }
    if (entry.id != none) return std::string{draft_.edge_ids[entry.id]};
    std::string made = 'e' + std::to_string(places_[index].number + 1);
    while (draft_.edge_ids.find(made) != none) made += '_';
    return made;
  }

  /// Makes each id the text of its rows, without the rows of text nodes that TreeBuilder would add.
  NodeTable complete(NodeTable nodes) {
    if (std::ranges::any_of(draft_.entries, [](const Draft::Entry& each) {
          return !each.is_edge() && each.id == none;
        })) {
      for (const Draft::Entry& each : draft_.entries) {
        if (!each.is_edge() && each.id != none) taken_ids_.insert(draft_.id_of(each.id));
      }
    }
    std::vector<Slice> ids(nodes.size());
    for (Index index = 0; index < places_.size(); ++index)
      ids[places_[index].row] = nodes.add_value(id_of(index));
    for (const auto& [row, entry] : doubles_) {
      graph_->kinds[row] = Kind::edge;
      graph_->originals[row] = places_[entry].row;
      graph_->tag_of[row] = graph_->tag_of[places_[entry].row];
    }
    for (const NodeId row : graph_->down.rows) graph_->arc_tags.push_back(graph_->tag_of[row]);
    for (NodeId row = 0; row < nodes.size(); ++row) {
      if (graph_->kinds[row] != Kind::vertex && graph_->kinds[row] != Kind::edge) continue;
      nodes.label[row] = {NodeKind::element, names_[graph_->tag_of[row]], true};
      nodes.own_texts.push_back({row, ids[graph_->originals[row]]});
    }
    return nodes;
  }

  Draft& draft_;
  Groups labels_;
  Groups properties_;
  std::vector<Placed> places_;
  /// By symbol, to give an entry each label once.
  std::vector<Index> last_owner_;
  std::vector<std::pair<NodeId, Index>> doubles_;
  /// Of vertices in all ID spaces, if one without an id has to be given one.
  std::unordered_set<std::string_view> taken_ids_;

  std::shared_ptr<Network> graph_ = std::make_shared<Network>();
  TreeBuilder tree_;
  /// By tag.
  std::vector<NameId> names_;
  std::pair<Kind, std::vector<Index>> label_key_;
  std::map<std::pair<Kind, std::vector<Index>>, Index> label_tags_;
  std::map<std::tuple<Index, ValueType, bool, Index, Index>, Index> property_tags_;
};

}  // namespace

Document lay_out(Draft draft) {
  return Layout{draft}.finish();
}

}  // namespace goddag::detail::property_graph
