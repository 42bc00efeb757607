#include <goddag/search.hpp>

#include "expath/citation/citations.hpp"
#include "expath/watch.hpp"
#include "goddag/access.hpp"
#include "goddag/order.hpp"
#include "tasks/phrase.hpp"
#include "tasks/reading_map.hpp"
#include "writers/exports/exports.hpp"

#include <algorithm>

namespace goddag {
namespace {

using namespace detail;

/// The nodes that a search keeps to.
class SearchScope {
 public:
  SearchScope(const Store& store, const Collection& nodes) : store_{store} {
    Offset reach = 0;
    for (const Node node : nodes) {
      const NodeId id = store.owner(Access::id(node));
      reaches_.push_back({store.start(id), reach = std::max(reach, store.end(id))});
      ids_.push_back(id);
    }
    std::ranges::sort(ids_);
  }

  bool holds(Slice range) const {
    const auto next = std::ranges::upper_bound(reaches_, range.start, {}, &Slice::start);
    return next != reaches_.begin() && std::prev(next)->end >= range.end;
  }

  /// Whether the row or an ancestor is among them; with `only_aside`, an ancestor that is set
  /// aside.
  bool has_ancestor_of(NodeId row, bool only_aside) const {
    for (; row != no_node && (!only_aside || store_.nodes().label[row].has_own_text());
         row = store_.nodes().parent[row]) {
      if (std::ranges::binary_search(ids_, row)) return true;
    }
    return false;
  }

  bool has_any_aside() const {
    return std::ranges::any_of(
        ids_, [this](NodeId id) { return is_row(id) && store_.nodes().label[id].has_own_text(); });
  }

 private:
  const Store& store_;
  /// Each start, with the furthest end up to there.
  std::vector<Slice> reaches_;
  NodeVector ids_;
};

struct Hit {
  /// In the shared text; or in the text of `aside`.
  Slice range;
  NodeId aside = no_node;
  /// For one that is set aside: the text node that it begins in, and how far into that.
  NodeId text = no_node;
  std::size_t into_text = 0;
};

class Searcher {
 public:
  Searcher(const Document& document, std::string_view phrase, const SearchOptions& options,
           const Environment& environment)
      : store_{Access::store(document)},
        nodes_{store_.nodes()},
        options_{options},
        environment_{environment},
        phrase_{phrase, options} {
    require_text(store_, "search");
    if (options.within) scope_.emplace(store_, options.within->select(document, environment));
  }

  Collection run() {
    for (const Slice range : phrase_.find_in(store_.text())) {
      if (!scope_ || scope_->holds(range)) hits_.push_back({range});
    }
    if (options_.notes || (scope_ && scope_->has_any_aside())) {
      for (const OwnText& own : nodes_.own_texts) search_aside(own.row);
    }
    if (hits_.empty()) return {};
    // A note comes before the words that follow it.
    std::ranges::stable_sort(hits_, {}, [this](const Hit& hit) {
      return std::pair{place_of(hit), hit.aside == no_node};
    });
    return with_hierarchy_of_hits();
  }

 private:
  Offset place_of(const Hit& hit) const {
    return hit.aside == no_node ? hit.range.start : nodes_.start[hit.aside];
  }

  void search_aside(NodeId row) {
    const Label label = nodes_.label[row];
    const bool is_outermost =
        label.is_element() ? nodes_.is_set_aside(row)
                           : label.is_text() && !nodes_.label[nodes_.parent[row]].has_own_text();
    if (!is_outermost || store_.hierarchies()[store_.set_of(row)].is_layer) return;
    const std::string_view whole = nodes_.own_text(row);
    const Nodes texts = between(store_.name_index().texts(), row, nodes_.after[row]);
    auto text = texts.begin();
    for (const Slice range : phrase_.find_in(whole)) {
      // The text of each descendant is a part of the whole, unless it is set aside once more.
      const char* const start = whole.data() + range.start;
      text = std::find_if(text, texts.end(), [&](NodeId each) {
        const std::string_view part = nodes_.own_text(each);
        return part.data() <= start && start < part.data() + part.size();
      });
      if (text == texts.end()) return;
      const Offset at = nodes_.start[row];
      if (!scope_ || scope_->has_ancestor_of(*text, !options_.notes) ||
          (options_.notes && at > 0 && scope_->holds({at - 1, at})))
        hits_.push_back(
            {range, row, *text, static_cast<std::size_t>(start - nodes_.own_text(*text).data())});
    }
  }

  Origin origin_of_aside(const Hit& hit) const {
    // The hierarchy of hits names only the first file.
    if (store_.set_of(hit.text) != 0) return {};
    const auto line_ends =
        std::ranges::count(nodes_.own_text(hit.text).substr(0, hit.into_text), '\n');
    return {nodes_.line[hit.text] + static_cast<std::uint32_t>(line_ends)};
  }

  /// What is set aside and has hits is copied, so that they have their context.
  Collection with_hierarchy_of_hits() const {
    std::optional<Warning> doubt;
    const CitationScheme& scheme = Citations::of(store_).scheme({}, &doubt);
    if (doubt && environment_.on_warning) environment_.on_warning(*doubt);
    const ReadingMap map{store_};
    TreeBuilder tree;
    const NameId hit_name = tree.name(NodeKind::element, "hit");
    const NameId cite_name = tree.name(NodeKind::attribute, "cite");
    NodeVector rows;
    const auto open_hit = [&](Origin origin, const Stretch& stretch) {
      rows.push_back(tree.rows());
      tree.open(hit_name, origin);
      tree.attribute(cite_name, scheme.cite(stretch));
    };
    // A note may stand within a hit, and is then written after it.
    const auto advance = [&](Offset to) { tree.advance(std::max(to, tree.offset())); };
    tree.open(tree.name(NodeKind::element, "layer"));
    for (auto hit = hits_.begin(); hit != hits_.end();) {
      advance(place_of(*hit));
      const NodeId aside = hit->aside;
      if (aside == no_node) {
        open_hit(map.origin_of(hit->range.start), {hit->range.start, hit->range.end});
        advance((hit++)->range.end);
        tree.close();
        continue;
      }
      const std::string_view whole = nodes_.own_text(aside);
      tree.open_aside(tree.name(
          NodeKind::element,
          store_.local_name(nodes_.label[aside].is_text() ? nodes_.parent[aside] : aside)));
      Offset done = 0;
      for (; hit != hits_.end() && hit->aside == aside; done = (hit++)->range.end) {
        tree.aside_text(whole.substr(done, hit->range.start - done));
        open_hit(origin_of_aside(*hit), stretch_of(store_, aside));
        tree.aside_text(whole.substr(hit->range.start, hit->range.end - hit->range.start));
        tree.close();
      }
      tree.aside_text(whole.substr(done));
      tree.close();
    }
    advance(store_.end(root_id));
    tree.close();

    const Hierarchy& first = store_.hierarchies().front();
    Assembly assembly{store_.contents()};
    assembly.add({.name = "hits",
                  .path = first.path,
                  .is_layer = true,
                  .derivation = Derivation::computed,
                  .provenance = "found by a search",
                  .included = first.included},
                 std::move(tree).finish().nodes);
    const Document copy = std::move(assembly).finish();
    const Store& made = Access::store(copy);
    for (NodeId& row : rows) row += made.hierarchies().back().first_row - 1;
    return Access::collection(made, rows);
  }

  const Store& store_;
  const NodeTable& nodes_;
  const SearchOptions& options_;
  const Environment& environment_;
  Phrase phrase_;
  std::optional<SearchScope> scope_;
  std::vector<Hit> hits_;
};

}  // namespace

Collection search(const Document& document, std::string_view phrase, const SearchOptions& options,
                  const Environment& environment) {
  Watch watch{environment};
  const Watch::Scope scope{watch};
  return Searcher{document, phrase, options, environment}.run();
}

}  // namespace goddag
