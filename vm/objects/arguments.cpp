// From what a call was given to the function that it reaches, and that function's parameters.
#include "objects/objects.hpp"

namespace lockstep::vm {

const bc::Function& Objects::function_of(Word closure) const {
  return program_.module.functions[header_index(header_of(expect(closure, bc::ValueKind::Function)))];
}

/// Fills `plan_`, or gives why it cannot.
std::string Objects::plan_arguments(const bc::Function& function, std::size_t count, Word keywords) {
  if (element_count(expect(keywords, bc::ValueKind::Tuple)) % 2 != 0) refuse("names and values", keywords);
  keywords_.clear();
  for (std::size_t i = 0; i < element_count(keywords); i += 2) {
    keywords_.push_back(expect_utf8(elements_of(keywords)[i]));
    meter_.charge_bytes(keywords_.back().size() + function.parameter_count);
  }
  return bc::plan_arguments(function.signature.get(), function.parameter_count, count, keywords_, plan_);
}

void Objects::arrange_arguments(const bc::Signature& signature, const Word& keywords) {
  const std::size_t count = call.size() - 1;
  const auto argument = [&](std::size_t index) {
    if (index == bc::ArgumentPlan::absent) return unbound_word;
    return index < count ? call[1 + index] : elements_of(keywords)[2 * (index - count) + 1];
  };
  // The parameters are gathered after the arguments, where they are roots too.
  for (const std::size_t index : plan_.named) call.push_back(argument(index));
  if (signature.takes_rest) {
    const std::size_t first = std::min<std::size_t>(count, signature.positional);
    const Word rest = new_tuple(std::span(call).subspan(1 + first, count - first));
    call.push_back(rest);
  }
  if (signature.takes_keywords) {
    const Word others = new_sequence(false, 2 * plan_.other_keywords.size());
    Word* out = elements_of(others);
    for (const std::size_t index : plan_.other_keywords) out = std::copy_n(elements_of(keywords) + 2 * index, 2, out);
    call.push_back(others);
  }
  call.erase(call.begin() + 1, call.begin() + 1 + static_cast<std::ptrdiff_t>(count));
}

bool Objects::resolve_call(const Word& keywords) {
  // The dispatch loop follows so many steps for nothing, and a call must cost the same wherever it is made.
  constexpr std::size_t free_steps = 2;
  for (std::size_t steps = 1; !is_kind(call[0], ObjectKind::Closure); ++steps) {
    const Word callee = call[0];
    const std::size_t count = call.size() - 1;
    if (steps > free_steps) meter_.charge(1 + sizeof(Word) * count / bytes_per_unit);
    if (is_class(callee)) {
      const Word constructors = field(callee, ClassConstructors);
      if (count >= element_count(constructors) || keywords != empty_tuple()) return false;
      call.insert(call.begin(), elements_of(constructors)[count]);
    } else if (!is_kind(callee, ObjectKind::Method)) {
      return false;
    } else if (field(callee, MethodReceiver) != unbound_word) {
      call[0] = field(callee, MethodReceiver);
      call.insert(call.begin(), field(callee, MethodCallee));
    } else {
      if (count == 0) return false;
      call.erase(call.begin());
      call[0] = field(callee, MethodCallee);
    }
  }
  const bc::Function& function = function_of(call[0]);
  if (function.has_rest || !plan_arguments(function, call.size() - 1, keywords).empty()) return false;
  if (function.signature) arrange_arguments(*function.signature, keywords);
  return true;
}

Word Objects::describe_function(Word closure) {
  const bc::Function& function = function_of(closure);
  const bool has_documentation = function.signature && function.signature->documentation;
  made_[0] = copy_text(OwnedText::from_utf8(function.name).view());
  made_[1] = has_documentation ? copy_text(OwnedText::from_utf8(*function.signature->documentation).view()) : void_word;
  made_[2] = from_boolean(function.is_library);
  return new_tuple(made_);
}

}  // namespace lockstep::vm
