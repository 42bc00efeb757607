// Bounds the memory that an evaluation's values take.
//
// Sequences, strings, maps and arrays are allocated through Metered, which keeps a running total
// for the thread. An evaluation may raise that total by so much and no more. A result that another
// thread frees lowers that thread's total, which does no harm, as only differences count.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// An item keeps the length of its text in 32 bits.
inline constexpr std::size_t max_item_text = 0xFFFF'FFFF;

/// While it lives, the limits hold on this thread. They grow with the document, so that no text is
/// too long to be worked on.
class Allowance {
 public:
  explicit Allowance(std::size_t text_bytes);
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;
  ~Allowance();

 private:
  std::ptrdiff_t outer_ceiling_;
  std::size_t outer_longest_string_;
};

/// Throws LimitError, with the code that XPath gives to all limits of an implementation.
[[noreturn]] void exceed_limit(std::string_view what);

// These two throw LimitError.
void charge_memory(std::size_t bytes);
void check_string_size(std::size_t bytes);

void refund_memory(std::size_t bytes) noexcept;

/// Accounts for memory that is allocated in some other way.
class MemoryCharge {
 public:
  explicit MemoryCharge(std::size_t bytes) : bytes_{bytes} { charge_memory(bytes); }
  MemoryCharge(const MemoryCharge&) = delete;
  MemoryCharge& operator=(const MemoryCharge&) = delete;
  ~MemoryCharge() { refund_memory(bytes_); }

 private:
  std::size_t bytes_;
};

template <typename T>
struct Metered {
  using value_type = T;

  Metered() = default;
  template <typename Other>
  Metered(const Metered<Other>&) {}

  T* allocate(std::size_t count) {
    charge_memory(count * sizeof(T));
    return std::allocator<T>{}.allocate(count);
  }
  void deallocate(T* block, std::size_t count) {
    refund_memory(count * sizeof(T));
    std::allocator<T>{}.deallocate(block, count);
  }
  friend bool operator==(Metered, Metered) { return true; }
};

template <typename T>
using MeteredVector = std::vector<T, Metered<T>>;

template <typename T, typename... Parts>
std::shared_ptr<T> make_metered(Parts&&... parts) {
  return std::allocate_shared<T>(Metered<T>{}, std::forward<Parts>(parts)...);
}

}  // namespace goddag::detail
