// brat's stand-off format. Tools differ in whether offsets count a carriage return or a byte-order
// mark, and files are saved anew, so the way of counting is chosen that fits the quoted texts best.
#include "goddag/rank.hpp"
#include "goddag/utf8.hpp"
#include "parsers/decoder.hpp"
#include "parsers/notations/collector.hpp"
#include "parsers/notations/readers.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

namespace goddag::detail {
namespace {

struct Line {
  Origin origin;
  std::string_view id;
  /// The words of the second field.
  std::vector<std::string_view> words;
  /// The third field.
  std::string_view text;
};

Line split(std::string_view text, std::uint32_t number) {
  const std::size_t id_end = std::min(text.find_first_of(" \t"), text.size());
  Line line{{number, 1}, text.substr(0, id_end)};
  text = trim(text.substr(id_end));
  const std::size_t tab = std::min(text.find('\t'), text.size());
  line.text = text.substr(std::min(tab + 1, text.size()));
  for (std::string_view rest = text.substr(0, tab); !rest.empty();) {
    const std::size_t end = std::min(rest.find(';'), rest.size());
    for_each_token(rest.substr(0, end), [&](std::string_view word) { line.words.push_back(word); });
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return line;
}

/// For each line end of a file, whether it is CRLF. An Input does not tell, so the file is read
/// anew.
std::vector<bool> double_line_ends(const std::string& path, const Limits& limits) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return {};
  Bytes bytes = Bytes::of_file(path, limits.file_bytes);
  const Encoding encoding = detect_encoding(bytes, path);
  std::string_view text = bytes.read(encoding.mark, bytes.size());
  const std::optional<Decoded> decoded =
      encoding.is_utf8() ? std::nullopt : decode(text, encoding.name);
  if (decoded) text = decoded->text;
  std::vector<bool> doubled;
  for (std::size_t at = 0; (at = text.find_first_of("\r\n", at)) != std::string_view::npos;) {
    doubled.push_back(text.substr(at).starts_with("\r\n"));
    at += doubled.back() ? 2 : 1;
  }
  return doubled;
}

/// One way of counting the characters of the text.
class Counting {
 public:
  /// `uncounted` has, in order, the offsets of characters that this counts and the text lacks.
  Counting(std::string_view text, const Rank& code_points, std::vector<std::size_t> uncounted)
      : size_{static_cast<Offset>(text.size())},
        code_points_{&code_points},
        extra_{std::move(uncounted)} {}

  std::optional<Offset> byte_at(std::size_t offset) const {
    offset -= static_cast<std::size_t>(std::ranges::lower_bound(extra_, offset) - extra_.begin());
    if (offset > code_points_->before(size_)) return std::nullopt;
    return offset == code_points_->before(size_)
               ? size_
               : code_points_->select(static_cast<Offset>(offset));
  }

 private:
  Offset size_;
  const Rank* code_points_;
  std::vector<std::size_t> extra_;
};

class BratReader {
 public:
  BratReader(Input& annotations, Input& text, const Limits& limits)
      : input_{annotations},
        limits_{limits},
        text_path_{text.path()},
        text_{text.read_all()},
        code_points_{Rank::of_code_points(text_)},
        collector_{annotations, limits} {
    collector_.add_text(text_, {1, 1});
    std::uint32_t number = 0;
    for (std::string_view rest = annotations.read_all(); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      ++number;
      if (!trim(line).empty()) lines_.push_back(split(trim(line), number));
    }
  }

  Ranges run() && {
    const Counting counting = best_counting();
    for (const Line& line : lines_) {
      if (line.id.starts_with('T')) add_range(line, counting);
    }
    for (const Line& line : lines_) {
      if (!line.id.starts_with('T')) add_detail(line);
    }
    if (left_out_ > 0) {
      input_.warnings().push_back(
          {place(*first_left_out_),
           fmt::format("relations, events and what is said of them are not loaded ({} of {} lines)",
                       left_out_, lines_.size())});
    }
    std::move(warnings_).move_to(input_.warnings());
    Ranges ranges = std::move(collector_).finish();
    ranges.text_path = text_path_;
    return ranges;
  }

 private:
  Place place(const Line& line) const { return {input_.path(), line.origin.line, 1}; }
  [[noreturn]] void fail(const Line& line, std::string_view fault) const {
    throw InputError{fmt::format("{} {}", in_quotes(line.id), fault), place(line)};
  }

  std::size_t number_in(const Line& line, std::size_t word) const {
    const std::string_view digits = line.words[word];
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc{} || end != digits.data() + digits.size()) {
      fail(line, "has " + in_quotes(digits) + " for an offset");
    }
    return number;
  }

  /// As they are listed; nothing if one lies past the text.
  std::optional<std::vector<Slice>> pieces_of(const Line& line, const Counting& counting) const {
    if (line.words.size() < 3 || line.words.size() % 2 == 0) {
      fail(line, "needs a type, a start and an end, and then a tab before its text");
    }
    std::vector<Slice> pieces;
    for (std::size_t word = 1; word < line.words.size(); word += 2) {
      if (number_in(line, word) > number_in(line, word + 1)) fail(line, "ends before it starts");
      const auto end = counting.byte_at(number_in(line, word + 1));
      if (!end) return std::nullopt;
      pieces.push_back({*counting.byte_at(number_in(line, word)), *end});
    }
    return pieces;
  }

  /// Whitespace apart, since a line cannot quote a line end.
  bool fits(const Line& line, const std::vector<Slice>& pieces) const {
    std::string_view quote = line.text;
    for (const auto [start, end] : pieces) {
      for (const char byte : text_.substr(start, end - start)) {
        if (is_whitespace(byte)) continue;
        quote.remove_prefix(std::min(quote.find_first_not_of(whitespace), quote.size()));
        if (!quote.starts_with(byte)) return line.text.empty();
        quote.remove_prefix(1);
      }
    }
    return trim(quote).empty();
  }

  /// `doubled` says of the line ends, from the first on, whether they count as two characters.
  Counting counting_with(bool mark, const std::vector<bool>& doubled) const {
    std::vector<std::size_t> extra(mark ? 1 : 0);
    std::size_t at = text_.find('\n');
    for (std::size_t line = 0; line < doubled.size() && at != std::string_view::npos; ++line) {
      if (doubled[line])
        extra.push_back(code_points_.before(static_cast<Offset>(at)) + extra.size());
      at = text_.find('\n', at + 1);
    }
    return {text_, code_points_, std::move(extra)};
  }

  Counting best_counting() const {
    const auto misfits = [&](const Counting& counting) {
      return std::ranges::count_if(lines_, [&](const Line& line) {
        if (!line.id.starts_with('T')) return false;
        const auto pieces = pieces_of(line, counting);
        return !pieces || !fits(line, *pieces);
      });
    };
    Counting plain = counting_with(false, {});
    if (misfits(plain) == 0) return plain;
    const std::vector<bool> as_saved = double_line_ends(text_path_, limits_);
    const std::vector<bool> every(static_cast<std::size_t>(std::ranges::count(text_, '\n')), true);
    const std::vector<Counting> all{plain,
                                    counting_with(false, as_saved),
                                    counting_with(false, every),
                                    counting_with(true, {}),
                                    counting_with(true, as_saved),
                                    counting_with(true, every)};
    return *std::ranges::min_element(all, {}, misfits);
  }

  void add_range(const Line& line, const Counting& counting) {
    auto pieces = pieces_of(line, counting);
    if (!pieces) fail(line, "ends past the end of " + text_path_);
    const auto warn = [&](std::string_view fault) {
      warnings_.add(fault, [&] {
        return Warning{place(line), fmt::format("{} {}", in_quotes(line.id), fault)};
      });
    };
    if (!fits(line, *pieces)) warn("quotes other words than the text has at its offsets");
    std::ranges::sort(*pieces, {}, [](Slice piece) { return std::pair{piece.start, piece.end}; });
    const Collector::Index range = collector_.add(line.words[0], line.origin);
    collector_.add_attribute(range, "id", std::string{line.id});
    if (!ranges_.emplace(line.id, range).second) warn("is repeated");
    Offset reached = 0;
    for (const Slice piece : *pieces) {
      if (piece.start < reached) fail(line, "has fragments that overlap");
      collector_.add_piece(range, piece);
      reached = piece.end;
    }
  }

  /// An attribute, a normalization or a note becomes an attribute of the range that it is about.
  void add_detail(const Line& line) {
    const char kind = line.id.front();
    if (std::string_view{"AMN#RE*"}.find(kind) == std::string_view::npos) {
      fail(line, "begins no kind of line that brat has");
    }
    const auto about = line.words.size() < 2 ? ranges_.end() : ranges_.find(line.words[1]);
    if (about == ranges_.end() || kind == 'R' || kind == 'E' || kind == '*') {
      if (left_out_++ == 0) first_left_out_ = &line;
      return;
    }
    std::string value{kind == '#' ? line.text : line.words.size() > 2 ? line.words[2] : "true"};
    for (std::size_t word = 3; word < line.words.size(); ++word)
      value.append(" ").append(line.words[word]);
    collector_.add_attribute(about->second, line.words[0], std::move(value));
  }

  Input& input_;
  const Limits& limits_;
  std::string text_path_;
  std::string_view text_;
  Rank code_points_;
  Collector collector_;
  std::vector<Line> lines_;
  std::map<std::string_view, Collector::Index> ranges_;
  WarningGroups warnings_;
  std::size_t left_out_ = 0;
  const Line* first_left_out_ = nullptr;
};

}  // namespace

Ranges read_brat(Input& annotations, Input& text, const Limits& limits) {
  return BratReader{annotations, text, limits}.run();
}

}  // namespace goddag::detail
