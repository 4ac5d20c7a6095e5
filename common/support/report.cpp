#include "support/report.hpp"

#include <algorithm>

#include "support/display_width.hpp"
#include "support/encoding.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {
namespace {

std::string paint(Colour colour, std::string_view style, const std::string& text) {
  return colour == Colour::On ? concat("\x1B[", style, 'm', text, "\x1B[0m") : text;
}

std::string place(const std::string& file, Position position) {
  if (position.line == 0) return printable(file);
  return concat(printable(file), file.empty() ? "" : ":", position.line, ':', position.column);
}

/// Removes up to `count` characters from the front of `text` and returns them.
std::string_view take_characters(std::string_view& text, std::size_t count) {
  std::size_t end = 0;
  for (; end < text.size() && count > 0; --count) end += first_character(text.substr(end)).bytes;
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(end);
  return taken;
}

std::string excerpt(std::string_view text, std::uint32_t first_line, Position position, Colour colour) {
  for (std::uint32_t line = first_line; line < position.line; ++line) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos) return "";
    text.remove_prefix(end + 1);
  }
  text = text.substr(0, text.find('\n'));

  // A generated program may be one enormous line, so show a window around the fault.
  constexpr std::size_t context = 70;
  const std::size_t offset = std::max(position.column, 1U) - 1;
  const std::size_t hidden = offset > context ? offset - context / 2 : 0;
  take_characters(text, hidden);
  const std::string before = concat(hidden > 0 ? "..." : "", printable(take_characters(text, offset - hidden)));
  const std::string from = printable(take_characters(text, context));
  std::string_view shown = from;
  const std::size_t width = std::max<std::size_t>(display_width(take_characters(shown, position.width)), 1);

  std::string number = std::to_string(position.line);
  number.insert(0, 5 - std::min<std::size_t>(number.size(), 5), ' ');
  return concat(number, " | ", before, from, text.empty() ? "" : "...", '\n', std::string(number.size(), ' '), " | ",
                std::string(display_width(before), ' '), paint(colour, "1;31", '^' + std::string(width - 1, '~')),
                '\n');
}

}  // namespace

std::string_view to_string(ErrorKind kind) noexcept {
  switch (kind) {
    case ErrorKind::Syntax: return "syntax";
    case ErrorKind::UnboundVariable: return "unbound-variable";
    case ErrorKind::Type: return "type";
    case ErrorKind::Level: return "level";
    case ErrorKind::Bytecode: return "bytecode";
    case ErrorKind::TooLarge: return "too-large";
    case ErrorKind::Usage: return "usage";
    case ErrorKind::Io: return "io";
    case ErrorKind::Fuel: return "fuel";
    case ErrorKind::Memory: return "memory";
    case ErrorKind::Depth: return "depth";
    case ErrorKind::Overflow: return "overflow";
    case ErrorKind::DivisionByZero: return "division-by-zero";
    case ErrorKind::Bounds: return "bounds";
    case ErrorKind::Arity: return "arity";
    case ErrorKind::Input: return "input";
    case ErrorKind::Throw: return "throw";
    case ErrorKind::Host: return "host";
    case ErrorKind::Interrupted: return "interrupted";
    case ErrorKind::Assembly: return "assembly";
    case ErrorKind::Convention: return "convention";
    case ErrorKind::Undefined: return "undefined";
    case ErrorKind::Address: return "address";
    case ErrorKind::Unsupported: return "unsupported";
    case ErrorKind::Exception: return "exception";
    case ErrorKind::Deadline: return "deadline";
    case ErrorKind::Output: return "output";
    case ErrorKind::Paused: return "paused";
  }
  return "unknown";
}

std::string render_error(const Error& error, std::string_view source, Colour colour, std::uint32_t first_line) {
  std::string out = place(error.file, error.position);
  if (!out.empty()) out = paint(colour, "1", out + ':') + ' ';
  out +=
      concat(paint(colour, "1;31", concat("error[", to_string(error.kind), "]:")), ' ', printable(error.message), '\n');
  if (!source.empty() && error.position.line != 0) {
    if (const auto text = attempt([&] { return decode_text(source); }))
      out += excerpt(*text, first_line, error.position, colour);
  }
  for (const StackFrame& frame : error.stack) {
    out += concat("  in ", printable(frame.function));
    if (frame.called_at.line != 0)
      out += concat(", called at ", place(frame.file.empty() ? error.file : frame.file, frame.called_at));
    if (frame.count > 1) out += concat(" (", frame.count, " times)");
    out += '\n';
  }
  if (error.omitted_calls > 0) out += concat("  and ", counted(error.omitted_calls, "more call"), '\n');
  return out;
}

std::string render_notes(std::span<const Note> notes, const std::string& file, std::string_view source, Colour colour) {
  std::string out;
  for (const Note& note : notes) {
    const bool has_place = note.position.line != 0;
    out += concat(has_place ? paint(colour, "1", place(file, note.position) + ':') + ' ' : "",
                  paint(colour, "1;36", "note:"), ' ', printable(note.message), '\n',
                  has_place ? excerpt(source, 1, note.position, colour) : "");
  }
  return out;
}

std::string to_string(const Error& error, std::string_view source) {
  std::string text = render_error(error, source, Colour::Off);
  text.pop_back();
  return text;
}

}  // namespace lockstep
