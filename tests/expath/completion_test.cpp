#include "expath/completion.hpp"

#include "goddag/access.hpp"
#include "tests/support.hpp"

namespace goddag::testing {
namespace {

TEST(Completion, OffersWhatFitsThePlace) {
  const Document document =
      files({"<r><couplet xml:id='c' cert='low'>lone</couplet></r>", "<r><côté>lone</côté></r>"});
  const std::vector<Answer> answers{
      {"cou", "cou: count( couplet"},
      {"//cou", "cou: count( couplet"},
      {"//w[over", "over: overlapping::"},
      {"//w/xancestor::c", "c: comment() couplet côté"},
      {"//w[. = 'it\"s' and @", ": cert xml:id"},
      {"attribute::xml:", "xml:: xml:id"},
      {"count($w", "w: words"},
      {"//*('", ": a b"},
      {"//*(\"a, b", "b: b"},
      {"//w[. = 'cou", ":"},
      {"//nothing", "nothing:"},
  };
  for (const auto& [text, expected] : answers) {
    const auto [stem, words] =
        detail::complete(text, detail::Access::store(document), {}, {.variables = {{"words", 1}}});
    std::string offered = std::string{stem} + ':';
    for (const std::string& word : words) offered += ' ' + word;
    EXPECT_EQ(offered, expected) << text;
  }
}

}  // namespace
}  // namespace goddag::testing
