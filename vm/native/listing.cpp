// `disasm --native`.
#include "bytecode/disassemble.hpp"
#include "lower/unit.hpp"
#include "machine/back_end.hpp"
#include "support/text.hpp"
#include "tier.hpp"

namespace lockstep::vm::native {
namespace {

/// Each linked instruction is followed by its machine code.
void add_code(bc::Listing& listing, const LinkedProgram& program, const Region& region, std::string_view machine_code) {
  const Instruction* first = region.steps.front().pc;
  for (const std::string_view line : split_lines(machine_code)) {
    if (!line.starts_with('#')) {
      listing.add_note(concat(line.ends_with(':') ? "          " : "            ", line));
    } else if (const std::size_t at = std::stoul(std::string(line.substr(1))); at < region.steps.size()) {
      const Step& step = region.steps[at];
      listing.add(static_cast<std::size_t>(step.pc - first), program.shown_position(*step.site),
                  "  " + describe(program, step.pc, first));
    } else {
      listing.add_note("  ; entries, exits and rare cases");
    }
  }
}

}  // namespace

std::string disassemble(const LinkedProgram& program, std::string_view source, bc::Shown shown) {
  const std::vector<std::string_view> lines = split_lines(source);
  bc::Listing listing(lines, program.module.other_files);
  const Profile profile(program);
  const std::vector<Callee> callees(program.functions.size());
  for (std::uint32_t index = 0; index < program.functions.size(); ++index) {
    if (!is_shown(program.module.functions[index], shown)) continue;
    listing.begin_function(index, program.module.functions[index]);
    ExitTable table;
    std::optional<MachineCode> code;
    const std::optional<Region> region = plan_region(program, profile, index, table.links);
    if (region) {
      Unit unit{program, profile, *region, callees.data(), table, nullptr};
      lower(unit);
      code = assemble(unit.code, true);
    }
    code ? add_code(listing, program, *region, code->listing) : listing.add_note("  ; this one is left to the switch");
  }
  return listing.text();
}

}  // namespace lockstep::vm::native
