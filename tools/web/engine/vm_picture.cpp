#include "web/engine/vm_picture.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "web/engine/stages.hpp"

namespace lockstep::web {
namespace {

using vm::ObjectKind;
using vm::Word;

struct NamedValue {
  std::string name;
  Word value;
};

class VmPainter {
 public:
  VmPainter(const vm::Machine& machine, std::span<const ast::VariableNames> names)
      : machine_(machine), program_(machine.program()), module_(program_.module), names_(names) {}

  Picture paint(const vm::Site& running) {
    Picture picture;
    if (Cells globals = cells(bound_globals()); !globals.shown.empty()) {
      picture.panels.push_back({Panel::Kind::Globals, "globals", std::move(globals)});
    }
    // A frame that returns to no code of the program's is the host's, or stands for a deferred cast.
    const auto is_call = [&](const vm::Frame& frame) { return program_.holds(frame.call); };
    const std::span<vm::Frame> frames = machine_.stack().frames();
    const ShownCalls calls(static_cast<std::size_t>(std::ranges::count_if(frames, is_call)) + 1);
    std::size_t call = 0;
    for (const vm::Frame& frame : frames) {
      if (!is_call(frame) || !calls.shows(call++)) continue;
      picture.panels.push_back(panel(Panel::Kind::Waiting, program_.site(frame.call), frame.slots));
      if (call == 1 && calls.omitted > 0) picture.panels.push_back(calls.gap());
    }
    picture.panels.push_back(panel(Panel::Kind::Running, running, machine_.stack().slots));
    objects_.describe_into(picture.objects, [&](Word value) { return object(value); });
    return picture;
  }

 private:
  /// But for functions that are still what they were defined to be.
  std::vector<NamedValue> bound_globals() const {
    std::vector<NamedValue> globals;
    for (std::size_t i = 0; i < module_.globals.size(); ++i) {
      const Word value = machine_.stack().globals()[i];
      const bool is_as_defined = is_kind(value, ObjectKind::Closure) && module_.globals[i].function == index_of(value);
      if (value != vm::unbound_word && !is_as_defined) globals.push_back({module_.globals[i].name, value});
    }
    return globals;
  }

  Panel panel(Panel::Kind kind, const vm::Site& site, const Word* slots) {
    const bc::Function& function = module_.functions[site.function];
    std::vector<NamedValue> variables;
    std::vector<NamedValue> operands;
    const std::vector<std::string> names = stack_names(site);
    std::size_t position = 0;
    for (std::uint32_t slot = 0; slot < site.live; ++slot) {
      // The closure lies just above the parameters, and is no part of the bytecode's stack.
      if (function.capture_count > 0 && slot == function.parameter_count) {
        for (std::size_t i = 0; i < function.capture_count; ++i) {
          variables.push_back({capture_name(site.function, i), vm::fields_of(slots[slot])[i]});
        }
        continue;
      }
      const std::string& name = names[position++];
      const std::uint32_t from_top = site.live - 1 - slot;
      if (from_top < 32 && ((site.holes >> from_top) & 1U) != 0) continue;
      if (name.empty()) {
        operands.push_back({"", slots[slot]});
      } else if (slots[slot] != vm::unbound_word) {
        variables.push_back({name, slots[slot]});
      }
    }
    std::ranges::reverse(operands);
    return {kind, cut_short(function.name, 40), cells(variables), cells(operands)};
  }

  /// By stack position. An operand has no name.
  std::vector<std::string> stack_names(const vm::Site& site) const {
    std::vector<std::string> names(site.live);
    if (names_.empty()) {
      const std::size_t count = std::min(module_.functions[site.function].parameter_count, site.live);
      for (std::size_t i = 0; i < count; ++i) names[i] = concat("local ", i);
      return names;
    }
    for (const ast::VariableNames::Local& local : names_[site.function].locals) {
      if (local.begin <= site.at && site.at < local.end && local.position < site.live)
        names[local.position] = local.name;
    }
    return names;
  }

  std::string capture_name(std::size_t function, std::size_t index) const {
    const bool is_known = !names_.empty() && !names_[function].captures[index].empty();
    return is_known ? names_[function].captures[index] : concat("capture ", index);
  }

  static std::uint32_t index_of(Word object) { return vm::header_index(vm::header_of(object)); }

  Cells cells(const std::vector<NamedValue>& values) {
    return first_cells(values.size(), most_cells, [&](std::size_t i) { return cell(values[i].name, values[i].value); });
  }

  Cell cell(std::string_view name, Word value) {
    Cell cell{cut_short(name, 24)};
    if (is_kind(value, ObjectKind::Closure) && vm::length_of(value) == 0) {
      cell.text = "ƒ " + cut_short(module_.functions[index_of(value)].name, 24);
    } else if (!vm::is_object(value) || !vm::holds_values(vm::header_of(value))) {
      cell.text = cut_short(machine_.brief(value), 32);
    } else {
      cell.object = objects_.number(value);
      if (!cell.object) cell.text = "…";
    }
    return cell;
  }

  Object object(Word value) {
    const ObjectKind kind = vm::header_kind(vm::header_of(value));
    const std::size_t count = kind == ObjectKind::Proxy ? 1 : vm::length_of(value);
    const auto field = [&](std::size_t i) {
      const bool is_numbered = kind == ObjectKind::Vector || kind == ObjectKind::Struct;
      return cell(kind == ObjectKind::Closure ? capture_name(index_of(value), i)
                  : is_numbered               ? concat(i)
                                              : "",
                  vm::fields_of(value)[i]);
    };
    return {cut_short(title_of(kind, value), 32), first_cells(count, most_fields, field)};
  }

  std::string title_of(ObjectKind kind, Word value) const {
    if (kind == ObjectKind::Closure) return "ƒ " + module_.functions[index_of(value)].name;
    if (kind == ObjectKind::Struct) return module_.structs[index_of(value)].name;
    if (kind != ObjectKind::Vector) return kind == ObjectKind::Box ? "box" : "cast";
    if (module_.notation == bc::Notation::Python) return vm::is_tuple(value) ? "tuple" : "list";
    return module_.notation == bc::Notation::Tll ? "array" : "vector";
  }

  const vm::Machine& machine_;
  const vm::LinkedProgram& program_;
  const bc::Module& module_;
  std::span<const ast::VariableNames> names_;
  ObjectQueue objects_;
};

}  // namespace

Picture picture_of(const vm::Machine& machine, const vm::Site& running, std::span<const ast::VariableNames> names) {
  return VmPainter(machine, names).paint(running);
}

}  // namespace lockstep::web
