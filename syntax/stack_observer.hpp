// Lets an oracle see where on the stack a pass calls `ensure_stack`. Defined in limits.cpp.
#pragma once

namespace matchsmith {

// While one exists, it is told of the checks on the thread that made it.
class StackObserver {
 public:
  StackObserver();
  StackObserver(const StackObserver&) = delete;
  StackObserver& operator=(const StackObserver&) = delete;
  virtual ~StackObserver();

  // `ensure_stack` found room at this address.
  virtual void checked(char* place) = 0;
  // A `LimitReached` is about to unwind the stack.
  virtual void stopped() = 0;

 private:
  StackObserver* outer_;
};

}  // namespace matchsmith
