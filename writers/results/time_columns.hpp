#pragma once

#include <goddag/write.hpp>

namespace goddag::detail {

/// Whether the output is CSV or TSV with a record for each node.
bool has_records_of_nodes(const WriteOptions& options);

/// If it is, adds the columns that speech has after all others. One whose name is taken is left
/// out.
WriteOptions with_time_columns(WriteOptions options);

}  // namespace goddag::detail
