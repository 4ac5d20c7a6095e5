#include "lsa/locals.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/suggest.hpp"

namespace lockstep::lsa {

Locals::Locals(std::uint32_t parameter_count, std::span<const Name> parameters, std::size_t& budget)
    : state_{parameter_count}, budget_(budget) {
  for (const Name& name : parameters) bind(name, bindings_.size());
}

void Locals::arrive(State jumped, bool also_falls_in) {
  if (!also_falls_in) state_ = jumped;
  if (state_.depth != jumped.depth) give_up();
}

void Locals::step(std::uint64_t pops, std::uint64_t pushes, Position position) {
  if (pops > state_.depth) give_up();
  state_.depth -= std::min(pops, state_.depth);
  while (state_.innermost != none && bindings_[state_.innermost].position >= state_.depth) {
    spend(position);
    bindings_[state_.innermost].popped_on_line = position.line;
    state_.innermost = bindings_[state_.innermost].outer;
  }
  state_.depth += pushes;
}

void Locals::name_top(const Word& name) {
  if (state_.depth > 0) return bind(name.name(), state_.depth - 1);
  if (!has_given_up_) name.refuse("`.local` names the value on top of the stack, but the stack is empty");
}

std::uint32_t Locals::find(const Word& name, std::string_view hint) {
  const Name wanted = name.name();
  for (std::size_t at = state_.innermost; at != none; at = bindings_[at].outer) {
    if (bindings_[at].name == wanted) return static_cast<std::uint32_t>(bindings_[at].position);
    spend(name.position);
  }
  if (!has_given_up_) refuse(name, hint);
  return 0;
}

void Locals::bind(Name name, std::uint64_t position) {
  bindings_.push_back({std::move(name), position, state_.innermost});
  state_.innermost = bindings_.size() - 1;
}

void Locals::spend(Position position) {
  if (budget_-- == 0) fail(ErrorKind::TooLarge, "there are too many named locals to search; use numbers", position);
}

void Locals::refuse(const Word& name, std::string_view hint) const {
  const auto latest = std::find_if(bindings_.rbegin(), bindings_.rend(),
                                   [wanted = name.name()](const Binding& each) { return each.name == wanted; });
  if (latest != bindings_.rend() && latest->popped_on_line != 0)
    name.refuse(concat("the local ", quote(name.text), " was popped on line ", latest->popped_on_line));
  std::vector<std::string_view> known;
  for (std::size_t at = state_.innermost; at != none; at = bindings_[at].outer)
    known.emplace_back(bindings_[at].name.kept);
  const std::string guess = did_you_mean(name.text, known);
  name.refuse(concat("there is no local ", quote(name.text), " here", guess.empty() ? hint : guess));
}

}  // namespace lockstep::lsa
