#include <goddag/snapshot.hpp>

#include "goddag/access.hpp"
#include "goddag/snapshot/snapshot.hpp"
#include "goddag/snapshot/sources.hpp"
#include "writers/output_files.hpp"

namespace goddag {

void save_snapshot(const std::filesystem::path& path, const Document& document) {
  const detail::Store& store = detail::Access::store(document);
  const auto sources = detail::stamps_to_store(store.contents().sources, path);
  detail::OutputFiles files{store.contents().inputs};
  files.add(path, [&](std::ostream& out) { detail::write_snapshot(out, store, sources); });
  files.commit();
}

}  // namespace goddag
