#pragma once

#include "goddag/node_table.hpp"
#include "writers/sink.hpp"

#include <goddag/value.hpp>

#include <string_view>
#include <utility>

namespace goddag::detail {

/// UTF-8 text, to be written as a JSON string.
struct Json {
  std::string_view text;
};
Sink& operator<<(Sink& out, Json string);

/// null for NaN and the infinities.
void write_json_number(Sink& out, double number);

/// A collection as its string, and a sequence as append_as_json() has it.
void write_json_scalar(Sink& out, const Value& value);

/// `,"attributes":{...}`
void write_json_attributes(Sink& out, const NodeTable& nodes, NodeId element);

/// Gives nothing the first time and a comma from then on.
class Comma {
 public:
  std::string_view operator()() { return std::exchange(first_, false) ? "" : ","; }

 private:
  bool first_ = true;
};

}  // namespace goddag::detail
