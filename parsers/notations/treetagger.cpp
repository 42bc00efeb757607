// TreeTagger's SGML: tags that may cross, and a token on each line. Whether spaces part the tokens
// is known only at the end of the file, so the text and the tags are listed first and placed then.
#include "goddag/utf8.hpp"
#include "parsers/notations/readers.hpp"
#include "parsers/notations/tag_reader.hpp"
#include "parsers/warning_groups.hpp"

#include <algorithm>
#include <deque>
#include <span>

namespace goddag::detail {
namespace {

class TreeTaggerReader : TagReader {
 public:
  TreeTaggerReader(Input& input, const EntityList* entities, const Limits& limits)
      : TagReader{input, entities, limits} {}

  Ranges run() && {
    while (!in_.at_end()) {
      const Origin origin = in_.origin();
      if (in_.accept("\n")) {
        begins_line_ = true;
      } else if (in_.accept("<!--")) {
        in_.take_through("-->", "the comment", origin);
      } else if (in_.sees("<?") || in_.sees("<!DOCTYPE")) {
        in_.take_through(">", "the declaration", origin);
      } else if (begins_tag(in_.rest())) {
        read_tag(origin);
      } else {
        read_token(origin);
      }
    }
    place_all();
    return finish();
  }

 private:
  struct Tag {
    Collector::Index range;
    bool ends;
  };
  struct Word {
    std::string text;
    Origin origin;
    /// How many tags come between the last word and this.
    std::size_t tags;
    /// Whether it is on another line than the last word, and not glued to that.
    bool is_apart;
  };

  /// Tokens such as "<" and "<3" are text.
  static bool begins_tag(std::string_view text) {
    return text.starts_with('<') && ncname_length(text.substr(text.starts_with("</") ? 2 : 1)) > 0;
  }

  void read_tag(Origin origin) {
    const bool ends = in_.accept("</") || !in_.accept("<");
    const std::string name{in_.take_name()};
    if (ends) {
      const auto range = open_.pop(name);
      if (!range) in_.fail("the end tag of " + in_quotes(name) + " has no start tag", origin);
      tags_.push_back({*range, true});
      in_.skip_whitespace();
    } else {
      const Collector::Index range = collector_.add(name, origin);
      tags_.push_back({range, false});
      read_attributes(range);
      const bool is_empty = in_.accept("/");
      is_empty ? tags_.push_back({range, true}) : open_.push(name, range);
      // This is how vertical files say that there was no space.
      is_glued_ |= is_empty && name == "g";
    }
    if (!in_.accept(">")) in_.expected("'>'");
  }

  /// The columns that the tagger puts after a token become attributes of an element round it.
  void read_token(Origin origin) {
    const std::string_view word =
        in_.take(in_.rest().find_first_of("<\t\n", in_.sees("<") ? 1 : 0));
    if (trim(word).empty()) {
      // Spaces before a line's first tag or after its last are layout.
      const bool begins_line = origin.column == 1;
      const bool ends_line = in_.sees("\n") || in_.at_end();
      if (in_.accept("\t") || begins_line != ends_line) return;
    }
    if (in_.sees("\n") || in_.at_end())
      return add_word(word.substr(0, std::max<std::size_t>(word.find_last_not_of(' ') + 1, 1)),
                      origin);
    if (!in_.sees("\t")) return add_word(word, origin);
    const Collector::Index token = collector_.add("token", origin);
    has_columns_ = true;
    tags_.push_back({token, false});
    add_word(word, origin);
    tags_.push_back({token, true});
    for (const char* name = "pos"; in_.accept("\t"); name = "lemma") {
      const Origin start = in_.origin();
      collector_.add_attribute(token, name, references_.expand(in_.take_until("\t\n"), start));
    }
  }

  void add_word(std::string_view written, Origin origin) {
    std::string text{references_.expand(written, origin)};
    if (text.empty()) return;
    const bool is_apart = begins_line_ && !is_glued_ && !words_.empty() &&
                          !is_whitespace(words_.back().text.back()) && !is_whitespace(text.front());
    words_.push_back({std::move(text), origin, tags_.size() - tags_before_word_, is_apart});
    tags_before_word_ = tags_.size();
    begins_line_ = is_glued_ = false;
  }

  void place(Tag tag) {
    tag.ends ? collector_.end_piece(tag.range) : collector_.start_piece(tag.range);
  }

  void place_all() {
    std::span<const Tag> rest{tags_};
    for (; !words_.empty(); words_.pop_front()) {
      const Word& word = words_.front();
      if (has_columns_ && word.is_apart) {
        place_round_space(rest.first(word.tags), word.origin);
      } else {
        for (const Tag tag : rest.first(word.tags)) place(tag);
      }
      collector_.add_text(word.text, word.origin);
      rest = rest.subspan(word.tags);
    }
    for (const Tag tag : rest) place(tag);
  }

  /// The space lies outside all that ends with the one word or starts with the other, whatever the
  /// order of their tags, and what is empty stays so.
  void place_round_space(std::span<const Tag> tags, Origin origin) {
    const auto starts = std::ranges::find(tags, false, &Tag::ends);
    const auto is_earlier = [&](Tag tag) {
      return starts == tags.end() || tag.range < starts->range;
    };
    std::size_t before = tags.size();
    while (before > 0 && !is_earlier(tags[before - 1])) --before;
    std::vector<Collector::Index> ended;
    for (const Tag tag : tags.first(before)) {
      if (tag.ends && !is_earlier(tag)) ended.push_back(tag.range);
    }
    std::ranges::sort(ended);
    const auto waits = [&](Tag tag) {
      return !tag.ends && !std::ranges::binary_search(ended, tag.range);
    };
    for (const Tag tag : tags.first(before)) {
      if (!waits(tag)) place(tag);
    }
    collector_.add_text(" ", origin);
    for (std::size_t at = 0; at < tags.size(); ++at) {
      if (at >= before || waits(tags[at])) place(tags[at]);
    }
  }

  std::vector<Tag> tags_;
  std::deque<Word> words_;
  std::size_t tags_before_word_ = 0;
  bool has_columns_ = false;
  // Since the last word.
  bool begins_line_ = false;
  bool is_glued_ = false;
};

}  // namespace

Ranges read_treetagger(Input& input, const EntityList* entities, const Limits& limits) {
  return TreeTaggerReader{input, entities, limits}.run();
}

}  // namespace goddag::detail
