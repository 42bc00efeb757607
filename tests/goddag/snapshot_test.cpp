// What takes a forged file to reach: the checksums are right, and the values are not.
#include "goddag/snapshot/snapshot.hpp"

#include "goddag/access.hpp"
#include "tests/support.hpp"

#include <sstream>

namespace goddag::testing {
namespace {

std::string refusal_after(const std::function<void(detail::Contents&)>& alter) {
  const Document sound = file("<r><a>x</a></r>");
  detail::Contents contents = detail::Access::store(sound).contents();
  contents.name_lists = detail::list_names(contents.nodes);
  alter(contents);
  std::ostringstream bytes;
  detail::write_snapshot(bytes, detail::Store{std::move(contents)}, {});
  return refusal(bytes.str(), {.verify = true});
}

TEST(Snapshot, ValuesAreHeldToTheirBounds) {
  using detail::Contents;
  EXPECT_EQ(refusal_after([](Contents&) {}), "nothing was thrown");
  for (const auto alter : std::initializer_list<void (*)(Contents&)>{
           [](Contents& all) { all.nodes.parent[2] = 2; },
           [](Contents& all) { all.nodes.after[2] = 2; },
           [](Contents& all) { all.nodes.after[2] = 5; },
           [](Contents& all) { all.nodes.end[3] = 2; },
           [](Contents& all) {
             all.nodes.label[1] = {NodeKind::element, 99};
           },
           [](Contents& all) { all.name_lists[0].rows[0] = 4; }}) {
    EXPECT_THAT(refusal_after(alter), HasSubstr("out of bounds"));
  }
  EXPECT_THAT(refusal_after([](Contents& all) { all.nodes.line.resize(3); }),
              HasSubstr("does not fit"));
  EXPECT_THAT(refusal_after([](Contents& all) { ++all.hierarchies[0].end_row; }),
              HasSubstr("does not fit"));
}

}  // namespace
}  // namespace goddag::testing
