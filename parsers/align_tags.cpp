#include "parsers/align_tags.hpp"

#include <algorithm>
#include <utility>

namespace goddag::detail {
namespace {

class TagMover {
 public:
  TagMover(std::span<Offset> offsets, std::span<const std::uint32_t> depths)
      : offsets_{offsets}, depths_{depths} {}

  std::optional<Offset> run(std::span<const Difference> differences) {
    for (const Difference& difference : differences) {
      if (difference.kind == Difference::Kind::spacing) {
        move_round_whitespace(difference);
      } else {
        move_past_spelling(difference);
      }
      agreed_ = {difference.shared.end, difference.own.end};
    }
    shift(offsets_.size());
    return first_displaced_;
  }

 private:
  /// The first tag, of those not yet moved, that lies at or after an offset.
  std::size_t first_from(Offset offset) const {
    std::size_t tag = next_;
    while (tag < offsets_.size() && offsets_[tag] < offset) ++tag;
    return tag;
  }

  /// Moves the tags before `end`, which lie in text that is the same on both sides.
  void shift(std::size_t end) {
    for (; next_ < end; ++next_) offsets_[next_] = agreed_.shared + (offsets_[next_] - agreed_.own);
  }

  /// Moves the tags before `end` to one offset.
  void gather(std::size_t end, Offset to) {
    for (; next_ < end; ++next_) offsets_[next_] = to;
  }

  void move_past_spelling(const Difference& difference) {
    shift(first_from(difference.own.start + 1));
    const std::size_t end = first_from(difference.own.end);
    if (next_ < end && !first_displaced_) first_displaced_ = offsets_[next_];
    gather(end, difference.shared.end);
  }

  void move_round_whitespace(const Difference& difference) {
    shift(first_from(difference.own.start));
    const std::size_t end = first_from(difference.own.end + 1);
    if (next_ == end) return;
    gather(tag_after_whitespace(difference.own, end), difference.shared.start);
    gather(end, difference.shared.end);
  }

  /// The tag before which the shared whitespace goes, given that those up to `end` touch `run`.
  std::size_t tag_after_whitespace(Slice run, std::size_t end) const {
    const auto cost = [&](std::size_t tag) {
      const Offset from = tag == next_ ? run.start : offsets_[tag - 1];
      const Offset to = tag == end ? run.end : offsets_[tag];
      return std::pair{from == to, depths_[tag - 1]};
    };
    std::size_t best = std::max<std::size_t>(next_, 1);
    for (std::size_t tag = best + 1; tag <= end && tag < offsets_.size(); ++tag) {
      if (cost(tag) < cost(best)) best = tag;
    }
    return best;
  }

  std::span<Offset> offsets_;
  std::span<const std::uint32_t> depths_;
  /// The first tag that has not been moved.
  std::size_t next_ = 0;
  /// The end of the last difference.
  OffsetPair agreed_;
  std::optional<Offset> first_displaced_;
};

}  // namespace

std::optional<Offset> align_tags(std::span<const Difference> differences, std::span<Offset> offsets,
                                 std::span<const std::uint32_t> depths) {
  return TagMover{offsets, depths}.run(differences);
}

std::vector<Offset> aligned_offsets(std::span<const Difference> differences,
                                    std::vector<Offset> offsets, Offset text_size) {
  offsets.insert(offsets.begin(), 0);
  offsets.push_back(text_size);
  align_tags(differences, offsets, std::vector<std::uint32_t>(offsets.size()));
  return {offsets.begin() + 1, offsets.end() - 1};
}

}  // namespace goddag::detail
