#include "harness/libfuzzer/large_stack.hpp"

#include <utility>

#include "syntax/limits.hpp"

namespace matchsmith {

LargeStack::LargeStack() : thread_([this] { on_large_stack([this] { serve(); }); }) {}

LargeStack::~LargeStack() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_one();
  thread_.join();
}

void LargeStack::run(const std::function<void()>& job) {
  std::unique_lock lock(mutex_);
  job_ = &job;
  changed_.notify_one();
  changed_.wait(lock, [&] { return job_ == nullptr; });
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

void LargeStack::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return job_ != nullptr || stopping_; });
    if (stopping_) return;
    try {
      (*job_)();
    } catch (...) {
      thrown_ = std::current_exception();
    }
    job_ = nullptr;
    changed_.notify_one();
  }
}

}  // namespace matchsmith
