#include "tasks/annotation/source_bytes.hpp"

#include "parsers/decoder.hpp"
#include "parsers/input.hpp"

#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

namespace goddag::detail {
namespace {

/// A character that the encoding lacks becomes a reference, as may stand in an attribute's value.
std::string in_encoding(const std::string& text, const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer converter{ucnv_open(encoding.c_str(), &status)};
  ucnv_setFromUCallBack(converter.getAlias(), UCNV_FROM_U_CALLBACK_ESCAPE, UCNV_ESCAPE_XML_HEX,
                        nullptr, nullptr, &status);
  constexpr std::size_t most_bytes_for_one = 12;
  std::string bytes(most_bytes_for_one * text.size(), '\0');
  const std::int32_t length = icu::UnicodeString::fromUTF8(text).extract(
      bytes.data(), static_cast<std::int32_t>(bytes.size()), converter.getAlias(), status);
  bytes.resize(U_SUCCESS(status) != 0 ? static_cast<std::size_t>(length) : 0);
  return bytes;
}

}  // namespace

SourceBytes::SourceBytes(const Source& source) : path_{source.path()} {
  Bytes bytes = Input::open(source, {});
  encoding_ = detect_encoding(bytes, path_);
  bytes_ = bytes.read(0, bytes.size());
  if (!encoding_.is_utf8()) decoded_ = decode(content(), encoding_.name).value_or(Decoded{}).text;
}

std::string SourceBytes::with(const std::vector<NewMarkup>& markup) const {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer reader{ucnv_open(encoding_.name.c_str(), &status)};
  std::string whole = bytes_.substr(0, encoding_.mark);
  const char* next = content().data();
  const char* const end = next + content().size();
  std::size_t decoded = 0;
  for (const auto& [at, text] : markup) {
    const char* const from = next;
    if (encoding_.is_utf8()) next += at - std::exchange(decoded, at);
    while (decoded < at && U_SUCCESS(status) != 0) {
      const UChar32 character = ucnv_getNextUChar(reader.getAlias(), &next, end, &status);
      decoded += U8_LENGTH(character);
    }
    if (decoded != at)
      throw OutputError{
          "tags cannot be put into a file in " + encoding_.name + "; save it as UTF-8", {path_}};
    whole.append(from, next).append(encoding_.is_utf8() ? text : in_encoding(text, encoding_.name));
  }
  return whole.append(next, end);
}

}  // namespace goddag::detail
