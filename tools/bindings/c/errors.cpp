#include <algorithm>

#include "wrappers.hpp"

using namespace lockstep;
using namespace lockstep::c;

namespace {

/// For when no other can be made. It is never changed or freed.
lockstep_error no_memory{out_of_memory()};

template <typename Make>
lockstep_error* made_by(const Make& make) noexcept {
  try {
    return new lockstep_error{make()};
  } catch (...) {
    return current_error();
  }
}

const Error& error_of(const lockstep_error* error) {
  static const lockstep_error missing{{ErrorKind::Usage, "no error"}};
  return (error != nullptr ? *error : missing).error;
}

}  // namespace

lockstep_error* lockstep::c::current_error() noexcept {
  try {
    try {
      throw;
    } catch (const Failure& failure) {
      return new lockstep_error{failure.error};
    } catch (const std::logic_error& misuse) {
      return new lockstep_error{{ErrorKind::Usage, misuse.what()}};
    }
  } catch (...) {
    return &no_memory;
  }
}

lockstep_error* lockstep_error_raise(const char* class_name, const char* base, const char* message) {
  return made_by([&] {
    return Error::raise(std::string(text_of(class_name, "the class")), message != nullptr ? message : "",
                        base != nullptr ? std::vector<std::string>{base} : std::vector<std::string>());
  });
}

lockstep_error* lockstep_error_stop(const char* message) {
  return made_by([&] { return Error(ErrorKind::Host, message != nullptr ? message : ""); });
}

lockstep_error* lockstep_error_pause() { return made_by(Error::pause); }

void lockstep_error_free(lockstep_error* error) {
  if (error != &no_memory) delete error;
}

const char* lockstep_error_kind(const lockstep_error* error) {
  return to_string(error_of(error).kind)
      .data();  // NOLINT(bugprone-suspicious-stringview-data-usage): each is a literal
}

const char* lockstep_error_message(const lockstep_error* error) { return error_of(error).message.c_str(); }

lockstep_place lockstep_error_place(const lockstep_error* error) {
  const Error& found = error_of(error);
  return {found.file.c_str(), found.position.line, found.position.column};
}

const char* lockstep_error_class(const lockstep_error* error) {
  const std::optional<ScriptException>& exception = error_of(error).exception;
  return exception ? exception->class_name.c_str() : nullptr;
}

const char* lockstep_error_text(const lockstep_error* error) {
  const std::optional<ScriptException>& exception = error_of(error).exception;
  return exception ? exception->message.c_str() : nullptr;
}

bool lockstep_error_is(const lockstep_error* error, const char* class_name) {
  const std::optional<ScriptException>& exception = error_of(error).exception;
  if (!exception || class_name == nullptr) return false;
  return exception->class_name == class_name || std::ranges::count(exception->bases, std::string_view(class_name)) > 0;
}

const char* lockstep_error_call(const lockstep_error* error, size_t index, lockstep_place* called_at) {
  const Error& found = error_of(error);
  if (index >= found.stack.size()) return nullptr;
  const StackFrame& frame = found.stack[index];
  if (called_at != nullptr)
    *called_at = {(frame.file.empty() ? found.file : frame.file).c_str(), frame.called_at.line, frame.called_at.column};
  return frame.function.c_str();
}

lockstep_value* lockstep_error_show(const lockstep_error* error, const char* source, size_t size) {
  return guarded(nullptr, [&] {
    return owned(to_string(error_of(error), text_of(source, source != nullptr ? size : 0, "the source")));
  });
}

const lockstep_error* lockstep_error_next(const lockstep_error* error) {
  return error != nullptr ? error->next.get() : nullptr;
}
