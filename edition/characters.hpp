// What joining, spacing and segmenting need to know of the characters beside a place in a text.
#pragma once

#include <cstddef>
#include <string_view>

namespace goddag::detail {

/// The character that starts at this byte; 0 at the end of the text.
char32_t character_at(std::string_view text, std::size_t at);
/// The character that ends at this byte, or the one that the combining marks there are on; 0 if
/// there is none.
char32_t base_character_before(std::string_view text, std::size_t at);

bool is_letter(char32_t character);
bool is_letter_or_digit(char32_t character);
/// Whether letters, digits or marks lie on both sides, in a script that is written with spaces.
bool is_within_word(std::string_view text, std::size_t at);
bool has_letter_or_digit(std::string_view text);

/// Whether both are of a script that is written without spaces, such as Chinese or Thai. One of
/// them may be punctuation that other scripts share, or a glyph of a project's own.
bool are_unspaced(char32_t before, char32_t after);

}  // namespace goddag::detail
