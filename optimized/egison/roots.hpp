// What the C++ stack holds, so that a collection finds it.
//
// Only evaluating and searching collect, and so whatever forces a cell. Allocation does not.
// Nothing moves, and a ready cell never changes, so to keep a value is to keep all that is forced
// within it. Machine's `evaluate`, `force`, `apply`, `operate`, `call_library`, `equal` and `show`,
// and Tensors' `index` and `lift`, keep what they need of their arguments. The callers of the
// others must do so.
#pragma once

#include <tuple>

#include "optimized/egison/tracer.hpp"

namespace matchsmith::egison::optimized {

struct Root {
  const Root* outer;
  void (*trace)(const Root&, Tracer&);
};

struct Roots {
  const Root* innermost = nullptr;
};

// g++ does not always see that the destructor takes the address back.
#if defined(__GNUC__) && __GNUC__ >= 12
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#endif

// Keeps anything that a Tracer takes, until the end of its scope. It refers to a variable, and so
// keeps its latest value, and it copies a temporary.
template <class... Kept>
class Keep : Root {
 public:
  explicit Keep(Roots& roots, Kept&&... kept)
      : Root{roots.innermost, trace_all}, roots_(roots), kept_(std::forward<Kept>(kept)...) {
    roots.innermost = this;
  }
  Keep(const Keep&) = delete;
  Keep& operator=(const Keep&) = delete;
  ~Keep() { roots_.innermost = outer; }

 private:
  static void trace_all(const Root& root, Tracer& tracer) {
    std::apply([&](const auto&... kept) { (tracer(kept), ...); },
               static_cast<const Keep&>(root).kept_);
  }

  Roots& roots_;
  std::tuple<Kept...> kept_;
};

#if defined(__GNUC__) && __GNUC__ >= 12
#pragma GCC diagnostic pop
#endif

template <class... Kept>
Keep(Roots&, Kept&&...) -> Keep<Kept...>;

}  // namespace matchsmith::egison::optimized
