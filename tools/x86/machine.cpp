#include "x86/machine.hpp"

#include "support/stack.hpp"
#include "support/text.hpp"
#include "x86/frames.hpp"
#include "x86/processor.hpp"
#include "x86/runtime.hpp"
#include "x86/trace.hpp"

namespace lockstep::x86 {
namespace {

class Machine {
 public:
  Machine(const Program& program, const Settings& settings) : state_(program, settings) {}

  Run run() {
    Run run;
    try {
      run.result = static_cast<std::int64_t>(call_main());
    } catch (const Exited& exited) {
      run.called_exit = true;
      run.result = exited.status;
    } catch (Fault& fault) {
      run.fault = std::move(fault);
    } catch (const Failure& failure) {
      run.fault.emplace(failure.error);
    } catch (const std::bad_alloc&) {
      run.fault.emplace(out_of_memory());
    }
    if (run.fault) {
      run.fault->error.position = state_.program.position_of(state_.current);
      frames_.add_calls(run.fault->error);
    }
    run.has_printed = runtime_.has_printed();
    run.has_heap = state_.memory.spaces_opened() > 0;
    run.collections = run.has_heap ? state_.memory.spaces_opened() - 1 : 0;
    return run;
  }

 private:
  std::uint64_t call_main() {
    constexpr std::uint64_t callers_frames = 4096;
    state_.set(Register::Rsp, {Memory::stack.end() - callers_frames});
    state_.set(Register::Rdi, {1});  // argc
    const Word result = call_from_c({address_of(state_.program.entry)});
    return runtime_.has_printed() ? result.bits
                                  : state_.decided(result, "the answer, in %rax", state_.settings.answer_bits);
  }

  Word call_from_c(const Word& code) {
    processor_.push({back_in_c});
    transfer(code, true);
    state_.stores.clear();
    while (next_ != nowhere) state_.settings.on_trace ? traced_step() : step();
    return state_.get(Register::Rax);
  }

  /// The runtime has a frame of its own meanwhile, so that it is aligned and each return address is in a new place.
  Word call_back(const Word& code, const Word& first, const Word& second) {
    if (is_stack_low()) return on_more_stack([&] { return call_back(code, first, second); });
    constexpr std::uint64_t frame_bytes = 256;
    const State::Slot top = state_[Register::Rsp];
    const Place caller = state_.current;
    const Place after = next_;
    state_.lose_what_a_call_may();
    state_[Register::Rsp].value.bits = (top.value.bits - frame_bytes) / 16 * 16;
    state_.set(Register::Rdi, first);
    state_.set(Register::Rsi, second);
    const Word result = call_from_c(code);
    state_[Register::Rsp] = top;
    state_.current = caller;
    next_ = after;
    return result;
  }

  void traced_step() {
    const Instruction& instruction = state_.program.code[next_];
    const Snapshot before(state_);
    step();
    state_.settings.on_trace(before.trace_line(instruction, state_));
    state_.stores.clear();
  }

  void step() {
    const Instruction& instruction = state_.program.code[next_];
    state_.current = next_++;
    if (state_.settings.on_step) state_.settings.on_step(state_, frames_, heap_);
    state_.meter.charge();
    if (++executed_ > state_.settings.most_instructions) {
      stop({Rule::Limit, "fuel"}, ErrorKind::Fuel,
           concat("it is still running after ", counted(state_.settings.most_instructions, "instruction")));
    }
    switch (instruction.operation) {
      case Operation::JumpIf:
        if (state_.decided(state_.flags.test(instruction.condition), "this branch") == 0) return;
        [[fallthrough]];
      case Operation::Jump: return transfer(processor_.read(instruction.source(), Width::Quad), false);
      case Operation::Call: return call(processor_.read(instruction.source(), Width::Quad));
      case Operation::Return: return leave_function();
      case Operation::End:
        stop(Rule::PastLastInstruction, ErrorKind::Address, "the program runs on past its last instruction",
             {{"a block must end in `jmp` or `retq`"}});
      default: return processor_.execute(instruction);
    }
  }

  static std::optional<Routine> routine_at(std::uint64_t address) {
    const std::uint64_t number = (address - runtime_base) / instruction_size;
    if (number >= routine_names.size() || address % instruction_size != 0) return std::nullopt;
    return static_cast<Routine>(number);
  }

  Place place_at(const Word& address) const {
    const std::uint64_t place = (address.bits - code_base) / instruction_size;
    if (place < state_.program.code.size() && address.bits % instruction_size == 0) return static_cast<Place>(place);
    std::vector<Note> notes;
    if (address.origin.place != nowhere) {
      notes.push_back(state_.note(address.origin.is_pointer ? "it is a tuple, allocated here" : "it was stored here",
                                  address.origin.place));
    }
    stop(Rule::JumpToNowhere, ErrorKind::Address,
         concat("this goes to ", number_text(address.bits), ", where there is no instruction"), notes);
  }

  void call(const Word& target) {
    if (const auto routine = routine_at(state_.decided(target, "where this goes"))) return enter_runtime(*routine, 0);
    // Pushing the return address is no change to blame, as the return undoes it.
    const Place writer = state_[Register::Rsp].writer;
    processor_.push({address_of(next_)});
    state_[Register::Rsp].writer = writer;
    transfer(target, true);
  }

  /// With the return address on the stack.
  void transfer(const Word& target, bool is_call) {
    const auto routine = routine_at(state_.decided(target, "where this goes"));
    if (!routine) next_ = place_at(target);
    if (is_call) frames_.enter(routine ? nowhere : next_, state_.current);
    if (!routine) return frames_.note_jump(next_);
    enter_runtime(*routine, 8);
    leave_function();
  }

  void enter_runtime(Routine routine, std::uint64_t pushed) {
    const Word top = state_.get(Register::Rsp);
    state_.load(offset_by(top, -std::uint64_t{8}));  // C needs a stack too.
    frames_.check_alignment(top.bits + pushed, routine_names[static_cast<std::size_t>(routine)]);
    const std::optional<Word> result = runtime_.call(routine);
    state_.lose_what_a_call_may();
    if (result) state_.set(Register::Rax, *result);
  }

  void leave_function() {
    frames_.leave();
    const Place writer = state_[Register::Rsp].writer;
    const Word address = processor_.pop();
    state_[Register::Rsp].writer = writer;
    next_ = address.bits == back_in_c ? nowhere : place_at(address);
  }

  State state_;
  Heap heap_{state_};
  Processor processor_{state_, heap_};
  Frames frames_{state_};
  Runtime runtime_{state_, heap_, [this](const Word& code, const Word& first, const Word& second) {
                     return call_back(code, first, second);
                   }};
  Place next_ = nowhere;
  std::uint64_t executed_ = 0;
};

}  // namespace

Run run(const Program& program, const Settings& settings) { return Machine(program, settings).run(); }

}  // namespace lockstep::x86
