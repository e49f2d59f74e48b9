#include "oracles/core/warnings/stacks.hpp"

#include <pthread.h>

#include <array>
#include <cstring>
#include <future>

#include "syntax/limits.hpp"
#include "syntax/stack_observer.hpp"

namespace matchsmith::core::oracles {
namespace {

constexpr std::size_t stack_guard_bytes = std::size_t{128} << 10U;
// `ensure_stack` keeps a quarter of it free, which is where the lowest tripwire lies.
constexpr std::size_t watched_stack_bytes = std::size_t{16} << 20U;

// Every call writes a return address, so a recursion with smaller frames cannot step over this.
constexpr auto tripwire_paint = [] {
  std::array<char, 2048> paint{};
  paint.fill('\x5a');
  return paint;
}();

// At each check, paints a band of the stack `reach` bytes further down, and looks at the last one.
class Tripwire final : public StackObserver {
 public:
  Tripwire(StackUse use, std::size_t reach) : use_(use), reach_(reach) {}

  void checked(char* place) override {
    inspect();
    if (band_ != nullptr && place < band_) is_tripped_ = true;
    band_ = place - reach_ - tripwire_paint.size();
    if (use_ == StackUse::Writes) std::memcpy(band_, tripwire_paint.data(), tripwire_paint.size());
  }

  void stopped() override {
    inspect();
    band_ = nullptr;
  }

  [[nodiscard]] bool is_tripped() const { return is_tripped_; }

 private:
  void inspect() {
    if (band_ == nullptr || use_ != StackUse::Writes) return;
    if (std::memcmp(band_, tripwire_paint.data(), tripwire_paint.size()) != 0) is_tripped_ = true;
  }

  StackUse use_;
  std::size_t reach_;
  char* band_ = nullptr;
  bool is_tripped_ = false;
};

}  // namespace

// Only pthreads can choose a stack's size.
void on_stack_of(std::size_t bytes, const std::function<void()>& work) {
  std::packaged_task<void()> task(work);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, bytes);
  pthread_attr_setguardsize(&attributes, stack_guard_bytes);
  const auto run = [](void* argument) -> void* {
    (*static_cast<std::packaged_task<void()>*>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, run, &task);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw LimitReached("cannot start a thread");
  pthread_join(thread, nullptr);
  task.get_future().get();
}

bool can_watch_stack() {
#if defined(__SANITIZE_ADDRESS__)
  return false;
#elif defined(__has_feature)
  return __has_feature(address_sanitizer) == 0;
#else
  return true;
#endif
}

bool outruns_checks(const std::function<void()>& work, StackUse use, std::size_t reach) {
  bool outruns = false;
  on_stack_of(watched_stack_bytes, [&] {
    Tripwire tripwire(use, reach);
    try {
      ensure_stack();
      work();
      ensure_stack();
    } catch (const LimitReached&) {
      // The tripwire was inspected when this was thrown.
    }
    outruns = tripwire.is_tripped();
  });
  return outruns;
}

}  // namespace matchsmith::core::oracles
