// Starting a shell with pipes for its streams, and ending all that it starts.
#pragma once

#include <sys/types.h>

#include <array>
#include <chrono>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "system/files.hpp"
#include "system/process.hpp"

namespace lockstep {

class Child {
 public:
  /// The parameters are the script's `$1`, `$2` and so on. Fails with `io`.
  Child(std::string script, std::vector<std::string> parameters);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// The text must outlive its sending. After the last, the child's input is closed.
  void send(std::string_view text, bool is_last);

  /// Gathers its output until it ends or the time is up, and then kills whatever is left of it.
  ProcessResult finish(std::chrono::duration<double> time_limit);

  /// The same, unless it first writes a zero byte. Then it is left running, and the output before that is its answer.
  ProcessResult await_answer(std::chrono::duration<double> time_limit);

 private:
  struct Pipe {
    Pipe();
    explicit Pipe(std::array<int, 2> ends) : reader(ends[0]), writer(ends[1]) {}

    Descriptor reader;
    Descriptor writer;
  };

  ProcessResult wait(std::chrono::duration<double> time_limit, bool takes_answer);
  bool exchange(ProcessResult& result, bool waits);
  void send_more();
  void end();

  std::unique_lock<std::mutex> starting_;  ///< First, as it must be held while the pipes are made.
  Pipe input_;
  Pipe output_;
  Pipe errors_;
  std::string_view unsent_;
  bool is_last_input_ = false;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  pid_t id_ = 0;
};

}  // namespace lockstep
