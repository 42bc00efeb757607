#include "expath/functions/arguments.hpp"
#include "expath/functions/pictures.hpp"

namespace goddag::detail {
namespace {

Sequence formatted_integer(Arguments& given) {
  return given.has(0) ? Item::string(format_integer(given.item(0), given.text(1), given.text(2)))
                      : Item{};
}

Sequence formatted_number(Arguments& given) {
  if (given.has(2))
    throw_failure("FODF1280", "there is no decimal format " + quoted_briefly(given.text(2)));
  return Item::string(
      format_number(given.has(0) ? given.item(0) : Item::floating(not_a_number), given.text(1)));
}

/// What must come before a date that is not in the calendar which was asked for.
std::string calendar_notice(std::string_view calendar) {
  constexpr std::string_view known =
      " AH AME AM AP AS BE CB CE CL CS EE FE JE KE KY ME MS NS OS RS SE SH SS TE VE VS ";
  const NameSyntax name = split_written_name(
      calendar.starts_with("Q{") && calendar.find('}') == calendar.npos ? "" : calendar);
  const bool has_namespace = !name.prefix.empty() || !name.uri.value_or("").empty();
  if (!has_namespace && (name.local == "AD" || name.local == "ISO")) return "";
  if (!is_ncname(name.local) ||
      (!has_namespace && known.find(' ' + name.local + ' ') == known.npos))
    throw_failure("FOFD1340", "there is no calendar " + quoted_briefly(calendar));
  return "[Calendar: AD]";
}

Item formatted_date(Arguments& given) {
  const std::string notice = given.has(3) ? calendar_notice(given.text(3)) : "";
  return Item::string(notice + format_date(given.item(0), given.text(1), given.text(2)));
}

}  // namespace

std::span<const BuiltIn> format_functions() {
  constexpr BuiltIn::Compute date = unless_empty<formatted_date>;
  static constexpr auto all = std::to_array<BuiltIn>({
      {"format-integer", "xs:integer?, xs:string; xs:string?", "xs:string", formatted_integer},
      {"format-number", "xs:numeric?, xs:string; xs:string?", "xs:string", formatted_number},
      {"format-dateTime", "xs:dateTime?, xs:string", "xs:string?", date},
      {"format-dateTime", "xs:dateTime?, xs:string, xs:string?, xs:string?, xs:string?",
       "xs:string?", date},
      {"format-date", "xs:date?, xs:string", "xs:string?", date},
      {"format-date", "xs:date?, xs:string, xs:string?, xs:string?, xs:string?", "xs:string?",
       date},
      {"format-time", "xs:time?, xs:string", "xs:string?", date},
      {"format-time", "xs:time?, xs:string, xs:string?, xs:string?, xs:string?", "xs:string?",
       date},
  });
  return all;
}

}  // namespace goddag::detail
