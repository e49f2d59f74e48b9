#include "optimized/charity/arena.hpp"

#include <fmt/format.h>
#include <sys/mman.h>

#include "syntax/limits.hpp"
#include "syntax/memory.hpp"

namespace matchsmith::charity::optimized {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
// Only the pages that a run touches take memory. Past the first few, large pages save it most
// faults.
constexpr std::size_t largest_arena = 2048 * mebibyte;
constexpr std::size_t in_small_pages = 2 * mebibyte;

}  // namespace

Arena::Arena() : size_(largest_arena) {
  for (; size_ > in_small_pages; size_ /= 2) {
    void* memory = mmap(nullptr, size_, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) continue;
    start_ = static_cast<std::byte*>(memory);
    madvise(start_ + in_small_pages, size_ - in_small_pages, MADV_HUGEPAGE);
    return;
  }
  out_of_memory();
}

Arena::~Arena() { munmap(start_, size_); }

void Arena::overflow() const {
  if (size_ < largest_arena) out_of_memory();
  throw LimitReached(fmt::format("the run has allocated more than {} MiB", size_ / mebibyte));
}

}  // namespace matchsmith::charity::optimized
