#include "x86/linker.hpp"

#include <algorithm>

#include "support/suggest.hpp"
#include "support/text.hpp"
#include "x86/fault.hpp"
#include "x86/mnemonics.hpp"
#include "x86/runtime_names.hpp"

namespace lockstep::x86 {
namespace {

/// macOS writes an underscore before each name from C.
std::string_view in_c(std::string_view label) { return label.substr(label.starts_with('_') ? 1 : 0); }

bool is_defined_by_runtime(std::string_view name) {
  return (name != "exit" && std::ranges::count(routine_names, name) > 0) || std::ranges::count(global_names, name) > 0;
}

bool is_transfer(Operation operation) {
  return operation == Operation::Jump || operation == Operation::JumpIf || operation == Operation::Call;
}

Width immediate_width(const Instruction& instruction) {
  const bool is_count =
      instruction.operation >= Operation::ShiftLeft && instruction.operation <= Operation::RotateRight;
  return is_count ? Width::Byte : instruction.width;
}

}  // namespace

void Linker::define(const std::string& label, const Definition& definition) {
  const auto [found, is_new] = labels_.emplace(label, definition);
  if (is_new) return;
  const Definition& first = found->second;
  if (first.kind == Definition::Kind::Constant) decline("a label with the name of a constant", definition.position);
  if (first.kind != definition.kind || first.address != definition.address || first.stretch != definition.stretch) {
    throw Fault(Rule::DuplicateLabel,
                {ErrorKind::Assembly, concat("the label ", quote(label), " is defined twice"), definition.position},
                {{"a label may be defined once in the whole file; this is the first", first.position}});
  }
  cautions_.add(Caution::RepeatedLabel,
                quote(label) + " is defined twice at one address, which GNU as takes, but macOS refuses",
                definition.position);
}

bool Linker::is_common(std::string_view label) const {
  const auto found = labels_.find(label);
  return found != labels_.end() && found->second.kind == Definition::Kind::Common;
}

void Linker::use_in_operand(Expression expression, std::uint8_t operand) {
  if (!expression.labels.empty())
    uses_.push_back({std::move(expression), program_.code.size(), operand, Width::Unknown});
}

void Linker::use_in_data(Expression expression, Width width) {
  if (!expression.labels.empty()) uses_.push_back({std::move(expression), program_.data.size(), 0, width});
}

Usage Linker::usage_in(const Use& use) const {
  if (use.data_width != Width::Unknown) return Usage::Address;
  const Instruction& instruction = program_.code[use.index];
  if (instruction.operands[use.operand].is_memory())
    return instruction.operation == Operation::LoadAddress ? Usage::Address : Usage::Contents;
  return is_transfer(instruction.operation) ? Usage::Call : Usage::Address;
}

std::uint64_t Linker::address_of_label(const Reference& reference, Usage usage) {
  if (const auto own = labels_.find(reference.label); own != labels_.end()) return own->second.address;
  const std::string_view name = in_c(reference.label);
  // Linux has an `_exit` too.
  if (reference.label.starts_with('_') != is_for_macos() && reference.label != "_exit") {
    cautions_.add(Caution::MixedUnderscores,
                  concat("a linker would not find ", quote(reference.label),
                         ": on macOS `main` and the runtime's names all start with `_`, and on Linux none does"),
                  reference.position);
  }
  if (const auto* global = std::ranges::find(global_names, name); global != global_names.end()) {
    return address_of(static_cast<Global>(global - global_names.begin()));
  }
  const auto* routine = std::ranges::find(routine_names, name);
  if (routine == routine_names.end()) refuse_missing(reference, usage);
  return runtime_base + instruction_size * static_cast<std::uint64_t>(routine - routine_names.begin());
}

void Linker::refuse_missing(const Reference& reference, Usage usage) const {
  const std::string& label = reference.label;
  if (is_listed(label, ".text .data .bss .rodata")) decline("a section's name as an address", reference.position);
  const auto is_elsewhere = [&](std::string_view name) {
    return is_in_c_library(name, usage) || is_offered_by(own_runtime_, name, usage);
  };
  if (is_elsewhere(label) || is_elsewhere(in_c(label)) || externals_.contains(label) || weak_.contains(label)) {
    decline(quote(label) + ", which is not among what the book's runtime offers", reference.position);
  }
  std::vector<std::string_view> known(routine_names.begin(), routine_names.end());
  known.insert(known.end(), global_names.begin(), global_names.end());
  for (const auto& each : labels_) {
    if (each.first.find(':') == std::string::npos) known.emplace_back(each.first);
  }
  const std::string hint =
      is_register_name('%' + label) ? concat("; did you mean `%", label, "`?") : did_you_mean(label, known);
  refuse(Rule::UndefinedLabel, concat("there is no label ", quote(label.substr(0, label.find(':'))), hint),
         reference.position,
         usage == Usage::Contents
             ? "a bare name is read as a label; each variable needs a place on the stack, or a register, which starts "
               "with `%`"
             : "a label must be defined in this file or by the runtime; a register starts with `%`");
}

/// A position-independent executable does not know its own addresses until it is loaded.
void Linker::check_absolute_address(const Use& use) {
  const auto& [label, position] = use.expression.labels[0];
  Width room = use.data_width;
  if (room == Width::Quad) return;  // The loader fills these in.
  if (room == Width::Unknown) {
    const Instruction& instruction = program_.code[use.index];
    const Operand& operand = instruction.operands[use.operand];
    const bool is_shared = label == "exit" && !labels_.contains(label);  // It is in the C library.
    if (usage_in(use) == Usage::Call || (operand.is_from_rip && !is_shared)) return;
    room = operand.is_memory() ? Width::Long : immediate_width(instruction);
  }
  const std::string name = quote(label.substr(0, label.find(':')));
  if (room < Width::Long) {
    refuse(Rule::NarrowAddress, concat("the address of ", name, " does not fit in ", bits_in(room), " bits"), position,
           "an address needs 32 bits at least");
  }
  cautions_.add(Caution::AbsoluteAddress,
                concat("this needs the absolute address of ", name,
                       ", so it may link only with `gcc -no-pie`; the usual form is label(%rip)"),
                position);
}

/// The instruction's form was checked before this constant had a value.
void Linker::check_late_constant(const Use& use, std::uint64_t value) const {
  if (use.data_width != Width::Unknown || value + 0x8000'0000 <= 0xFFFF'FFFF) return;
  const Instruction& instruction = program_.code[use.index];
  if (instruction.operands[use.operand].is_immediate() && instruction.width != Width::Quad) return;
  if (instruction.operation == Operation::Move && instruction.target().is_register()) return;
  const auto& [label, position] = use.expression.labels[0];
  refuse(Rule::WideOffset, quote(label) + " does not fit in 32 bits", position,
         "only a move to a register takes a number outside -2147483648 to 2147483647");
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
  const Usage usage = usage_in(use);
  std::uint64_t address = use.expression.number;
  for (const Reference& each : use.expression.labels) address += address_of_label(each, usage);
  if (use.expression.is_intricate) decline("arithmetic on labels, other than adding a number to one", first.position);
  const auto own = labels_.find(first.label);
  const bool is_constant = own != labels_.end() && own->second.kind == Definition::Kind::Constant;
  is_constant ? check_late_constant(use, address) : check_absolute_address(use);
  const bool is_in_code = address - use.expression.number - runtime_base < data_base - runtime_base;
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
  auto main = labels_.find(is_for_macos() ? "_main" : "main");
  if (main == labels_.end()) main = labels_.find("_main");
  if (main == labels_.end()) refuse(Rule::Main, "there is no label `main`", {}, "a program starts at `main`");
  if (!globals_.contains(main->first)) {
    refuse(Rule::Main, "the linker cannot see `main`", main->second.position,
           concat("it needs the line `.globl ", main->first, '`'));
  }
  const std::uint64_t place = (main->second.address - code_base) / instruction_size;
  if (place >= program_.code.size()) {
    // This links, and then crashes.
    throw Fault(Rule::Main, {ErrorKind::Address, "`main` is not among the instructions", main->second.position},
                {{"put `.text` before it"}});
  }
  program_.entry = static_cast<Place>(place);
}

void Linker::export_label(const std::string& name) {
  const auto label = labels_.find(name);
  if (label == labels_.end()) return;
  mark_function(name, label->second.address);
  const Position position = label->second.position;
  const std::string_view c_name = is_for_macos() ? in_c(name) : name;
  if (is_defined_by_runtime(c_name) && !is_common(name)) {
    if (weak_.contains(name)) decline("a weak label that the runtime overrides", position);
    refuse(Rule::RuntimesLabel, concat("the runtime defines ", quote(name), " too"), position,
           "a label that is `.globl` needs a name of its own");
  }
  const bool is_start_up = !is_for_macos() && is_listed(name, "_start _init _fini");
  if (is_start_up || is_listed(c_name, "process_vector validate_vector")) {
    cautions_.add(Caution::TakenName,
                  concat(is_start_up ? "gcc's start-up code defines " : "some versions of runtime.c define ",
                         quote(name), " too, and a linker refuses two; give it another name"),
                  position);
  }
}

void Linker::check_hidden_globals() {
  for (const std::string_view name : global_names) {
    const auto own = labels_.find(concat(is_for_macos() ? "_" : "", name));
    if (own == labels_.end()) continue;
    cautions_.add(Caution::HiddenGlobal,
                  concat("this hides the runtime's ", quote(name), ", so `initialize` and `collect` will not set it"),
                  own->second.position);
  }
}

void Linker::link() {
  for (const std::string& name : globals_) export_label(name);
  for (const Use& use : uses_) resolve(use);
  for (const Reference& each : mentions_) {
    if (!labels_.contains(each.label)) refuse_missing(each, Usage::Address);
  }
  find_entry();
  check_hidden_globals();
}

}  // namespace lockstep::x86
