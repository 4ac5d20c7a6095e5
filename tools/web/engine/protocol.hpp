// The page's questions, and their answers, as JSON. tools/web/page/engine/protocol.ts has the same shapes as types.
#pragma once

#include <string>

#include "web/engine/recording.hpp"

namespace lockstep::web {

class Responder {
 public:
  /// `write` receives a running program's output.
  explicit Responder(Write write) : write_(std::move(write)) {}

  /// `bytes` is the program. The answer is `{"answer": ...}`, or `{"problem": ...}` if the program is refused.
  std::string respond(std::string_view request, std::string bytes);

 private:
  Recording& recording_of(const Job& job, const Fields& fields);

  Write write_;
  // The latest is kept, as one step follows another.
  std::unique_ptr<Recording> recording_;
  Fields recorded_fields_;
  std::string recorded_bytes_;
};

}  // namespace lockstep::web
