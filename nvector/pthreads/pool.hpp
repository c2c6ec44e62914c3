// Threads that last as long as a vector and its clones. They start when there is first work for
// them, and sleep soon after there is none.
#pragma once

#include <sys/types.h>

#include <atomic>

#include "core/list.hpp"
#include "spread/backend.hpp"

namespace gnomon::nvector {

class Pool : public HeapObject {
 public:
  Pool();
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool();

  // It starts with one owner, and ends with the last.
  void add_owner() { ++owners_; }
  void remove_owner() {
    if (--owners_ == 0) delete this;
  }

  // As Team::run. The caller does whatever no worker has begun, so the call also ends if the pool
  // is busy, if threads cannot be had, or in the child of a fork.
  void run(int count, spread::Task task, void* data);

 private:
  class Worker;

  void hire(size_t count);

  std::atomic<long> owners_{1};
  std::atomic<bool> busy_{false};
  List<std::unique_ptr<Worker>> workers_;
  const pid_t process_;
};

}  // namespace gnomon::nvector
