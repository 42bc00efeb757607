#include "expath/values/item_type.hpp"

#include <array>

namespace goddag::detail {
namespace {

struct TypeFacts {
  std::string_view name;
  ItemType base = ItemType::any_atomic;
};

constexpr std::size_t type_count = static_cast<std::size_t>(ItemType::any_atomic) + 1;
constexpr std::size_t first_atomic = static_cast<std::size_t>(ItemType::untyped_atomic);
constexpr std::size_t prefix_length = std::string_view{"xs:"}.size();

/// In the order of the enumeration.
constexpr std::array<TypeFacts, type_count> type_facts{{
    {"node"},
    {"map"},
    {"array"},
    {"function"},
    {"xs:untypedAtomic"},
    {"xs:string"},
    {"xs:normalizedString", ItemType::string},
    {"xs:token", ItemType::normalized_string},
    {"xs:language", ItemType::token},
    {"xs:NMTOKEN", ItemType::token},
    {"xs:Name", ItemType::token},
    {"xs:NCName", ItemType::name},
    {"xs:ID", ItemType::ncname},
    {"xs:IDREF", ItemType::ncname},
    {"xs:ENTITY", ItemType::ncname},
    {"xs:anyURI"},
    {"xs:boolean"},
    {"xs:double"},
    {"xs:float"},
    {"xs:decimal"},
    {"xs:integer", ItemType::decimal},
    {"xs:nonPositiveInteger", ItemType::integer},
    {"xs:negativeInteger", ItemType::non_positive_integer},
    {"xs:long", ItemType::integer},
    {"xs:int", ItemType::long_integer},
    {"xs:short", ItemType::int_integer},
    {"xs:byte", ItemType::short_integer},
    {"xs:nonNegativeInteger", ItemType::integer},
    {"xs:unsignedLong", ItemType::non_negative_integer},
    {"xs:unsignedInt", ItemType::unsigned_long},
    {"xs:unsignedShort", ItemType::unsigned_int},
    {"xs:unsignedByte", ItemType::unsigned_short},
    {"xs:positiveInteger", ItemType::non_negative_integer},
    {"xs:duration"},
    {"xs:yearMonthDuration", ItemType::duration},
    {"xs:dayTimeDuration", ItemType::duration},
    {"xs:dateTime"},
    {"xs:dateTimeStamp", ItemType::date_time},
    {"xs:date"},
    {"xs:time"},
    {"xs:gYearMonth"},
    {"xs:gYear"},
    {"xs:gMonthDay"},
    {"xs:gDay"},
    {"xs:gMonth"},
    {"xs:hexBinary"},
    {"xs:base64Binary"},
    {"xs:QName"},
    {"xs:NOTATION"},
    {"xs:numeric"},
    {"xs:error"},
    {"xs:anyAtomicType"},
}};

ItemType base_of(ItemType type) {
  return type_facts[static_cast<std::size_t>(type)].base;
}

}  // namespace

std::string_view to_string(ItemType type) {
  return type_facts[static_cast<std::size_t>(type)].name;
}

std::optional<ItemType> find_atomic_type(std::string_view local_name) {
  for (std::size_t index = first_atomic; index < type_count; ++index) {
    if (type_facts[index].name.substr(prefix_length) == local_name)
      return static_cast<ItemType>(index);
  }
  return std::nullopt;
}

std::vector<std::string_view> atomic_type_names() {
  std::vector<std::string_view> names;
  for (std::size_t index = first_atomic; index < type_count; ++index)
    names.push_back(type_facts[index].name);
  return names;
}

bool derives_from(ItemType type, ItemType base) {
  if (!is_atomic(type)) return false;
  // xs:error has no values, so all of them have any type.
  if (type == base || base == ItemType::any_atomic || type == ItemType::error) return true;
  if (base == ItemType::numeric) return is_numeric(type);
  while (type != base && type != ItemType::any_atomic) type = base_of(type);
  return type == base;
}

ItemType primitive_of(ItemType type) {
  while (base_of(type) != ItemType::any_atomic) type = base_of(type);
  return type;
}

}  // namespace goddag::detail
