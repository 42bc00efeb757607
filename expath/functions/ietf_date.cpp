#include "expath/functions/ietf_date.hpp"

#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <array>

namespace goddag::detail {
namespace {

/// Takes the fields as they are written, and leaves checking them to the reader of xs:dateTime.
class IetfReader {
 public:
  explicit IetfReader(std::string_view text) : text_{to_ascii_lower(trim(text))}, rest_{text_} {}

  std::optional<DateTime> read() {
    if (one_of({"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday", "mon",
                "tue", "wed", "thu", "fri", "sat", "sun"}) >= 0) {
      accept(",");
      require(spaces());
    }
    if (month()) {
      separator();
      day_ = digits(1, 2);
      require(spaces());
      time();
      require(spaces());
      year();
    } else {
      day_ = digits(1, 2);
      separator();
      require(month());
      separator();
      year();
      require(spaces());
      time();
    }
    if (!is_valid_ || !rest_.empty()) return std::nullopt;
    return parse_date_time(fmt::format("{}-{:02}-{:0>2}T{}{}", year_, month_, day_, time_, zone_),
                           ItemType::date_time);
  }

 private:
  void require(bool condition) { is_valid_ = is_valid_ && condition; }
  bool accept(std::string_view word) {
    const bool found = rest_.starts_with(word);
    if (found) rest_.remove_prefix(word.size());
    return found;
  }
  /// The index of the word that it takes, or -1.
  int one_of(std::initializer_list<std::string_view> words) {
    int index = 0;
    for (const std::string_view word : words) {
      if (accept(word)) return index;
      ++index;
    }
    return -1;
  }
  std::string_view run_of(std::string_view characters) {
    const std::string_view found = rest_.substr(0, rest_.find_first_not_of(characters));
    rest_.remove_prefix(found.size());
    return found;
  }
  bool spaces() { return !run_of(whitespace).empty(); }
  std::string_view digits(std::size_t least, std::size_t most) {
    const std::string_view found = run_of("0123456789");
    require(found.size() >= least && found.size() <= most);
    return found;
  }

  void separator() {
    const bool has_spaces = spaces();
    require(accept("-") || has_spaces);
    spaces();
  }
  bool month() {
    month_ = 1 + one_of({"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct",
                         "nov", "dec"});
    return month_ > 0;
  }
  void year() {
    year_ = digits(2, 4);
    if (year_.size() == 2) year_.insert(0, "19");
  }

  void time() {
    time_ = fmt::format("{:0>2}:", digits(1, 2));
    require(accept(":"));
    time_.append(digits(2, 2)) += ':';
    const bool has_seconds = accept(":");
    time_ += has_seconds ? digits(2, 2) : "00";
    if (has_seconds && accept(".")) time_.append(".").append(digits(1, SIZE_MAX));
    if (!after_spaces([this] { return zone_name(zone_) || zone_offset(); })) zone_ = "Z";
  }

  /// Takes the spaces only if what follows them can be read.
  template <typename Read>
  bool after_spaces(Read read) {
    const std::string_view before = rest_;
    spaces();
    const bool found = read();
    if (!found) rest_ = before;
    return found;
  }

  bool zone_name(std::string& zone) {
    constexpr std::array<int, 11> hours_behind{0, 0, 0, 5, 4, 6, 5, 7, 6, 8, 7};
    const int index =
        one_of({"utc", "ut", "gmt", "est", "edt", "cst", "cdt", "mst", "mdt", "pst", "pdt"});
    if (index >= 0) zone = fmt::format("-{:02}:00", hours_behind[index]);
    return index >= 0;
  }

  bool zone_offset() {
    const int sign = one_of({"+", "-"});
    if (sign < 0) return false;
    std::string_view hours = digits(1, 4);
    std::string_view minutes;
    if (hours.size() > 2) {
      minutes = hours.substr(hours.size() - 2);
      hours.remove_suffix(2);
    } else if (accept(":")) {
      minutes = digits(0, 2);
      require(minutes.size() != 1);
    }
    zone_ = fmt::format("{}{:0>2}:{:0>2}", sign == 0 ? '+' : '-', hours, minutes);
    if (!after_spaces([this] { return accept("("); })) return true;
    std::string ignored;
    require(after_spaces([&] { return zone_name(ignored); }));
    require(after_spaces([this] { return accept(")"); }));
    return true;
  }

  std::string text_;
  std::string_view rest_;
  bool is_valid_ = true;
  std::string year_;
  int month_ = 0;
  std::string_view day_;
  std::string time_;
  std::string zone_;
};

}  // namespace

std::optional<DateTime> parse_ietf_date(std::string_view text) {
  return IetfReader{text}.read();
}

}  // namespace goddag::detail
