#include "edition/abbreviations.hpp"

#include "edition/characters.hpp"
#include "goddag/utf8.hpp"

#include <unicode/resbund.h>

namespace goddag::detail {

Abbreviations::Abbreviations(const std::string& language) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::ResourceBundle rules{"ICUDATA-brkitr",
                                  icu::Locale{language.empty() ? "en" : language.c_str()}, status};
  // For a language that it lacks, ICU would give the list of the user's locale.
  if (status == U_USING_DEFAULT_WARNING) return;
  icu::ResourceBundle list = rules.get("exceptions", status).get("SentenceBreak", status);
  while (U_SUCCESS(status) != 0 && list.hasNext() != 0) {
    std::string word;
    words_.insert(list.getNextString(status).toUTF8String(word));
  }
  if (!language.empty() && icu::Locale{language.c_str()}.getLanguage() != std::string_view{"en"})
    return;
  // The English list has these, which in literature far more often end a sentence: "So did I."
  for (const char* word :
       {"I.", "All.", "As.", "Be.", "By.", "Do.", "Go.", "Is.", "On.", "Or.", "To.", "Up."})
    words_.erase(word);
}

bool Abbreviations::end(std::string_view text) const {
  if (!text.ends_with('.')) return false;
  std::string_view word = text.substr(text.rfind(' ') + 1);
  while (!word.empty() && !is_letter_or_digit(character_at(word, 0)))
    word.remove_prefix(skip_code_points(word, 0, 1));
  return words_.contains(word);
}

}  // namespace goddag::detail
