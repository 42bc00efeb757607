#include "writers/results/time_columns.hpp"

#include <algorithm>
#include <cmath>

namespace goddag::detail {

bool has_records_of_nodes(const WriteOptions& options) {
  return (options.format == Format::csv || options.format == Format::tsv) && !options.scalars_only;
}

WriteOptions with_time_columns(WriteOptions options) {
  if (!has_records_of_nodes(options)) return options;
  const auto cell = [](Node, const std::vector<Value>& time) {
    return Value{std::isnan(time[0].number()) ? std::string{} : time[0].string()};
  };
  QueryOptions with_cell;
  with_cell.functions.emplace("cell", Function{Type::string, {Type::number}, cell});
  for (const auto& [name, expression] :
       {std::pair{"start_time", "cell(start-time())"}, std::pair{"end_time", "cell(end-time())"},
        std::pair{"duration", "cell(duration())"}}) {
    if (std::ranges::count(options.columns, name, &ResultColumn::name) == 0)
      options.columns.push_back({name, Query{expression, with_cell}});
  }
  return options;
}

}  // namespace goddag::detail
