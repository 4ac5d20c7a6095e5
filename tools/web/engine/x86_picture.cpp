#include "web/engine/x86_picture.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "system/format.hpp"
#include "web/engine/stages.hpp"
#include "x86/trace.hpp"

namespace lockstep::web {
namespace {

using x86::Register;

class X86Painter {
 public:
  X86Painter(const x86::State& state, const x86::Frames& frames, const x86::Heap& heap)
      : state_(state), frames_(frames), heap_(heap) {}

  Picture paint(x86::Place previous) {
    Picture picture;
    picture.panels.push_back(registers(previous));
    if (Cells roots = root_stack(); !roots.shown.empty()) {
      picture.panels.push_back({Panel::Kind::Globals, "root stack", std::move(roots)});
    }
    const ShownCalls calls(frames_.depth());
    for (std::size_t call = 0; call < frames_.depth(); ++call) {
      if (calls.shows(call)) picture.panels.push_back(stack_frame(call));
      if (call == 0 && calls.omitted > 0) picture.panels.push_back(calls.gap());
    }
    objects_.describe_into(picture.objects, [&](std::uint64_t address) { return tuple(address); });
    if (calls.omitted == 0 && is_whole(picture)) add_unreachable(picture.objects);
    return picture;
  }

 private:
  /// Otherwise a tuple might be reached from something that was left out.
  static bool is_whole(const Picture& picture) {
    return std::ranges::all_of(picture.panels, [](const Panel& each) { return each.variables.omitted == 0; }) &&
           std::ranges::all_of(picture.objects, [](const Object& each) { return each.fields.omitted == 0; });
  }

  /// From the start of the heap, for as long as there is room.
  void add_unreachable(std::vector<Object>& objects) {
    const std::size_t reachable = objects.size();
    std::optional<x86::Range> extent = heap_.extent_at(state_.memory.space().begin);
    while (extent && objects_.number(extent->begin)) extent = heap_.extent_at(extent->end());
    objects_.describe_into(objects, [&](std::uint64_t address) { return tuple(address); });
    for (Object& each : std::span(objects).subspan(reachable)) each.is_unreachable = true;
  }

  std::uint64_t bits_of(Register which) const { return state_[which].value.bits; }

  Panel registers(x86::Place previous) {
    using enum Register;
    Panel panel{Panel::Kind::Registers, "registers"};
    for (const Register which : {Rax, Rbx, Rcx, Rdx, Rsi, Rdi, Rsp, Rbp, R8, R9, R10, R11, R12, R13, R14, R15}) {
      Cell& added = panel.variables.shown.emplace_back(cell(name_of(which), state_[which].value));
      added.is_new = previous != x86::nowhere && state_[which].writer == previous;
    }
    panel.variables.shown.push_back({"flags", flags_text(state_.flags)});
    return panel;
  }

  /// From its top down, as the book's code names them.
  Cells root_stack() {
    const x86::Range& roots = state_.memory.roots();
    const std::uint64_t top = bits_of(Register::R15);
    if (top - roots.begin > roots.size) return {};
    return first_cells((top - roots.begin) / 8, most_cells, [&](std::uint64_t i) {
      return cell(concat('-', 8 * (i + 1), "(%r15)"), state_.memory.peek(top - 8 * (i + 1)));
    });
  }

  /// From the return address down to where the next call's begins.
  Panel stack_frame(std::size_t index) {
    const x86::Frames::Call call = frames_.call(index);
    const bool is_running = index + 1 == frames_.depth();
    const std::uint64_t low = is_running ? bits_of(Register::Rsp) : frames_.call(index + 1).top + 8;
    const std::uint64_t base = is_running ? bits_of(Register::Rbp) : frames_.call(index + 1).callers_base;
    const bool has_base = base >= low && base <= call.top;
    const bool is_in_order = x86::Memory::stack.holds(low) && x86::Memory::stack.holds(call.top) && low <= call.top;
    const auto slot = [&](std::uint64_t i) {
      const std::uint64_t address = call.top - 8 * i;
      const auto offset = static_cast<std::int64_t>(address - (has_base ? base : low));
      Cell word = cell(concat(offset, has_base ? "(%rbp)" : "(%rsp)"), state_.memory.peek(address));
      if (index == 0 && i == 0 && word.text == concat(x86::back_in_c)) word.text = "→ the runtime";
      return word;
    };
    return {is_running ? Panel::Kind::Running : Panel::Kind::Waiting, cut_short(call.function, 40),
            first_cells(is_in_order ? (call.top - low) / 8 + 1 : 0, most_cells, slot)};
  }

  Object tuple(std::uint64_t address) {
    const x86::Range extent = *heap_.extent_at(address);
    const auto field = [&](std::uint64_t i) {
      const x86::Word word = state_.memory.peek(address + 8 * i);
      if (i == 0 && word.garbage == 0) return Cell{"header", formatted("{:#x}", word.bits)};
      return cell(i == 0 ? "header" : concat(8 * i), word);
    };
    return {formatted("{:#x}", address), first_cells(extent.size / 8, most_fields, field)};
  }

  Cell cell(std::string name, const x86::Word& word) {
    Cell cell{std::move(name), word_text(word)};
    if (word.garbage != 0) {
      cell.warning = why_garbage(word.origin);
    } else if (word.origin.is_pointer && state_.memory.is_stale(word.bits)) {
      cell.text = "stale";
      cell.warning = "it points where a tuple was, before a collection moved the heap";
    } else if (const auto extent = word.origin.is_pointer ? heap_.extent_at(word.bits) : std::nullopt) {
      cell.object = objects_.number(extent->begin);
      if (cell.object) cell.text = word.bits == extent->begin ? "" : concat('+', word.bits - extent->begin);
    } else if (const std::uint64_t offset = word.bits - x86::code_base;
               offset % x86::instruction_size == 0 && offset / x86::instruction_size < state_.program.code.size()) {
      // A number may look like an address of code by chance, so it is shown as both.
      const Position place = state_.program.position_of(static_cast<x86::Place>(offset / x86::instruction_size));
      cell.text = formatted("{:#x} → line {}", word.bits, place.line);
    }
    return cell;
  }

  std::string why_garbage(const x86::Origin& origin) const {
    const Note note = explain_garbage(origin, state_.program);
    return note.position.line == 0 ? note.message : concat("line ", note.position.line, ": ", note.message);
  }

  const x86::State& state_;
  const x86::Frames& frames_;
  const x86::Heap& heap_;
  ObjectQueue objects_;
};

}  // namespace

Picture picture_of(const x86::State& state, const x86::Frames& frames, const x86::Heap& heap, x86::Place previous) {
  return X86Painter(state, frames, heap).paint(previous);
}

}  // namespace lockstep::web
