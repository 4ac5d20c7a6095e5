#include "engine/environment.hpp"

#include <algorithm>

#include "bytecode/module.hpp"
#include "support/failure.hpp"
#include "support/fixnum.hpp"
#include "support/host_guard.hpp"
#include "support/text.hpp"

namespace lockstep {
namespace {

std::int64_t unwrap(const Result<std::int64_t>& result) {
  if (!result) fail(without_place(result.error()));
  return *result;
}

/// Past a screenful the depth is written as a number, or a deep trace would be quadratic in size.
std::string indentation(std::size_t depth) {
  constexpr std::size_t deepest = 30;
  return depth <= deepest ? std::string(2 * depth, ' ') : concat(std::string(2 * deepest, ' '), '[', depth, "] ");
}

}  // namespace

std::int64_t Environment::read() const {
  if (!on_read) fail(ErrorKind::Input, "there is no input to read");
  const std::int64_t value = unwrap(guard_host("read", on_read));
  if (!is_fixnum(value)) fail(ErrorKind::Input, out_of_range(concat("the input ", value)));
  return value;
}

std::string Environment::read_line() const {
  if (on_read_line) return value_or_throw(guard_host("input", on_read_line));
  if (!on_read) return "";
  const Result<std::int64_t> integer = guard_host("read", on_read);
  return !integer && integer.error().kind == ErrorKind::Input ? "" : concat(unwrap(integer), '\n');
}

void Environment::print(std::string_view line, Meter& meter) const {
  meter.count_output(line.size() + 1);
  print(line);
  meter.check_interrupt();
}

void Environment::print(std::string_view line) const {
  if (on_print) {
    guard_host("print", [&] { on_print(line); });
  } else if (on_write) {
    on_write(Stream::Output, concat(line, '\n'));
  }
}

std::int64_t Environment::call(const HostSignature& signature, std::span<const std::int64_t> arguments) const {
  return unwrap(try_call(signature, arguments));
}

Result<std::int64_t> Environment::try_call(const HostSignature& signature,
                                           std::span<const std::int64_t> arguments) const {
  const auto found = std::ranges::find_if(
      host_functions, [&](const Definition& each) { return each.signature.name == signature.name; });
  if (found == host_functions.end()) {
    fail(ErrorKind::UnboundVariable, concat("the host has not defined ", quote(signature.name)));
  }
  if (found->signature != signature || bc::has_any_type(signature)) {
    fail(ErrorKind::Type, concat("the host's ", quote(signature.name), " has other types than the program expects"));
  }
  const Result<std::int64_t> result = guard_host(signature.name, [&] { return found->function(arguments); });
  if (!result) return result.error();
  const std::int64_t value = *result;
  if (signature.result != HostType::Integer) return value != 0 ? 1 : 0;
  if (!is_fixnum(value)) {
    fail(ErrorKind::Overflow, out_of_range(concat(quote(signature.name), " gave ", value, ", which")));
  }
  return value;
}

void Environment::trace_call(std::size_t depth, std::string_view function,
                             std::span<const std::string> arguments) const {
  std::string line = concat(indentation(depth), printable(function), '(');
  for (const std::string& argument : arguments) line += concat(&argument == arguments.data() ? "" : ", ", argument);
  on_trace(line + ')');
}

void Environment::trace_result(std::size_t depth, std::string_view result) const {
  on_trace(concat(indentation(depth), "=> ", result));
}

void Environment::trace_catch(std::size_t depth, std::string_view caught) const {
  on_trace(concat(indentation(depth), "caught ", caught));
}

void check_fixnums(std::span<const std::int64_t> arguments) {
  for (const std::int64_t argument : arguments) {
    if (!is_fixnum(argument)) fail(ErrorKind::Usage, out_of_range(concat("the argument ", argument)));
  }
}

void check_arguments(std::span<const std::int64_t> arguments, std::size_t expected) {
  if (arguments.size() != expected) {
    fail(ErrorKind::Usage, wrong_count("the program", counted(expected, "argument"), arguments.size()));
  }
  check_fixnums(arguments);
}

}  // namespace lockstep
