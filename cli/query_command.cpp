#include "cli/commands.hpp"
#include "cli/guards.hpp"
#include "cli/query_runner.hpp"

namespace goddag::cli {

Status query_command(Words words) {
  map_snapshots_directly();
  const auto arguments = parse_query(words);
  if (!arguments) return done;
  return answer_queries(*arguments, {[](std::string_view expression, const QueryOptions& options) {
                                       return Query{expression, options};
                                     },
                                     [](const Query& query, const Document& document) {
                                       return query.hints(document);
                                     },
                                     detail::listing_of, true});
}

}  // namespace goddag::cli
