#pragma once

#include <vector>

#include "forms.hpp"
#include "lower/frame_state.hpp"
#include "machine/assembly.hpp"
#include "run/exits.hpp"

namespace lockstep::vm::native {

/// One function's lowering: what goes in, and what comes out.
struct Unit {
  struct Entry {
    const Instruction* pc;
    Label label;
  };
  struct CallSite {
    Label return_address;
    std::uint32_t link;  ///< Or none, for a call that stands only for its cast.
  };

  /// If coverage is being measured, has the code record that it got here.
  template <typename What>
  void note(What what) {
    if (reached != nullptr) code.add(Action::Touch, {}, address_constant(reached->flag(what)));
  }

  const LinkedProgram& program;
  const Profile& profile;
  const Region& region;
  const Callee* callees;
  ExitTable& table;
  Reached* reached;

  Assembly code{12 * region.steps.size()};
  Names names = {};
  Label call_entry = code.new_label();
  Label exit_stub = code.new_label();
  std::vector<Entry> entries = {};
  std::vector<CallSite> calls = {};
  // As far as the profile can tell, in the time that machine code saves on one usual instruction.
  std::int64_t gain = 0;
  std::int64_t cost_of_exits = 0;
};

/// One pass over the steps, which chooses registers as it goes.
void lower(Unit& unit);

}  // namespace lockstep::vm::native
