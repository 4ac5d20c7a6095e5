#include "link/code_writer.hpp"

#include <algorithm>

#include "link/implied_checks.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {
namespace {

constexpr std::uint32_t longest_repeated_test = 8;

bool only_copies(Op op) { return op == Op::Move || op == Op::Load || op == Op::GetGlobal || op == Op::GetCapture; }

void invert(Instruction& branch, Site& site) {
  site.jumps_when = !site.jumps_when;
  switch (site.op) {
    case Op::JumpLt:
    case Op::JumpLe:  // Not a < b is b <= a.
      site.op = site.op == Op::JumpLt ? Op::JumpLe : Op::JumpLt;
      site.swapped = !site.swapped;
      std::swap(branch.a, branch.b);
      break;
    case Op::JumpEq: site.op = Op::JumpNe; break;
    case Op::JumpNe: site.op = Op::JumpEq; break;
    case Op::JumpLtK: site.op = Op::JumpGeK; break;
    case Op::JumpGeK: site.op = Op::JumpLtK; break;
    case Op::JumpEqK: site.op = Op::JumpNeK; break;
    case Op::JumpNeK: site.op = Op::JumpEqK; break;
    default: branch.bits ^= all_orders; break;
  }
}

}  // namespace

CodeWriter::Label CodeWriter::new_labels(std::size_t count) {
  labels_.resize(labels_.size() + count, unplaced);
  return static_cast<Label>(labels_.size() - count);
}

void CodeWriter::place(Label label) { labels_[label] = last_label_ = next_index(); }

/// Where the last few instructions start, with no label among them.
std::uint32_t CodeWriter::first_recent() const {
  constexpr std::uint32_t few = 8;
  return std::max(last_label_, next_index() - std::min(next_index(), few));
}

/// Whether a trap would look just the same if the check ran after the copies that follow it.
bool CodeWriter::can_move_to_end(std::uint32_t check, const Site& user) const {
  const Site& site = program_.sites[check];
  const auto is_harmless = [&](const Instruction& copy) {
    return copy.a + 1 >= site.live && copy.a != program_.code[check].b;
  };
  return site.handler == user.handler && site.inlined == user.inlined &&
         (site.position.line == 0) == (user.position.line == 0) &&
         std::ranges::all_of(std::span(program_.code).subspan(check + 1), is_harmless);
}

Site& CodeWriter::add_user(Op op, Instruction instruction, Site site) {
  site.op = op;
  site.first_check = static_cast<std::uint32_t>(program_.absorbed_checks.size());
  const std::uint32_t first = first_recent();
  for (std::uint32_t at = next_index(); fuses_ && at-- > first;) {
    const Site& earlier = program_.sites[at];
    if (only_copies(earlier.op)) continue;
    if (!implies(instruction, site, program_.code[at], earlier) || !can_move_to_end(at, site)) break;
    program_.absorbed_checks.insert(program_.absorbed_checks.begin() + site.first_check,
                                    {earlier.source, earlier.position, program_.code[at].b});
    ++site.check_count;
    program_.code.erase(program_.code.begin() + at);
    program_.sites.erase(program_.sites.begin() + at);
  }
  const bool reads_temporary = op == Op::VectorRef && instruction.b >= site.live && instruction.b != instruction.c;
  if (reads_temporary && next_index() > last_label_ && program_.sites.back().op == Op::VectorRow &&
      program_.code.back().a == instruction.b) {
    program_.code.back().k = is_read_once;
  }
  return add(op, instruction, site);
}

void CodeWriter::expect_vector_in(std::uint32_t slot) {
  for (std::uint32_t at = next_index(); at-- > first_recent();) {
    if (info(program_.sites[at].op).output != Output::Slot || program_.code[at].a != slot) continue;
    if (program_.sites[at].op != Op::VectorRef) return;
    program_.sites[at].op = Op::VectorRow;
    program_.code[at].handler = static_cast<std::uint16_t>(Op::VectorRow);
    return;
  }
}

bool CodeWriter::redirect_result(std::uint32_t from, std::uint32_t to) {
  if (last_label_ == next_index() || info(program_.sites.back().op).output != Output::Slot ||
      program_.code.back().a != from) {
    return false;
  }
  program_.code.back().a = to;
  return true;
}

void CodeWriter::loop_back(Label start, Label next, const Site& site) {
  const std::uint32_t first = labels_[start];
  for (std::uint32_t at = first; at < next_index() && at - first < longest_repeated_test; ++at) {
    const Output output = info(program_.sites[at].op).output;
    if (output == Output::Branch) return repeat_test(first, at, next, site);
    if (output == Output::Leave) break;
  }
  add(Op::Jump, {.c = start}, site);
}

void CodeWriter::repeat_test(std::uint32_t start, std::uint32_t branch, Label next, const Site& site) {
  for (std::uint32_t at = start; at < branch; ++at) {
    add(program_.sites[at].op, program_.code[at], Site(program_.sites[at]));
  }
  Instruction test = program_.code[branch];
  Site test_site = program_.sites[branch];
  Label otherwise = new_labels(1);
  labels_[otherwise] = branch + 1;
  // The branch should be the way back to here. If the original leads past here, that is its fall-through.
  if (labels_[test.c] == unplaced) {
    invert(test, test_site);
    std::swap(test.c, otherwise);
  }
  add(test_site.op, test, test_site);
  if (otherwise == next) return;
  if (const std::uint32_t exit = labels_[otherwise]; exit != unplaced && program_.sites[exit].op == Op::Return) {
    add(Op::Return, program_.code[exit], Site(program_.sites[exit]));
  } else {
    add(Op::Jump, {.c = otherwise}, site);
  }
}

std::uint32_t CodeWriter::add_handler(Handler handler) {
  program_.handlers.push_back(handler);
  return static_cast<std::uint32_t>(program_.handlers.size() - 1);
}

void CodeWriter::finish_function() {
  if (program_.code.size() > INT32_MAX / sizeof(Instruction)) {
    fail(ErrorKind::TooLarge, "the program is too large to link");
  }
  for (std::uint32_t at = function_start_; at < next_index(); ++at) {
    const Op op = program_.sites[at].op;
    if (op != Op::Jump && info(op).output != Output::Branch) continue;
    Instruction& jump = program_.code[at];
    const std::uint32_t target = labels_[jump.c];
    jump.fuel = target <= at ? 1 : 0;
    jump.c = (target - at) * static_cast<std::uint32_t>(sizeof(Instruction));
  }
  for (; first_handler_ < program_.handlers.size(); ++first_handler_) {
    Handler& handler = program_.handlers[first_handler_];
    handler.target = labels_[handler.target];
  }
  labels_.clear();
  function_start_ = last_label_ = next_index();
}

}  // namespace lockstep::vm
