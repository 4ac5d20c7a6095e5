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

/// The same, without copying any name. It gives up on a call that fails, or whose keywords cost fuel or are not ASCII.
bool Objects::plan_usual_arguments(const bc::Signature& signature, std::size_t count, Word keywords) {
  if (element_count(keywords) % 2 != 0 || (count > signature.positional && !signature.takes_rest)) return false;
  const std::size_t named = signature.named.size();
  plan_.named.resize(named);
  plan_.other_keywords.clear();
  for (std::size_t i = 0; i < named; ++i)
    plan_.named[i] = i < count && i < signature.positional ? i : bc::ArgumentPlan::absent;
  for (std::size_t i = 0; 2 * i < element_count(keywords); ++i) {
    const Word keyword = elements_of(keywords)[2 * i];
    if (!is_flat_text(keyword) || is_wide(keyword) || flat_size(keyword) + named >= bytes_per_unit) return false;
    const std::string_view name = view_of(keyword).bytes();
    if (string_index(name) == wide_mark) return false;
    std::size_t at = signature.positional_only;
    while (at < named && signature.named[at].name != name) ++at;
    if (at < named ? plan_.named[at] != bc::ArgumentPlan::absent : !signature.takes_keywords) return false;
    at < named ? static_cast<void>(plan_.named[at] = count + i) : plan_.other_keywords.push_back(i);
  }
  for (std::size_t i = 0; i < named; ++i) {
    if (plan_.named[i] == bc::ArgumentPlan::absent && !signature.named[i].is_optional) return false;
  }
  return true;
}

void Objects::arrange_arguments(const bc::Signature& signature, const Word& keywords) {
  const std::size_t count = call_.size() - 1;
  const auto argument = [&](std::size_t index) {
    if (index == bc::ArgumentPlan::absent) return unbound_word;
    return index < count ? call_[1 + index] : elements_of(keywords)[2 * (index - count) + 1];
  };
  // The parameters are gathered after the arguments, where they are roots too.
  for (const std::size_t index : plan_.named) call_.push_back(argument(index));
  if (signature.takes_rest) {
    const std::size_t first = std::min<std::size_t>(count, signature.positional);
    const Word rest = new_tuple(std::span(call_).subspan(1 + first, count - first));
    call_.push_back(rest);
  }
  if (signature.takes_keywords) {
    const Word others = new_sequence(false, 2 * plan_.other_keywords.size());
    Word* out = elements_of(others);
    for (const std::size_t index : plan_.other_keywords) out = std::copy_n(elements_of(keywords) + 2 * index, 2, out);
    call_.push_back(others);
  }
  call_.erase(call_.begin() + 1, call_.begin() + 1 + static_cast<std::ptrdiff_t>(count));
}

bool Objects::resolve_call(const Word& keywords) {
  // The dispatch loop follows so many steps for nothing, and a call must cost the same wherever it is made.
  constexpr std::size_t free_steps = 2;
  for (std::size_t steps = 1; !is_kind(call_[0], ObjectKind::Closure); ++steps) {
    const Word callee = call_[0];
    const std::size_t count = call_.size() - 1;
    if (steps > free_steps) meter_.charge(1 + sizeof(Word) * count / bytes_per_unit);
    if (is_class(callee)) {
      const Word constructors = field(callee, ClassConstructors);
      if (count >= element_count(constructors) || keywords != empty_tuple()) return false;
      call_.insert(call_.begin(), elements_of(constructors)[count]);
    } else if (!is_kind(callee, ObjectKind::Method)) {
      return false;
    } else if (field(callee, MethodReceiver) != unbound_word) {
      call_[0] = field(callee, MethodReceiver);
      call_.insert(call_.begin(), field(callee, MethodCallee));
    } else {
      if (count == 0) return false;
      call_.erase(call_.begin());
      call_[0] = field(callee, MethodCallee);
    }
  }
  const bc::Function& function = function_of(call_[0]);
  const std::size_t count = call_.size() - 1;
  const bool is_usual = function.signature && plan_usual_arguments(*function.signature, count, keywords);
  if (function.has_rest || (!is_usual && !plan_arguments(function, count, keywords).empty())) return false;
  if (function.signature) arrange_arguments(*function.signature, keywords);
  return true;
}

Word Objects::describe_function(Word closure) {
  if (is_loan(closure)) {
    made_ = {field(closure, LoanName), void_word, from_boolean(is_host_function(closure))};
    return new_tuple(made_);
  }
  const bc::Function& function = function_of(closure);
  const bool has_documentation = function.signature && function.signature->documentation;
  made_[0] = copy_text(OwnedText::from_utf8(function.name).view());
  made_[1] = has_documentation ? copy_text(OwnedText::from_utf8(*function.signature->documentation).view()) : void_word;
  made_[2] = from_boolean(function.is_library);
  return new_tuple(made_);
}

}  // namespace lockstep::vm
