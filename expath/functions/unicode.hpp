// Case and normalization, by Unicode's rules for no language in particular.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

enum class NormalForm : std::uint8_t { none, nfc, nfd, nfkc, nfkd };

/// As XPath 2.0 reads the name: in any case, trimmed, and empty for no normalization.
std::optional<NormalForm> find_normal_form(std::string_view name);

void append_in_form(std::string& out, std::string_view text, NormalForm form);
void append_lower_case(std::string& out, std::string_view text);
void append_upper_case(std::string& out, std::string_view text);

/// Without case and diacritics, in NFC. Marks that are vowels, as in Indic scripts, stay.
void append_folded(std::string& out, std::string_view text);

/// For each unit of the text in UTF-16, and for its end, the byte at which that lies in UTF-8.
std::vector<std::uint32_t> byte_offsets_of_utf16(std::string_view text);

/// The length of a string as ICU counts. Throws LimitError if it is too long for that.
std::int32_t icu_length(std::string_view text);

}  // namespace goddag::detail
