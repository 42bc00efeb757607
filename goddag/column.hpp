#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace goddag::detail {

/// As realloc(), but throws, and asks for huge pages for a large block: with small ones, the faults
/// cost as much as filling it does.
void* reallocate(void* block, std::size_t bytes);

/// Memory that must be checked before it is first read.
class BorrowedMemory {
 public:
  BorrowedMemory() = default;
  BorrowedMemory(const BorrowedMemory&) = delete;
  BorrowedMemory& operator=(const BorrowedMemory&) = delete;
  virtual ~BorrowedMemory() = default;

  /// Throws if the memory is not sound. Threads may call it at once.
  virtual const void* checked() const = 0;
  /// As checked(), for the memory round one byte. Returns whether so much has been read by now
  /// that the rest had better be checked too.
  virtual bool check_at(std::size_t byte) const = 0;
  /// Only to be compared, or read where it has been checked.
  virtual const void* address() const = 0;
};

/// A growing array of plain values. Unlike std::vector it grows with realloc, which remaps a large
/// block instead of copying it, and it never touches memory before a value is put there.
///
/// It may instead borrow its values. It is then used only as const, and any read may throw.
/// Values whose size is no power of two must then be read through data().
template <typename T>
class Column {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Column() = default;
  Column(std::shared_ptr<const BorrowedMemory> borrowed, std::size_t size)
      : size_{size}, borrowed_{std::move(borrowed)} {}
  Column(const Column& other) { append(other); }
  Column(Column&& other) noexcept { swap(other); }
  Column& operator=(Column other) noexcept {
    swap(other);
    return *this;
  }
  ~Column() {
    if (!borrowed_) std::free(data_);
  }

  std::size_t size() const { return size_; }
  std::size_t capacity() const { return capacity_; }
  bool empty() const { return size_ == 0; }
  T* data() { return data_; }
  const T* data() const {
    const T* const values = if_checked();
    if (values == nullptr) [[unlikely]]
      return check_all_borrowed();
    return values;
  }
  /// As data(), without checking borrowed memory; only to be compared.
  const T* address() const {
    return borrowed_ ? static_cast<const T*>(borrowed_->address()) : data_;
  }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }
  T& operator[](std::size_t index) { return data_[index]; }
  const T& operator[](std::size_t index) const {
    const T* const values = if_checked();
    if (values == nullptr) [[unlikely]]
      return borrow_one(index);
    return values[index];
  }

  void prefetch(std::size_t index) const {
    if (const T* const values = if_checked()) __builtin_prefetch(values + index);
  }

  void push_back(T value) {
    if (size_ == capacity_) make_room(1);
    data_[size_++] = value;
  }

  void append(std::span<const T> values) {
    if (values.empty()) return;
    if (values.size() > capacity_ - size_) make_room(values.size());
    std::memcpy(data_ + size_, values.data(), values.size_bytes());
    size_ += values.size();
  }

  /// Values beyond the old size are not initialized.
  void resize(std::size_t size) {
    reserve(size);
    size_ = size;
  }

  void reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    data_ = static_cast<T*>(reallocate(data_, capacity * sizeof(T)));
    capacity_ = capacity;
  }

 private:
  [[gnu::noinline]] void make_room(std::size_t more) {
    reserve(std::max({size_ + more, capacity_ + capacity_ / 2, std::size_t{64}}));
  }

  // Relaxed, as the values were there before any thread read them.
  const T* if_checked() const { return __atomic_load_n(&data_, __ATOMIC_RELAXED); }

  [[gnu::noinline, gnu::cold]] const T& borrow_one(std::size_t index) const {
    if (borrowed_->check_at(index * sizeof(T))) check_all_borrowed();
    return address()[index];
  }

  [[gnu::noinline, gnu::cold]] const T* check_all_borrowed() const {
    if (!borrowed_) return nullptr;
    T* const values = static_cast<T*>(const_cast<void*>(borrowed_->checked()));
    __atomic_store_n(&data_, values, __ATOMIC_RELAXED);
    return values;
  }

  void swap(Column& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    std::swap(borrowed_, other.borrowed_);
  }

  /// Null until borrowed memory has been checked.
  mutable T* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
  std::shared_ptr<const BorrowedMemory> borrowed_;
};

using Text = Column<char>;

inline std::string_view view(const Text& text) {
  return {text.data(), text.size()};
}

}  // namespace goddag::detail
