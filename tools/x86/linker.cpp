#include "x86/linker.hpp"

#include <dlfcn.h>

#include <algorithm>

#include "support/suggest.hpp"
#include "support/text.hpp"
#include "x86/fault.hpp"
#include "x86/mnemonics.hpp"
#include "x86/runtime_names.hpp"

namespace lockstep::x86 {
namespace {

/// The collector's own parts, and what only some C libraries have.
constexpr std::string_view linked_elsewhere =
    "cheney copy_vector process_vector validate_vector __isoc99_scanf __isoc23_scanf __assert_fail stdin stdout stderr";

bool is_in_c_library(std::string_view name) {
  if (is_listed(name, linked_elsewhere)) return true;
#ifdef __wasm__
  // There is no library to ask, so these are the names that a compiler's output is likely to use.
  return is_listed(name,
                   "printf fprintf sprintf snprintf puts fputs putchar fflush scanf getchar fgets atoi atol strtol "
                   "malloc calloc realloc free memcpy memmove memset memcmp strlen strcmp abort _exit read write "
                   "abs labs rand time");
#else
  // This program has a C library too, and so can ask it.
  return dlsym(RTLD_DEFAULT, std::string(name).c_str()) != nullptr;
#endif
}

/// macOS writes an underscore before each name from C.
std::string_view in_c(std::string_view label) { return label.substr(label.starts_with('_') ? 1 : 0); }

bool declares(std::string_view c_source, std::string_view name) {
  for (std::size_t at = c_source.find(name, 1); at != std::string_view::npos; at = c_source.find(name, at + 1)) {
    const std::string_view after = c_source.substr(at + name.size());
    const std::size_t next = after.find_first_not_of(' ');
    if ((c_source[at - 1] == ' ' || c_source[at - 1] == '*') && next != std::string_view::npos &&
        (after[next] == '(' || after[next] == ';' || after[next] == '=')) {
      return true;
    }
  }
  return false;
}

}  // namespace

void Linker::define(const std::string& label, std::uint64_t address, Position position) {
  const auto [earlier, is_new] = labels_.emplace(label, Definition{address, position});
  if (is_new || earlier->second.address == address) return;
  throw Fault(Rule::DuplicateLabel,
              {ErrorKind::Assembly, concat("the label ", quote(label), " is defined twice"), position},
              {{"a label may be defined once in the whole file; this is the first", earlier->second.position}});
}

void Linker::use_in_operand(Expression expression, std::uint8_t operand) {
  if (!expression.labels.empty())
    uses_.push_back({std::move(expression), program_.code.size(), operand, Width::Unknown});
}

void Linker::use_in_data(Expression expression, Width width) {
  if (!expression.labels.empty()) uses_.push_back({std::move(expression), program_.data.size(), 0, width});
}

std::uint64_t Linker::address_of_label(const Reference& reference) const {
  if (const auto own = labels_.find(reference.label); own != labels_.end()) return own->second.address;
  const std::string_view name = in_c(reference.label);
  if (const auto* global = std::ranges::find(global_names, name); global != global_names.end()) {
    return address_of(static_cast<Global>(global - global_names.begin()));
  }
  const auto* routine = std::ranges::find(routine_names, name);
  if (routine == routine_names.end()) refuse_missing(reference);
  return runtime_base + instruction_size * static_cast<std::uint64_t>(routine - routine_names.begin());
}

void Linker::refuse_missing(const Reference& reference) const {
  const std::string& label = reference.label;
  if (is_in_c_library(label) || is_in_c_library(in_c(label)) || externals_.contains(label) ||
      declares(own_runtime_, in_c(label))) {
    decline(quote(label) + ", which is not among what the book's runtime offers", reference.position);
  }
  std::vector<std::string_view> known(routine_names.begin(), routine_names.end());
  known.insert(known.end(), global_names.begin(), global_names.end());
  for (const auto& each : labels_) {
    if (each.first.find(':') == std::string::npos) known.emplace_back(each.first);
  }
  refuse(Rule::UndefinedLabel,
         concat("there is no label ", quote(label.substr(0, label.find(':'))), did_you_mean(label, known)),
         reference.position, "a label must be defined in this file or by the runtime; a register starts with `%`");
}

void Linker::mark_function(std::string_view label, std::uint64_t address) {
  constexpr std::size_t longest_name = 100;
  const std::uint64_t place = (address - code_base) / instruction_size;
  if (place >= program_.code.size()) return;
  program_.code[place].starts_function = true;
  program_.functions.emplace(place, label.substr(0, std::min(label.find(':'), longest_name)));
}

void Linker::resolve(const Use& use) {
  const Reference& first = use.expression.labels[0];
  std::uint64_t address = use.expression.number;
  for (const Reference& each : use.expression.labels) address += address_of_label(each);
  if (use.expression.is_intricate) decline("arithmetic on labels, other than adding a number to one", first.position);
  const bool is_in_code = address_of_label(first) - runtime_base < data_base - runtime_base;
  if (is_in_code && use.expression.number != 0) decline("an offset from a label in the code", first.position);

  if (use.data_width != Width::Unknown) {
    for (unsigned i = 0; i < bytes_in(use.data_width); ++i) {
      program_.data[use.index + i] = static_cast<std::uint8_t>(address >> (8 * i));
    }
    return mark_function(first.label, address);
  }
  Instruction& instruction = program_.code[use.index];
  instruction.operands[use.operand].value = address;
  if (instruction.operation != Operation::Jump && instruction.operation != Operation::JumpIf)
    mark_function(first.label, address);
}

void Linker::find_entry() {
  auto main = labels_.find("main");
  if (main == labels_.end()) main = labels_.find("_main");
  if (main == labels_.end()) refuse(Rule::Main, "there is no label `main`", {}, "a program starts at `main`");
  if (!globals_.contains(main->first)) {
    refuse(Rule::Main, "the linker cannot see `main`", main->second.position,
           concat("it needs the line `.globl ", main->first, '`'));
  }
  const std::uint64_t place = (main->second.address - code_base) / instruction_size;
  if (place >= program_.code.size()) {
    refuse(Rule::Main, "`main` is not among the instructions", main->second.position, "put `.text` before it");
  }
  program_.entry = static_cast<Place>(place);
}

void Linker::export_label(const std::string& name) {
  const auto label = labels_.find(name);
  if (label == labels_.end()) return;
  mark_function(name, label->second.address);
  if (name != "exit" && (std::ranges::count(routine_names, name) > 0 || std::ranges::count(global_names, name) > 0)) {
    refuse(Rule::RuntimesLabel, concat("the runtime defines ", quote(name), " too"), label->second.position,
           "a label that is `.globl` needs a name of its own");
  }
}

void Linker::link() {
  for (const std::string& name : globals_) export_label(name);
  for (const Use& use : uses_) resolve(use);
  find_entry();
}

}  // namespace lockstep::x86
