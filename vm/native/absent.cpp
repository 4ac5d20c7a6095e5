// Takes the tier's place in a build that has no back end.
#include "support/failure.hpp"
#include "tier.hpp"

namespace lockstep {

std::string_view why_no_native() { return "this build has no AsmJit for its processor"; }

vm::native::Tier* vm::native::add_tier(Machine& /*machine*/) { return nullptr; }

std::string vm::native::disassemble(const LinkedProgram& /*program*/, std::string_view /*source*/,
                                    bc::Shown /*shown*/) {
  fail(ErrorKind::Usage, "there is no machine code to show: " + std::string(why_no_native()));
}

}  // namespace lockstep
