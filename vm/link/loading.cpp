// From a module, or from what is added to one, to a program that can run.
#include <algorithm>
#include <bit>
#include <cstring>

#include "link/growing_program.hpp"
#include "link/survey.hpp"
#include "objects/layout.hpp"
#include "support/failure.hpp"
#include "verify/verifier.hpp"

namespace lockstep::vm {
namespace {

void lay_out_new_constants(LinkedProgram& program) {
  const std::size_t first = program.constants.size();
  if (first == program.module.constants.size()) return;
  std::vector<Word>& objects = program.constant_objects.emplace_back();
  for (const bc::Constant& constant : std::span(program.module.constants).subspan(first)) {
    const std::size_t start = objects.size();
    program.constants.push_back(start);
    if (const auto* text = std::get_if<std::string>(&constant)) {
      objects.push_back(make_header(ObjectKind::String, text->size(), string_index(*text)));
      objects.resize(start + object_words(objects.back()));
      std::memcpy(objects.data() + start + 1, text->data(), text->size());
    } else if (const auto* unicode = std::get_if<bc::Text>(&constant)) {
      const OwnedText decoded = OwnedText::from_utf8(unicode->utf8);
      const TextView view = decoded.view();
      objects.insert(objects.end(), {text_header(view.size(), view.is_wide()), from_integer(hashing::of_text(view))});
      objects.resize(start + object_words(objects[start]));
      view.copy_to(objects.data() + start + 2, view.is_wide());
    } else {
      objects.insert(objects.end(),
                     {make_header(ObjectKind::Double, 1), std::bit_cast<Word>(std::get<double>(constant))});
    }
  }
  for (Word& constant : std::span(program.constants).subspan(first)) {
    constant = tagged(&objects[constant], other_tag);
    if (is_double(constant) && has_tag(pack_double(double_of(constant)), double_tag))
      constant = pack_double(double_of(constant));
  }
}

Wrapping wrapping_of(const Arithmetic& arithmetic) {
  const auto parameter = static_cast<Word>(arithmetic.parameter);
  // A fixnum is shifted once, so these are of one more bit.
  if (arithmetic.mode == Arithmetic::Mode::Wrapping) return {-(Word{1} << parameter), (Word{2} << parameter) - 1};
  if (arithmetic.mode == Arithmetic::Mode::Modular && std::has_single_bit(parameter)) return {0, 2 * parameter - 1};
  return {};
}

CallShape call_shape(const bc::Function& function) {
  const std::uint32_t count = function.parameter_count;
  if (!function.signature) return function.has_rest ? CallShape() : CallShape{count, count, count, count};
  const bc::Signature& signature = *function.signature;
  const auto named = static_cast<std::uint32_t>(signature.named.size());
  std::uint32_t least = named;
  while (least > 0 && signature.named[least - 1].is_optional) --least;
  return {least, signature.positional, named, count};
}

void number_name(LinkedProgram& program, std::size_t constant) {
  std::uint32_t& number = program.name_of_constant[constant];
  if (number != Site::none) return;
  const std::string name = view_of(program.constants[constant]).utf8();
  number = program.name_numbers.try_emplace(name, program.name_numbers.size()).first->second;
}

/// This also verifies the functions, as a lazy program must be refused before it starts, or never.
void number_names(LinkedProgram& program, std::span<const std::uint32_t> functions) {
  using enum bc::Opcode;
  program.name_of_constant.resize(program.module.constants.size(), Site::none);
  VerifiedCode code;
  for (const std::uint32_t index : functions) {
    verify_function(program.module, index, code);
    for (const bc::Instruction& each : code.instructions) {
      if (each.opcode == GetAttribute || each.opcode == SetAttribute || each.opcode == GetMethod)
        number_name(program, each.index());
    }
  }
}

/// A name that is numbered later needs no care: no class has remembered it, so its first use goes to the fallback.
void prepare_for_objects(LinkedProgram& program, std::span<const std::uint32_t> new_functions) {
  const bc::Module& module = program.module;
  program.loop = Loop::OnObjects;
  program.may_have_doubles = true;
  program.call_shapes.resize(module.functions.size());
  for (const std::uint32_t index : new_functions) program.call_shapes[index] = call_shape(module.functions[index]);
  program.fallbacks.assign(bc::Fallback::key_count, Site::none);
  for (const bc::Fallback& each : module.fallbacks)
    program.fallbacks[bc::Fallback::key(each.opcode, each.operand)] = each.function;
  number_names(program, new_functions);
}

void prepare_new_tables(LinkedProgram& program) {
  program.wrapping = wrapping_of(program.module.arithmetic);
  for (const bc::Cast& cast : std::span(program.module.casts).subspan(program.casts.size())) {
    if (program.casts.emplace_back(program.module, cast).wraps) program.may_have_wrappers = true;
  }
  lay_out_new_constants(program);
}

template <typename T>
void append(std::vector<T>& table, std::vector<T>& added) {
  table.insert(table.end(), std::make_move_iterator(added.begin()), std::make_move_iterator(added.end()));
}

}  // namespace

std::unique_ptr<LinkedProgram> link(bc::Module module, LinkMode mode) {
  const std::vector<std::uint32_t> functions = all_functions(module);
  verify_tables(module, {}, functions);
  auto program = std::make_unique<LinkedProgram>();
  program->module = std::move(module);
  prepare_new_tables(*program);
  program->bare_closures.reserve(functions.size());
  for (const std::uint32_t index : functions)
    program->bare_closures.push_back(make_header(ObjectKind::Closure, 0, index));
  if (program->module.has_objects()) prepare_for_objects(*program, functions);
  if (fuses(mode)) survey(*program);
  const std::shared_ptr<Linker> linker = make_linker(*program, mode);
  linker->link(functions);
  if (mode == LinkMode::Lazy && program->module.has_objects())
    program->link_late = [linker](std::uint32_t function) { linker->link_late(function); };
  return program;
}

void finish_linking(const LinkedProgram& program) {
  if (program.is_damaged) fail(out_of_memory());
  for (std::uint32_t index = 0; program.link_late && index < program.functions.size(); ++index) {
    if (program.site(program.functions[index].entry).event == Site::Event::FirstCall) program.link_late(index);
  }
}

GrowingProgram::GrowingProgram(std::string source_name, LinkMode mode, bool may_have_doubles)
    : linker_(make_linker(*program_, mode)) {
  program_->module.source_name = std::move(source_name);
  program_->module.version = 2;  // Until it has objects.
  program_->may_have_doubles = may_have_doubles;
  program_->may_have_wrappers = true;  // A later entry may pass one to the code linked now.
}

void GrowingProgram::extend(bc::Extension extension) {
  bc::Module& module = program_->module;
  const VerifiedCounts done{module.constants.size(), module.structs.size(), module.casts.size(), module.globals.size()};
  bc::Declarations& added = extension.declarations;
  module.notation = added.notation;

  module.arithmetic = added.arithmetic;
  append(module.constants, added.constants);
  append(module.structs, added.structs);
  append(module.casts, added.casts);
  append(module.imports, added.imports);
  append(module.fallbacks, added.fallbacks);
  append(module.globals, extension.globals);
  if (!module.fallbacks.empty()) module.version = 3;
  std::vector<std::uint32_t> functions;
  for (auto& [index, function] : extension.functions) {
    if (index >= module.functions.size()) module.functions.resize(std::size_t{index} + 1);
    module.functions[index] = std::move(function);
    functions.push_back(index);
  }
  verify_tables(module, done, functions);
  prepare_new_tables(*program_);
  const Loop loop_before = program_->loop;
  if (module.has_objects()) prepare_for_objects(*program_, functions);
  // The other loop numbers its superinstructions differently, so any code that there is does without them.
  for (std::size_t at = 0; program_->loop != loop_before && at < program_->code.size(); ++at)
    program_->code[at].handler = static_cast<std::uint16_t>(program_->sites[at].op);
  linker_->link(functions);
}

}  // namespace lockstep::vm
