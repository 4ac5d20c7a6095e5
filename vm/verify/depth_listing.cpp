#include "verify/depth_listing.hpp"

#include "support/text.hpp"
#include "verify/violation.hpp"

namespace lockstep::vm {
namespace {

template <typename Check>
std::optional<Violation> violation_in(const Check& check) {
  try {
    check();
    return std::nullopt;
  } catch (const Violation& violation) {
    return violation;
  }
}

std::string depth_column(const VerifiedCode& code, std::size_t at) {
  const bool is_known = at < code.facts.size() && code.facts[at].depth != InstructionFacts::none;
  std::string column = is_known ? concat("depth ", code.facts[at].depth) : "depth ?";
  column.resize(std::max<std::size_t>(column.size() + 1, 10), ' ');
  return column;
}

void add_code(bc::Listing& listing, const bc::Module& module, const VerifiedCode& code,
              const std::optional<Violation>& fault) {
  if (fault && !fault->instruction) listing.add_note("  ^^^^  " + fault->explanation);
  for (std::size_t at = 0; at < code.instructions.size(); ++at) {
    const bool is_at_fault = fault && fault->instruction == at;
    const bool is_whole = !is_at_fault || fault->rule != Rule::Encoding;
    listing.add(at, code.position(at),
                depth_column(code, at) + (is_whole ? describe_instruction(module, code.instructions[at], at) : "?"));
    if (is_at_fault) listing.add_note("  ^^^^  " + fault->explanation);
  }
}

}  // namespace

std::string list_with_depths(const bc::Module& module, std::string_view source, bc::Shown shown) {
  const std::vector<std::string_view> lines = split_lines(source);
  bc::Listing listing(lines, module.other_files);
  const std::optional<Violation> in_tables = violation_in([&] { verify_tables(module, {}, all_functions(module)); });
  const bool is_in_header = in_tables && in_tables->entry.table == TableEntry::Table::Functions;
  if (in_tables && !is_in_header) listing.add_note(in_tables->error.message);

  for (std::size_t index = 0; index < module.functions.size(); ++index) {
    VerifiedCode code;
    std::optional<Violation> fault = violation_in([&] { verify_function(module, index, code); });
    if (is_in_header && in_tables->entry.index == index && (!fault || fault->rule != Rule::Encoding)) fault = in_tables;
    if (!fault && !is_shown(module.functions[index], shown)) continue;
    listing.begin_function(index, module.functions[index]);
    add_code(listing, module, code, fault);
  }
  return listing.text();
}

}  // namespace lockstep::vm
