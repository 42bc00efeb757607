#include "edition/lifting/fragments.hpp"

#include "edition/characters.hpp"
#include "edition/markup.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace goddag::detail {
namespace {

/// 'I', 'M' or 'F'; else 0.
char part_of(const NodeTable& nodes, NodeId row) {
  const std::string_view part = attribute_of(nodes, row, "part");
  return part == "I" || part == "M" || part == "F" ? part[0] : '\0';
}

bool has_link(const NodeTable& nodes, NodeId row) {
  return nodes.find_attribute(row, "next") != no_node ||
         nodes.find_attribute(row, "prev") != no_node;
}

bool is_continued(const NodeTable& nodes, NodeId row) {
  return attribute_of(nodes, row, "continued") == "true";
}

/// Sorts the elements of one name into wholes, which are disjoint sets of their indexes.
class Joiner {
 public:
  Joiner(Lifting& lifting, std::string_view name, NodeVector rows)
      : lifting_{lifting},
        nodes_{lifting.nodes},
        name_{name},
        rows_{std::move(rows)},
        leaders_(rows_.size()),
        linked_(rows_.size()),
        links_out_(rows_.size()) {
    std::iota(leaders_.begin(), leaders_.end(), 0);
  }

  std::vector<Lifted> run() {
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      follow(index, "next");
      follow(index, "prev");
    }
    chain_parts();
    if (lifting_.conventions.continued) join_continued();
    std::vector<std::vector<PointRange>> members(rows_.size());
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      members[leader(index)].push_back(lifting_.stretch_of(rows_[index]));
    }
    std::vector<Lifted> wholes;
    for (std::vector<PointRange>& fragments : members) {
      if (fragments.empty()) continue;
      const NodeId first = fragments.front().row;
      wholes.push_back(Lifting::over(std::move(fragments), first));
    }
    return wholes;
  }

 private:
  std::size_t leader(std::size_t index) {
    while (leaders_[index] != index) index = leaders_[index] = leaders_[leaders_[index]];
    return index;
  }

  /// Returns whether they were apart.
  bool join(std::size_t a, std::size_t b) {
    const std::size_t one = leader(a);
    const std::size_t other = leader(b);
    leaders_[std::max(one, other)] = std::min(one, other);
    return one != other;
  }

  void follow(std::size_t index, std::string_view attribute) {
    const NodeId row = rows_[index];
    for_each_token(attribute_of(nodes_, row, attribute), [&](std::string_view pointer) {
      const auto warn = [&](std::string_view fault) {
        lifting_.source.warn(row, attribute, fault, pointer);
      };
      const NodeId target = lifting_.source.follow(row, attribute, "and is ignored", pointer);
      if (target == no_node) return;
      const auto found = std::ranges::lower_bound(rows_, target);
      if (found == rows_.end() || *found != target) {
        return warn("points to an element of another name, or one set aside, and is ignored");
      }
      const auto other = static_cast<std::size_t>(found - rows_.begin());
      links_out_[index] = linked_[index] = linked_[other] = true;
      const bool is_new =
          (attribute == "next" ? links_.emplace(index, other) : links_.emplace(other, index))
              .second;
      if (is_new && !join(index, other))
        warn("closes a circle; the fragments are taken in file order");
    });
  }

  /// An open chain of parts.
  struct Chain {
    std::size_t first;
    NodeId last_row;
  };

  void chain_parts() {
    NodeVector ancestors;
    NodeId past_document = 0;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const NodeId row = rows_[index];
      if (row >= past_document) {
        for (auto& open : chains_) abandon(open);
        past_document = nodes_.after[enclosing_document(nodes_, row)];
      }
      while (!ancestors.empty() && nodes_.after[ancestors.back()] <= row) ancestors.pop_back();
      if (chains_.size() <= ancestors.size()) chains_.emplace_back();
      if (!links_out_[index]) chain(index, chains_[ancestors.size()]);
      ancestors.push_back(row);
    }
    for (auto& open : chains_) abandon(open);
  }

  void chain(std::size_t index, std::optional<Chain>& open) {
    const NodeId row = rows_[index];
    const char part = part_of(nodes_, row);
    if (part == '\0') {
      if (name_ == "l" && !linked_[index] && !has_link(nodes_, row)) abandon(open);
      return;
    }
    if (part == 'I' || (open && name_ == "w" && has_word_between(open->last_row, row)))
      abandon(open);
    if (part == 'I') {
      open = {index, row};
    } else if (!open) {
      warn_of_part(index, "follows no part='I', and stands alone");
    } else {
      join(open->first, index);
      open->last_row = row;
      if (part == 'F') open.reset();
    }
  }

  /// Whether the text has a word between two elements, tagged or not, outside notes and running
  /// heads.
  bool has_word_between(NodeId earlier, NodeId later) const {
    const Transcript& file = lifting_.file;
    for (NodeId row = nodes_.after[earlier]; row < later;) {
      const bool is_passed_over = !file.policy().keeps(row) || is_named(nodes_, row, "note") ||
                                  is_named(nodes_, row, "fw") || is_named(nodes_, row, "gap");
      if (!is_passed_over && nodes_.after[row] <= later &&
          (is_named(nodes_, row, "w") ||
           (nodes_.label[row].is_text() &&
            has_letter_or_digit(nodes_.string_value(row, file.source().text()))))) {
        return true;
      }
      row = is_passed_over ? nodes_.after[row] : row + 1;
    }
    return false;
  }

  /// Transkribus cuts a name at the end of each line, and marks every piece alike.
  void join_continued() {
    for (std::size_t index = 1; index < rows_.size(); ++index) {
      const NodeId earlier = rows_[index - 1];
      const NodeId later = rows_[index];
      if (is_continued(nodes_, earlier) && is_continued(nodes_, later) &&
          nodes_.after[earlier] <= later && !has_word_between(earlier, later)) {
        join(index - 1, index);
      }
    }
  }

  void abandon(std::optional<Chain>& open) {
    if (open) warn_of_part(open->first, "is not ended by a part='F'");
    open.reset();
  }

  /// In an edition of an inscription, a part of a word is most often all that is left of it.
  void warn_of_part(std::size_t index, std::string_view fault) {
    if (linked_[index]) return;
    for (NodeId row = rows_[index]; name_ == "w" && row != root_id; row = nodes_.parent[row]) {
      if (is_edition_division(nodes_, row)) return;
    }
    lifting_.source.warn(rows_[index], "part", fault);
  }

  Lifting& lifting_;
  const NodeTable& nodes_;
  std::string_view name_;
  NodeVector rows_;
  std::vector<std::size_t> leaders_;
  /// Whether a link joins it to another, and whether it has one itself, which overrules its part.
  std::vector<bool> linked_;
  std::vector<bool> links_out_;
  /// From the earlier to the later, so that a prev that mirrors a next is the same link.
  std::set<std::pair<std::size_t, std::size_t>> links_;
  /// By the number of ancestors of this name.
  std::vector<std::optional<Chain>> chains_;
};

}  // namespace

bool is_fragment_with_children(const NodeTable& nodes, NodeId element) {
  return nodes.has_children(element) &&
         (part_of(nodes, element) != '\0' || has_link(nodes, element));
}

void lift_wholes(Lifting& lifting) {
  const NodeTable& nodes = lifting.nodes;
  const Policy& policy = lifting.file.policy();
  std::vector<std::string> names;
  std::map<std::string_view, NodeVector> elements;
  for (const NodeId row : elements_with(nodes, {"part", "next", "prev", "continued"})) {
    const bool continues = lifting.conventions.continued && is_continued(nodes, row);
    if (!policy.keeps(row) || !(continues || is_fragment_with_children(nodes, row))) continue;
    const std::string_view name = nodes.name(row).local();
    if (elements.try_emplace(name).second) names.emplace_back(name);
  }
  for (const NodeId row : ElementSet{nodes, names}.rows(nodes)) {
    if (policy.keeps(row)) elements[nodes.name(row).local()].push_back(row);
  }
  for (const std::string& name : names) {
    Layer blank =
        lifting.file.blank_layer(Derivation::wholes, name + "-wholes", "fragments of " + name);
    blank.element = "whole-" + name;
    lifting.add_layers(std::move(blank), Joiner{lifting, name, std::move(elements[name])}.run());
  }
}

}  // namespace goddag::detail
