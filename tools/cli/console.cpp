#include "cli/console.hpp"

#include <unistd.h>

#include "support/failure.hpp"
#include "support/text.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/format.hpp"
#include "system/settings.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {
namespace {

std::string json_position(Position position) {
  if (position.line == 0) return R"("line":null,"column":null)";
  return formatted(R"("line":{},"column":{})", position.line, position.column);
}

std::string notes_as_json(std::span<const Note> notes) {
  std::string items;
  for (const Note& note : notes) {
    items += formatted(R"({}{{"message":{},{}}})", items.empty() ? "" : ",", json_string(note.message),
                       json_position(note.position));
  }
  return notes.empty() ? "" : concat(R"(,"notes":[)", items, ']');
}

std::string error_as_json(const Error& error, std::span<const Note> notes) {
  std::string stack;
  for (const StackFrame& frame : error.stack) {
    stack += formatted(R"({}{{"function":{},{}{},"count":{}}})", stack.empty() ? "" : ",", json_string(frame.function),
                       frame.file.empty() ? "" : concat(R"("file":)", json_string(frame.file), ','),
                       json_position(frame.called_at), frame.count);
  }
  const std::uint32_t width = error.position.width;
  return formatted(R"({{"kind":"{}","message":{},"file":{},{},"width":{},"stack":[{}],"omitted_calls":{}{}}})"
                   "\n",
                   to_string(error.kind), json_string(error.message),
                   error.file.empty() ? "null" : json_string(error.file), json_position(error.position),
                   width == 0 || width == UINT32_MAX ? "null" : std::to_string(width), stack, error.omitted_calls,
                   notes_as_json(notes));
}

bool takes_escapes(int descriptor) { return isatty(descriptor) != 0 && environment_variable("TERM") != "dumb"; }

}  // namespace

Console::Console()
    : input_([this](std::string& bytes) {
        flush();  // What was printed may be a prompt.
        return read_some(STDIN_FILENO, "standard input", bytes);
      }),
      is_interactive_(isatty(STDOUT_FILENO) != 0) {}

void Console::add_flags(Flags& flags) {
  flags.choice("--error-format", {"text", "json"}, "With json, each error is one line of JSON", error_format_);
  flags.choice("--color", {"auto", "always", "never"}, "auto is on for a terminal, unless NO_COLOR is set", colours_);
}

void Console::write(int descriptor, std::string_view text) {
  constexpr std::size_t buffer_size = std::size_t{64} << 10;
  if (std::exchange(shows_progress_, false)) write(STDERR_FILENO, "\r\x1B[K");
  if (descriptor != buffered_descriptor_) flush();
  buffered_descriptor_ = descriptor;
  buffer_ += text;
  if (is_interactive_ || buffer_.size() >= buffer_size) flush();
}

void Console::note(std::string_view text) { err(concat("note: ", text, '\n')); }

void Console::flush() {
  write_all(buffered_descriptor_, buffered_descriptor_ == STDOUT_FILENO ? "standard output" : "standard error",
            std::exchange(buffer_, ""));
}

void Console::progress(std::string_view status) {
  if (!takes_escapes(STDERR_FILENO)) return;
  err(status);
  flush();
  shows_progress_ = true;
}

void Console::report(const Error& error, std::span<const Note> notes) {
  const auto try_writing = [&](const Error& each, std::span<const Note> its_notes) {
    return attempt([&] {
      const std::string* imported = imports ? imports->source_of(each.file) : nullptr;
      err(reports_json() ? error_as_json(each, its_notes)
                         : render_error(each, imported != nullptr ? *imported : source, colour_of(STDERR_FILENO),
                                        source_first_line) +
                               render_notes(its_notes, each.file, source, colour_of(STDERR_FILENO)));
      flush();
      return true;
    });
  };
  if (const auto written = try_writing(error, notes); !written && try_writing(error, notes)) {
    static_cast<void>(try_writing(written.error(), {}));
  }
}

Colour Console::colour_of(int descriptor) const {
  const bool suits = takes_escapes(descriptor) && environment_variable("NO_COLOR").empty();
  return colours_ == Colours::Always || (colours_ == Colours::Auto && suits) ? Colour::On : Colour::Off;
}

Colour Console::output_colour() const { return colour_of(STDOUT_FILENO); }

Environment Console::environment(const Limits& limits) {
  Environment environment;
  environment.limits = limits;
  environment.interrupt = &interrupt_requested();
  environment.use_system_clock_and_seeds();
  environment.sleeping = Sleeping::Real;
  environment.on_read = [this] { return input_.next(); };
  environment.on_print = [this](std::string_view line) { out(concat(line, '\n')); };
  environment.on_read_line = [this] { return input_.next_line(); };
  environment.on_write = [this](Stream stream, std::string_view text) {
    stream == Stream::Output ? out(text) : err(text);
    if (stream == Stream::Errors || text.empty()) flush();
  };
  return environment;
}

int exit_code(const Error& error, bool was_running) {
  const ErrorKind kind = error.kind;
  if (kind == ErrorKind::Interrupted) return 130;
  if (is_limit(kind)) return 3;
  if (kind == ErrorKind::Usage || kind == ErrorKind::Io) return 2;
  if (kind == ErrorKind::Unsupported && error.file.empty()) return 2;  // No program is at fault.
  const bool is_refusal = kind == ErrorKind::Syntax || kind == ErrorKind::Level || kind == ErrorKind::Bytecode ||
                          kind == ErrorKind::TooLarge || kind == ErrorKind::Assembly;
  const bool is_either =
      kind == ErrorKind::Type || kind == ErrorKind::UnboundVariable || kind == ErrorKind::Unsupported;
  return is_refusal || (is_either && !was_running) ? 1 : 255;
}

}  // namespace lockstep::cli
