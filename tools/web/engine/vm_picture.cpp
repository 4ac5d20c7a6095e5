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

bool has_name(std::span<const NamedValue> values, std::string_view name) {
  return std::ranges::any_of(values, [&](const NamedValue& each) { return each.name == name; });
}

/// Of two variables with one name, the text can reach only the later.
void mark_hidden(std::span<NamedValue> variables) {
  for (std::size_t i = 0; i < std::min(variables.size(), most_cells); ++i) {
    if (has_name(variables.subspan(i + 1), variables[i].name)) variables[i].name += " (hidden)";
  }
}

struct Call {
  const vm::Site* site;
  const Word* slots;
  std::vector<NamedValue> dynamic_variables = {};
};

class VmPainter {
 public:
  VmPainter(const vm::Machine& machine, const SourceNames& names)
      : machine_(machine),
        program_(machine.program()),
        module_(program_.module),
        names_(names.variables),
        field_names_(names.fields),
        globals_(machine.stack().all_globals().begin(), machine.stack().all_globals().end()) {}

  Picture paint(const vm::Site& running) {
    const auto is_call = [&](const vm::Frame& frame) { return program_.holds(frame.call); };
    const std::size_t depth = static_cast<std::size_t>(std::ranges::count_if(machine_.stack().frames(), is_call)) + 1;
    const ShownCalls shown(depth);
    const std::vector<Call> calls = unwind(running, depth, shown);

    Picture picture;
    if (Cells globals = cells(bound_globals()); !globals.shown.empty()) {
      picture.panels.push_back({Panel::Kind::Globals, "globals", std::move(globals)});
    }
    for (std::size_t i = calls.size(); i-- > 0;) {
      picture.panels.push_back(panel(i == 0 ? Panel::Kind::Running : Panel::Kind::Waiting, calls[i]));
      if (i + 1 == calls.size() && shown.omitted > 0) picture.panels.push_back(shown.gap());
    }
    objects_.describe_into(picture.objects, [&](Word value) { return object(value); });
    return picture;
  }

 private:
  /// The calls to show, innermost first. Under dynamic scope a call keeps its variables in globals, so each takes its
  /// own out of `globals_`, and leaves what its callers would see.
  std::vector<Call> unwind(const vm::Site& running, std::size_t depth, const ShownCalls& shown) {
    const std::span<vm::Frame> frames = machine_.stack().frames();
    const auto saved = machine_.saved_globals().entries();
    auto entry = saved.end();
    std::vector<Call> calls{{&running, machine_.stack().slots}};
    std::size_t call = depth - 1;
    // A frame that returns to no code of the program's is the host's, or stands for deferred work.
    for (auto frame = frames.rbegin(); frame != frames.rend(); ++frame) {
      if (program_.holds(frame->call) && shown.shows(--call))
        calls.push_back({&program_.site(frame->call), frame->slots});
      if (!vm::restores(*frame)) continue;
      do {
        --entry;
        const Word value = std::exchange(globals_[entry->global], entry->value);
        if (shown.shows(call) && value != vm::unbound_word) {
          calls.back().dynamic_variables.push_back({module_.globals[entry->global].name, value});
        }
      } while (entry->place_in_group > 0);
    }
    return calls;
  }

  /// But for functions that are still what they were defined to be.
  std::vector<NamedValue> bound_globals() const {
    std::vector<NamedValue> globals;
    for (std::size_t i = 0; i < module_.globals.size(); ++i) {
      const Word value = globals_[i];
      const bool is_as_defined = is_kind(value, ObjectKind::Closure) && module_.globals[i].function == index_of(value);
      if (value != vm::unbound_word && !is_as_defined) globals.push_back({module_.globals[i].name, value});
    }
    return globals;
  }

  Panel panel(Panel::Kind kind, const Call& call) {
    const vm::Site& site = *call.site;
    const Word* slots = call.slots;
    const bc::Function& function = module_.functions[site.function];
    std::vector<NamedValue> variables(call.dynamic_variables.rbegin(), call.dynamic_variables.rend());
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
      } else if (slots[slot] != vm::unbound_word && !has_name(call.dynamic_variables, name)) {
        variables.push_back({name, slots[slot]});
      }
    }
    mark_hidden(variables);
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
    const std::size_t count = kind == ObjectKind::Wrapper ? 1 : vm::length_of(value);
    const auto field = [&](std::size_t i) { return cell(field_name(kind, value, i), vm::fields_of(value)[i]); };
    return {cut_short(title_of(kind, value), 32), first_cells(count, most_fields, field)};
  }

  std::string field_name(ObjectKind kind, Word object, std::size_t index) const {
    if (kind == ObjectKind::Closure) return capture_name(index_of(object), index);
    if (kind == ObjectKind::Struct && !field_names_.empty()) return field_names_[index_of(object)][index];
    return kind == ObjectKind::Vector || kind == ObjectKind::Struct ? concat(index) : "";
  }

  std::string title_of(ObjectKind kind, Word value) const {
    if (kind == ObjectKind::Closure) return "ƒ " + module_.functions[index_of(value)].name;
    if (kind == ObjectKind::Struct) return module_.structs[index_of(value)].name;
    if (kind != ObjectKind::Vector) return kind == ObjectKind::Box ? "box" : "cast";
    const bc::Spelling& words = spelling(module_.notation);
    return std::string(vm::is_tuple(value) ? words.tuple_name : words.vector_name);
  }

  const vm::Machine& machine_;
  const vm::LinkedProgram& program_;
  const bc::Module& module_;
  std::span<const ast::VariableNames> names_;
  std::span<const std::vector<std::string>> field_names_;
  std::vector<Word> globals_;
  ObjectQueue objects_;
};

}  // namespace

Picture picture_of(const vm::Machine& machine, const vm::Site& running, const SourceNames& names) {
  return VmPainter(machine, names).paint(running);
}

}  // namespace lockstep::web
