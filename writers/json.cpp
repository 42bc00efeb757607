#include "writers/json.hpp"

#include "expath/held_sequence.hpp"
#include "expath/numbers.hpp"
#include "expath/values/json_text.hpp"

#include <cmath>

namespace goddag::detail {

Sink& operator<<(Sink& out, Json string) {
  (out << '"').escaped(string.text, [](char byte) {
    const bool is_plain = static_cast<unsigned char>(byte) >= ' ' && byte != '"' && byte != '\\';
    return is_plain ? std::string_view{} : json_escape(byte);
  });
  return out << '"';
}

void write_json_number(Sink& out, double number) {
  std::string digits;
  append_number(digits, number);
  out << (std::isfinite(number) ? digits : "null");
}

void write_json_scalar(Sink& out, const Value& value) {
  if (const HeldSequence* held = HeldSequence::of(value)) {
    const Allowance allowance{held->text_bytes()};
    std::string text;
    append_as_json(text, held->items, held->context());
    out << text;
    return;
  }
  switch (value.type()) {
    case Type::number: write_json_number(out, value.number()); break;
    case Type::boolean: out << value.string(); break;
    default: out << Json{value.string()};
  }
}

void write_json_attributes(Sink& out, const NodeTable& nodes, NodeId element) {
  Comma comma;
  out << R"(,"attributes":{)";
  for (NodeId row = element + 1, end = nodes.first_child(element); row < end; ++row) {
    out << comma() << Json{nodes.name(row).qualified} << ':' << Json{nodes.attribute_value(row)};
  }
  out << '}';
}

}  // namespace goddag::detail
