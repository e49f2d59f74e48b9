#include "harness/worker/worker.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <utility>
#include <vector>

namespace matchsmith {

struct Stage {
  using Word = std::array<char, 64>;
  Word oracle;
  Word choice;
};

namespace {

// How far a worker may run ahead of the one that the parent is waiting for.
constexpr std::size_t largest_backlog = std::size_t{2} << 20U;

void put(Stage::Word& word, std::string_view text) {
  word.at(text.copy(word.data(), word.size() - 1)) = 0;
}

std::string text_of(const Stage::Word& word) {
  return {word.data(), strnlen(word.data(), word.size())};
}

std::shared_ptr<Stage> shared_stage() {
  void* page =
      mmap(nullptr, sizeof(Stage), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) system_failure("cannot start a worker");
  return {new (page) Stage{}, [](Stage* stage) { munmap(stage, sizeof(Stage)); }};
}

[[noreturn]] void be_child(pid_t parent, const std::function<void()>& work) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(0);
  // Ctrl-C is for the parent, which ends its workers itself.
  signal(SIGINT, SIG_IGN);
  signal(SIGTERM, SIG_IGN);
  signal(SIGPROF, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  try {
    work();
  } catch (...) {
    std::abort();
  }
  _exit(0);
}

}  // namespace

void Inside::begin_case() {
  listener()(preparation, "");
  itimerval timer{};
  timer.it_value = {time_limit_.count() / 1000, time_limit_.count() % 1000 * 1000};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

StageListener Inside::listener() {
  return [this](std::string_view oracle, std::string_view choice) {
    put(stage_.oracle, oracle);
    put(stage_.choice, choice);
  };
}

Worker::Worker(const std::function<void(Inside&)>& work, Duration time_limit)
    : time_limit_(time_limit), stage_(shared_stage()) {
  // It may die before it begins a case.
  put(stage_->oracle, preparation);
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    system_failure("cannot start a worker");
  }
  channel_ = Channel(Descriptor(ends[0]));
  Channel far_end{Descriptor(ends[1])};
  const pid_t parent = getpid();
  child_ = fork();
  if (child_ < 0) system_failure("cannot start a worker");
  if (child_ > 0) return;
  channel_ = Channel();
  Inside inside(far_end, *stage_, time_limit);
  be_child(parent, [&] { work(inside); });
}

Worker::~Worker() { end(); }

void Worker::end() {
  if (child_ <= 0) return;
  // One that has closed its channel is already exiting, and keeps its own status.
  kill(child_, SIGKILL);
  // If it leads a group, its own children go with it.
  kill(-child_, SIGKILL);
  // A status that cannot be had must not pass for a good one.
  status_ = W_EXITCODE(EXIT_FAILURE, 0);
  while (waitpid(child_, &status_, 0) < 0 && errno == EINTR) continue;
  child_ = 0;
}

Disagreement Worker::post_mortem() {
  end();
  const int status = status_;
  Disagreement death{.oracle = text_of(stage_->oracle), .choice = text_of(stage_->choice)};
  if (!channel_.closed() || (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF)) {
    death.kind = failure_kinds::timeout;
    death.expected = "an answer";
    death.actual =
        fmt::format("none within {:g} s", static_cast<double>(time_limit_.count()) / 1000);
    return death;
  }
  death.kind = failure_kinds::crash;
  death.expected = "no crash";
  death.actual = WIFSIGNALED(status)
                     ? fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)))
                     : fmt::format("exit status {}", WEXITSTATUS(status));
  return death;
}

std::chrono::nanoseconds Wait::so_far() {
  const auto before = std::exchange(asked_, std::chrono::steady_clock::now());
  return total_ += std::min<std::chrono::nanoseconds>(asked_ - before, Duration(200));
}

bool Worker::is_stuck(Wait& wait) const {
  // The margin is for a machine so busy that the worker gets a twentieth of a core.
  return time_limit_ > Duration(0) && wait.so_far() > 20 * time_limit_;
}

void Worker::await(const std::function<bool()>& give_up) {
  for (Wait wait; !channel_.has_message() && !channel_.closed() && !is_stuck(wait);) {
    if (give_up && give_up()) throw GaveUp{};
    listen({this});
  }
}

bool Worker::listen(const std::vector<Worker*>& workers, Duration wait) {
  std::vector<pollfd> wanted;
  for (const Worker* worker : workers) {
    const Channel& channel = worker->channel_;
    const bool rests =
        channel.closed() || (channel.backlog() > largest_backlog && channel.has_message());
    wanted.push_back({rests ? -1 : channel.descriptor(), POLLIN, 0});
  }
  if (poll(wanted.data(), wanted.size(), static_cast<int>(wait.count())) <= 0) return false;
  for (std::size_t i = 0; i < workers.size(); ++i) {
    if (wanted[i].revents != 0) workers[i]->channel_.fill();
  }
  return true;
}

std::optional<std::string> in_worker(const std::function<std::string()>& work, Duration time_limit,
                                     const std::function<bool()>& give_up) {
  Worker worker(
      [&](Inside& inside) {
        inside.begin_case();
        inside.channel().send(work());
      },
      time_limit);
  worker.await(give_up);
  return worker.channel().take();
}

}  // namespace matchsmith
