// A growable array that reports a lack of memory by its results.
#pragma once

#include <memory>
#include <utility>

#include "core/memory.hpp"

namespace gnomon {

// For sorting integers. With std::less, libc++ would call a function of its run-time library.
struct Ascending {
  template <class T>
  bool operator()(T a, T b) const {
    return a < b;
  }
};

template <class T>
class List {
 public:
  List() = default;
  List(List&& other) noexcept { swap(other); }
  List& operator=(List&& other) noexcept {
    List(std::move(other)).swap(*this);
    return *this;
  }
  List(const List&) = delete;
  List& operator=(const List&) = delete;
  ~List() {
    shrink(0);
    std::free(static_cast<void*>(data_));
  }

  // New elements are value-initialised. Growing may move the others.
  [[nodiscard]] bool resize(size_t size) {
    if (!is_possible_count<T>(static_cast<int64_t>(size))) return false;
    if (size > capacity_ && !reserve(std::max(size, 2 * capacity_))) return false;
    if (size > size_) std::uninitialized_value_construct(end(), data_ + size);
    shrink(size);
    size_ = size;
    return true;
  }

  [[nodiscard]] bool append(T value) {
    if (!resize(size_ + 1)) return false;
    back() = std::move(value);
    return true;
  }

  // Keeps the storage.
  void shrink(size_t size) {
    if (size >= size_) return;
    std::destroy(data_ + size, end());
    size_ = size;
  }

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() const { return data_; }
  T* begin() const { return data_; }
  T* end() const { return data_ + size_; }
  T& operator[](size_t i) const { return data_[i]; }
  T& back() const { return data_[size_ - 1]; }

 private:
  void swap(List& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  bool reserve(size_t capacity) {
    T* larger =
        static_cast<T*>(std::malloc(capacity * sizeof(T)));  // NOLINT(bugprone-sizeof-expression)
    if (larger == nullptr) return false;
    std::uninitialized_move(begin(), end(), larger);
    std::destroy(begin(), end());
    std::free(static_cast<void*>(std::exchange(data_, larger)));
    capacity_ = capacity;
    return true;
  }

  T* data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

}  // namespace gnomon
