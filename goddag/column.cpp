#include "goddag/column.hpp"

#include <sys/mman.h>
#include <unistd.h>
#ifdef MADV_HUGEPAGE
#include <malloc.h>
#endif

#include <cstdint>
#include <new>

namespace goddag::detail {

void* reallocate(void* block, std::size_t bytes) {
  void* const grown = std::realloc(block, bytes);
  if (grown == nullptr) throw std::bad_alloc{};
#ifdef MADV_HUGEPAGE
  constexpr std::size_t two_huge_pages = std::size_t{4} << 20;
  if (bytes >= two_huge_pages) {
    // All of the block's pages: advice on a part would split its mapping, which could then not
    // grow.
    const std::size_t lead = reinterpret_cast<std::uintptr_t>(grown) % sysconf(_SC_PAGESIZE);
    madvise(static_cast<char*>(grown) - lead, lead + malloc_usable_size(grown), MADV_HUGEPAGE);
  }
#endif
  return grown;
}

}  // namespace goddag::detail
