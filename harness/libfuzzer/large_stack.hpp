// A thread with a large stack that stays for many jobs. libFuzzer must keep the main thread, where
// its timeouts arrive, and ASan keeps a record of every thread that has ever run.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace matchsmith {

class LargeStack {
 public:
  LargeStack();
  ~LargeStack();

  // As on_large_stack. One caller at a time.
  void run(const std::function<void()>& job);

  // Gives back the pages that deep recursions have touched.
  void shrink();

 private:
  void serve();

  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* job_ = nullptr;
  std::exception_ptr thrown_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace matchsmith
