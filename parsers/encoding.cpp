#include "parsers/encoding.hpp"

#include "goddag/utf8.hpp"
#include "parsers/decoder.hpp"

#include <goddag/error.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace goddag::detail {
namespace {

using namespace std::string_view_literals;
using Evidence = Encoding::Evidence;
using Opening = std::pair<std::string_view, std::string_view>;

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t head_size = std::size_t{1} << 16;

constexpr std::array<Opening, 6> byte_order_marks{{
    {"\xEF\xBB\xBF", "UTF-8"},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
    {"\x84\x31\x95\x33", "GB18030"},
}};

constexpr std::array<Opening, 6> binary_formats{{
    {"\x1F\x8B", "compressed with gzip; unpack it first"},
    {"BZh91AY", "compressed with bzip2; unpack it first"},
    {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
    {"PK\x03\x04", "a zip archive, as .docx, .odt and .epub files are; unpack it first"},
    {"%PDF-", "a PDF document, not text"},
}};

/// Every format begins in ASCII, so without a mark the zero bytes of its first characters tell. One
/// character is enough only in markup: other text with a stray zero byte must not pass for UTF-16.
std::optional<Encoding> evident_unicode(std::string_view head) {
  for (const auto& [mark, name] : byte_order_marks) {
    if (head.starts_with(mark)) return Encoding{std::string{name}, Evidence::bytes, mark.size()};
  }
  std::string shape{head.substr(0, 4)};
  const auto is_ascii = [](char byte) {
    return is_whitespace(byte) || (byte >= ' ' && byte <= '~');
  };
  for (char& byte : shape) byte = byte == '\0' ? '0' : is_ascii(byte) ? 'a' : 'x';
  const auto opens_markup = [&](std::size_t at) {
    return head[at] == '<' || is_whitespace(head[at]);
  };
  if (shape == "a000") return Encoding{"UTF-32LE", Evidence::bytes};
  if (shape == "000a") return Encoding{"UTF-32BE", Evidence::bytes};
  if (shape == "a0a0" || (shape.starts_with("a0") && opens_markup(0)))
    return Encoding{"UTF-16LE", Evidence::bytes};
  if (shape == "0a0a" || (shape.starts_with("0a") && opens_markup(1)))
    return Encoding{"UTF-16BE", Evidence::bytes};
  return std::nullopt;
}

void refuse_binary(std::string_view head, const std::string& path) {
  for (const auto& [magic, format] : binary_formats) {
    if (head.starts_with(magic)) throw InputError{fmt::format("the file is {}", format), {path}};
  }
  if (head.find('\0') != npos && !trim(head).starts_with('<')) {
    throw InputError{"the file is binary, not text", {path}};
  }
}

/// Empty if none is declared, or the name is malformed, which the parser goes on to report.
std::string declared_encoding(std::string_view head) {
  const std::string_view declaration = xml_declaration(head);
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == npos) return {};
  std::string_view name = declaration.substr(quote + 1);
  name = name.substr(0, name.find(declaration[quote]));
  return is_ncname(name) ? std::string{name} : std::string{};
}

/// Whether the encoding spells the start of an XML declaration with these bytes.
bool could_have_written(const std::string& name, std::string_view start, const std::string& path) {
  const auto decoded = decode(start, name);
  if (!decoded) throw InputError{fmt::format("the encoding '{}' is unknown", name), {path, 1, 1}};
  return decoded->text == "<?xml";
}

/// The EBCDIC code pages agree on the characters of a declaration, but for the Turkish quote.
std::optional<Encoding> ebcdic(std::string_view head, const std::string& path) {
  if (!head.starts_with("\x4C\x6F\xA7\x94\x93")) return std::nullopt;
  for (const char* page : {"IBM037", "IBM1026"}) {
    const std::string name = declared_encoding(decode(head, page).value_or(Decoded{}).text);
    if (!name.empty() && could_have_written(name, head.substr(0, 5), path)) {
      return Encoding{name, Evidence::declaration};
    }
  }
  throw InputError{"the file is in EBCDIC but does not declare which code page", {path, 1, 1}};
}

bool is_multibyte_utf8(std::string_view bytes) {
  return valid_utf8_length(bytes) == bytes.size() && count_code_points(bytes) < bytes.size();
}

/// Text in a single-byte encoding is all but never valid UTF-8 by chance. A few Chinese, Japanese
/// or Korean characters can be, so there the declaration stands as long as it decodes.
bool reads_as_multibyte(std::string_view bytes, const std::string& name) {
  const Decoded decoded = decode(bytes, name).value_or(Decoded{});
  return decoded.bad_byte == npos && count_code_points(decoded.text) < bytes.size();
}

Encoding legacy(const std::string& name, std::string_view bytes) {
  const auto overruled = [&](const char* actual, std::string_view sign) {
    return Encoding{actual, Evidence::bytes, 0,
                    fmt::format("the file declares {} but {}, so it is read as {}; correct the "
                                "declaration",
                                name, sign, actual)};
  };
  if (is_multibyte_utf8(bytes)) {
    if (!reads_as_multibyte(bytes, name)) return overruled("UTF-8", "is valid UTF-8");
    return {name, Evidence::declaration, 0,
            fmt::format("the file is read as {}, which it declares, but is also valid UTF-8; if "
                        "its text looks wrong, correct the declaration",
                        name)};
  }
  const auto is_c1 = [](char byte) { return (static_cast<unsigned char>(byte) & 0xE0) == 0x80; };
  if (same_encoding(name, "ISO-8859-1") && std::ranges::any_of(bytes, is_c1)) {
    return overruled("windows-1252", "has bytes from 0x80 to 0x9F");
  }
  return {name, Evidence::declaration};
}

}  // namespace

std::string Encoding::complaint(char byte) const {
  const std::string cause =
      fmt::format("the byte 0x{:02X} is not valid {}", static_cast<unsigned char>(byte), name);
  switch (evidence) {
    case Evidence::none:
      return cause +
             "; save the file as UTF-8 or, if it is XML, name its encoding on its first line, as "
             "in "
             "<?xml version=\"1.0\" encoding=\"windows-1252\"?>";
    case Evidence::declaration:
      return cause + "; if the file is in another encoding, correct its XML declaration";
    case Evidence::bytes: break;
  }
  return cause + ", in which the file begins";
}

Encoding detect_encoding(Bytes& bytes, const std::string& path) {
  const std::string_view head = bytes.read(0, head_size);
  if (auto encoding = evident_unicode(head)) return *encoding;
  if (auto encoding = ebcdic(head, path)) return *encoding;
  refuse_binary(head, path);
  const std::string name = declared_encoding(head);
  if (name.empty()) return {};
  // A file that says UTF-16 in single bytes was saved anew with its declaration unchanged.
  if (same_encoding(name, "UTF-8") || !could_have_written(name, "<?xml", path)) {
    return {.evidence = Evidence::declaration};
  }
  return legacy(name, bytes.read(0, bytes.size()));
}

std::string_view xml_declaration(std::string_view text) {
  text = trim(text);
  const std::size_t end = text.find('>');
  if (end == npos || !text.starts_with("<?xml") || !is_whitespace(text[5])) return {};
  return text.substr(0, end + 1);
}

}  // namespace goddag::detail
