#include "nvector/pthreads/pool.hpp"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <csignal>

namespace gnomon::nvector {

// A counting semaphore. macOS has no unnamed ones of its own.
class Bell {
 public:
  Bell() = default;
  Bell(const Bell&) = delete;
  Bell& operator=(const Bell&) = delete;

  void ring() {
    pthread_mutex_lock(&mutex_);
    ++rings_;
    pthread_cond_signal(&condition_);
    pthread_mutex_unlock(&mutex_);
  }

  void wait() {
    pthread_mutex_lock(&mutex_);
    while (rings_ == 0) pthread_cond_wait(&condition_, &mutex_);
    --rings_;
    pthread_mutex_unlock(&mutex_);
  }

  // This is no destructor because in the child of a fork it would wait for the parent's sleeper.
  void destroy() {
    pthread_cond_destroy(&condition_);
    pthread_mutex_destroy(&mutex_);
  }

 private:
  pthread_mutex_t mutex_ = PTHREAD_MUTEX_INITIALIZER;
  pthread_cond_t condition_ = PTHREAD_COND_INITIALIZER;
  int rings_ = 0;
};

namespace {

// The new thread blocks all signals, which leaves them to the program's own threads.
bool start_thread(pthread_t& thread, void* (*function)(void*), void* argument) {
#ifdef _WIN32
  return pthread_create(&thread, nullptr, function, argument) == 0;
#else
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const int result = pthread_create(&thread, nullptr, function, argument);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return result == 0;
#endif
}

}  // namespace

class Pool::Worker : public HeapObject {
 public:
  bool start() {
    const auto run = [](void* self) -> void* {
      static_cast<Worker*>(self)->serve();
      return nullptr;
    };
    return start_thread(thread_, run, this);
  }

  void stop() {
    announce(State::kStopped);
    pthread_join(thread_, nullptr);
    bell_.destroy();
  }

  void offer(spread::Task task, void* data, int index) {
    job_ = {task, data, index};
    announce(State::kOffered);
  }

  // Does the job here, unless the thread has begun it.
  void help() {
    State offered = State::kOffered;
    if (state_.compare_exchange_strong(offered, State::kIdle)) job_.task(job_.data, job_.index);
  }

  void wait() const {
    while (state_ != State::kIdle) sched_yield();
  }

 private:
  enum class State { kIdle, kOffered, kTaken, kStopped };

  void announce(State state) {
    state_ = state;
    if (sleeps_.exchange(false)) bell_.ring();
  }

  void serve() {
    // The next pass of a step comes sooner than a sleeper wakes.
    constexpr int kPatience = 300;
    for (int waited = 0;; ++waited) {
      State state = state_;
      if (state == State::kStopped) return;
      if (state == State::kOffered && state_.compare_exchange_strong(state, State::kTaken)) {
        job_.task(job_.data, job_.index);
        state_ = State::kIdle;
        waited = 0;
      } else if (waited < kPatience) {
        sched_yield();
      } else {
        sleeps_ = true;
        // If something came in between and has rung already, that ring is taken too.
        if (state_ == State::kIdle || !sleeps_.exchange(false)) bell_.wait();
        waited = 0;
      }
    }
  }

  struct Job {
    spread::Task task;
    void* data;
    int index;
  };

  std::atomic<State> state_{State::kIdle};
  std::atomic<bool> sleeps_{false};
  Job job_{};
  Bell bell_;
  pthread_t thread_{};
};

Pool::Pool() : process_(getpid()) {}

Pool::~Pool() {
  if (getpid() != process_) return;  // the threads are the parent's
  for (const auto& worker : workers_) worker->stop();
}

void Pool::hire(size_t count) {
  while (workers_.size() < count && getpid() == process_) {
    std::unique_ptr<Worker> worker(new Worker);
    if (worker == nullptr || !workers_.append(std::move(worker))) return;
    if (!workers_.back()->start()) return workers_.shrink(workers_.size() - 1);
  }
}

void Pool::run(int count, spread::Task task, void* data) {
  const bool is_ours = !busy_.exchange(true);
  std::span<std::unique_ptr<Worker>> helpers;
  if (is_ours) {
    hire(count - 1);
    helpers = {workers_.data(), std::min<size_t>(workers_.size(), count - 1)};
  }
  int next = 1;
  for (const auto& helper : helpers) helper->offer(task, data, next++);
  task(data, 0);
  while (next < count) task(data, next++);
  for (const auto& helper : helpers) helper->help();
  for (const auto& helper : helpers) helper->wait();
  if (is_ours) busy_ = false;
}

}  // namespace gnomon::nvector
