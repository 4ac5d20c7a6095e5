#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "bytecode/code.hpp"
#include "bytecode/disassemble.hpp"
#include "link/linked_cast.hpp"
#include "link/operations.hpp"
#include "support/pages.hpp"

namespace lockstep::vm {

/// What the slow path, the collector and error reports need to know about one linked instruction. It is
/// kept apart, so that the instructions stay small.
struct Site {
  static constexpr std::uint32_t none = UINT32_MAX;

  /// An instruction that runs no `.bc` code. The first two tell the Observer of an event, and the last stands for a
  /// function that is not linked yet.
  enum class Event : std::uint8_t { None, Entry, Step, FirstCall };

  /// Whether `source` goes on to doubles, Booleans and strings where its operation declines.
  bool is_mixed() const { return bc::is_mixed(source.opcode); }
  /// Whether `source` traps on every value that does not meet its operation's demands.
  bool is_strict() const {
    return !is_mixed() && !is_on_objects(source.opcode) && info(source.opcode).domain != bc::Domain::Value;
  }

  bc::Instruction source = {};
  Word constant = 0;  ///< The constant operand as the `.bc` has it.
  Position position = {};
  std::uint32_t function = 0;
  std::uint32_t at = 0;  ///< The index of `source` in that function.
  /// The slots below `live` hold values, except for holes: bit i says that slot live-1-i was never written.
  std::uint32_t live = 0;
  std::uint32_t holes = 0;
  std::uint32_t handler = none;
  std::uint32_t inlined = none;   ///< If `function` was inlined here, the call that it stands for.
  std::uint32_t first_check = 0;  ///< With `check_count`, its part of `absorbed_checks`.
  std::uint8_t check_count = 0;
  Op op = Op::Slow;
  Event event = Event::None;
  bool swapped = false;     ///< The last operand is the first in the `.bc`.
  bool jumps_when = false;  ///< The result of the `.bc` comparison on which a branch is taken.
};

/// A check with no instruction of its own, as the next one leaves the loop for any value that would fail it.
struct AbsorbedCheck {
  bc::Instruction source;
  Position position;
  std::uint32_t slot;
};

struct Handler {
  std::uint32_t target;  ///< An index into the code.
  std::uint32_t slot;    ///< Where [tag, info] goes.
  bool is_guard;         ///< It takes what is raised, and no trap.
};

/// A call that the linker replaced by the callee's body. Error stacks still show it.
struct InlinedCall {
  std::uint32_t function;
  Position position;
};

struct LinkedFunction {
  static constexpr std::uint32_t takes_rest = UINT32_MAX;

  const Instruction* entry = nullptr;
  std::uint32_t arity = 0;  ///< Or `takes_rest`, which no argument count equals.
  std::uint32_t frame_size = 0;
};

/// How many positional arguments `call_object` can give a function just by marking its other parameters unbound.
struct CallShape {
  std::uint32_t least = 1;
  std::uint32_t most = 0;
  std::uint32_t named = 0;  ///< The parameters after these are for further arguments, and so get empty tuples.
  std::uint32_t parameters = 0;
};

/// An arithmetic that only drops high bits: `wrap:BITS`, or a modulus that is a power of two.
struct Wrapping {
  bool is_in_force() const { return mask != 0; }
  Word apply(Word word) const { return ((word - lowest) & mask) + lowest; }

  Word lowest = 0;
  Word mask = 0;
};

enum class LinkMode : std::uint8_t {
  Fused,
  /// The same, but each of the library's functions waits for its first call. It is for one Machine, on the `switch`.
  Lazy,
  OneForOne,  ///< `-O0`: every push is a move, and nothing is combined.
  Observed,   ///< The same, with an event before each instruction.
};

constexpr bool fuses(LinkMode mode) { return mode == LinkMode::Fused || mode == LinkMode::Lazy; }

/// Immutable once linked, unless it is lazy or a GrowingProgram's. It holds addresses of its own parts, so it stays
/// where it was made.
struct LinkedProgram {
  bc::Module module;
  LargeVector<Instruction> code;
  LargeVector<Site> sites;  ///< Parallel to `code`.
  std::vector<LinkedFunction> functions;
  std::vector<std::uint32_t> code_sizes;  ///< For each of those.
  /// For each function, an integer or a Boolean if all its results are of that sort. Otherwise the unbound mark.
  std::vector<Word> sample_results;
  std::vector<Handler> handlers;
  std::vector<InlinedCall> inlined_calls;
  std::vector<AbsorbedCheck> absorbed_checks;
  std::vector<LinkedCast> casts;
  std::size_t longest_pass =
      0;  ///< In instructions, from one call or loop pass to the next. It allows for code not yet linked.
  std::size_t cast_sites = 0;  ///< How many Cast and DeferCast instructions have been numbered.
  /// Doubles and strings, laid out as the heap would. Values point into these blocks, which never move.
  std::vector<std::vector<Word>> constant_objects;
  std::vector<Word> constants;
  /// For each function, the header of a closure with no captures. A host calls an exported function through that.
  std::vector<Word> bare_closures;
  // These four are empty before format version 3.
  std::vector<CallShape> call_shapes;    ///< For each function.
  std::vector<std::uint32_t> fallbacks;  ///< Functions, by bc::Fallback::key.
  /// The names of attributes are numbered from 0, so that a class can keep its members in a vector.
  std::unordered_map<std::string, std::uint32_t> name_numbers;
  std::vector<std::uint32_t> name_of_constant;
  /// Of a lazy program: links that function. This may move the code.
  std::function<void(std::uint32_t)> link_late;
  bool is_damaged = false;  ///< That has failed half way, so no more of it may run.
  Wrapping wrapping;
  Loop loop = Loop::Plain;
  /// All or none. If all, the frame of function 0 starts at the globals, and it names them as slots.
  std::uint32_t globals_in_main = 0;
  bool may_have_wrappers = false;  ///< If not, `eq?` and the predicates need look only at the word.
  bool may_have_doubles = false;   ///< If not, Python's operators link to the operations on integers.

  bool holds(const Instruction* pc) const {
    return reinterpret_cast<Word>(pc) - reinterpret_cast<Word>(code.data()) < code.size() * sizeof(Instruction);
  }
  const Site& site(const Instruction* pc) const { return sites[static_cast<std::size_t>(pc - code.data())]; }
  /// The function whose code it is in, which is not the Site's if that one was inlined.
  std::uint32_t owner(const Instruction* pc) const {
    return site(pc).inlined == Site::none ? site(pc).function : inlined_calls[site(pc).inlined].function;
  }
  /// Where a listing shows it. Inlined code from the library is shown at the call that it stands for.
  Position shown_position(const Site& at) const {
    const bool is_hidden = at.inlined != Site::none && module.functions[at.function].is_library;
    return is_hidden ? inlined_calls[at.inlined].position : at.position;
  }
  std::span<const Instruction> code_of(std::size_t function) const {
    return {functions[function].entry, code_sizes[function]};
  }
  std::span<const AbsorbedCheck> checks_absorbed_by(const Site& site) const {
    return std::span(absorbed_checks).subspan(site.first_check, site.check_count);
  }
};

constexpr LinkMode link_mode(bool optimises, bool is_observed = false) {
  return is_observed ? LinkMode::Observed : optimises ? LinkMode::Fused : LinkMode::OneForOne;
}

constexpr LinkMode lazily(LinkMode mode) { return mode == LinkMode::Fused ? LinkMode::Lazy : mode; }

/// Verifies and links. Fails with `bytecode` or `too-large`.
std::unique_ptr<LinkedProgram> link(bc::Module module, LinkMode mode);

/// Links all that a lazy program has put off, so that its code will never move again. No run may be in progress.
void finish_linking(const LinkedProgram& program);

/// Gives `lister` all the linked code.
void list(const LinkedProgram& program, bc::Lister& lister, bc::Shown shown = bc::Shown::UsersCode);
/// The listing for `disasm --linked`. `source` is decoded text, or empty.
std::string disassemble(const LinkedProgram& program, std::string_view source, bc::Shown shown = bc::Shown::UsersCode);
/// One instruction as that listing has it. Jumps are counted from `entry`.
std::string describe(const LinkedProgram& program, const Instruction* pc, const Instruction* entry);

}  // namespace lockstep::vm
