#include "x86/runtime.hpp"

#include "support/stack.hpp"
#include "support/text.hpp"
#include "system/format.hpp"
#include "x86/fault.hpp"

namespace lockstep::x86 {
namespace {

// A proxy's fields: the vector, and the closures that cast what is read and written.
constexpr std::uint64_t wrapped = 0;
constexpr std::uint64_t readers = 1;
constexpr std::uint64_t writers = 2;

/// Of tuples being printed, of proxies, and of calls back into the program. The real runtime would overflow its stack
/// on a cycle.
constexpr std::size_t deepest = 10'000;

void check_depth(std::size_t depth) {
  if (depth > deepest)
    stop({Rule::Limit, "depth"}, ErrorKind::Depth,
         concat("the runtime met a cycle, or went more than ", deepest, " deep"));
}

Word untagged(Word value) {
  value.bits &= ~any_tag_mask;
  return value;
}

std::string decimal(std::uint64_t bits) { return std::to_string(static_cast<std::int64_t>(bits)); }

}  // namespace

Word Runtime::argument(Register which, Routine routine, std::uint64_t mask) const {
  Word value = state_.get(which);
  if ((value.garbage & mask) != 0) {
    state_.decided(value,
                   concat(name_of(which), ", an argument of ", quote(routine_names[static_cast<std::size_t>(routine)])),
                   mask);
  }
  value.bits &= mask;
  return value;
}

Header Runtime::header_of(const Word& tuple) {
  state_.meter.charge();
  return Header(state_.decided(state_.load(tuple), "a tuple's header"));
}

void Runtime::print(std::string_view text) {
  has_printed_ = true;
  state_.meter.charge();
  if (state_.settings.on_output) state_.settings.on_output(text);
}

void Runtime::print_any(const Word& value, std::size_t depth) {
  if (is_stack_low()) return on_more_stack([&] { return print_any(value, depth); });
  check_depth(depth);
  const auto payload = [&] { return static_cast<std::int64_t>(state_.decided(value, "what is printed")) >> 3; };
  switch (tag_of(state_.decided(value, "what is printed", any_tag_mask))) {
    case AnyTag::Integer: return print(std::to_string(payload()));
    case AnyTag::Boolean: return print(payload() != 0 ? "#t" : "#f");
    case AnyTag::Function: return print("#<procedure>");
    case AnyTag::Void: return print("#<void>");
    case AnyTag::Tuple: break;
    default: print("unrecognized!"); throw Exited{255};
  }
  const std::uint64_t length = header_of(untagged(value)).length();
  print("#(");
  for (std::uint64_t i = 0; i < length; ++i) print_any(field(untagged(value), i), depth + 1);
  print(")");
}

void Runtime::print_field(const Word& value, bool may_be_pointer, std::size_t depth) {
  const std::uint64_t bits = state_.decided(value, "what is printed");
  if (may_be_pointer && is_tagged_as_pointer(bits)) return print_vector(untagged(value), depth + 1);
  print(decimal(bits));
}

void Runtime::print_vector(const Word& tuple, std::size_t depth) {
  if (is_stack_low()) return on_more_stack([&] { return print_vector(tuple, depth); });
  check_depth(depth);
  const Header header = header_of(tuple);
  print(formatted("{:#x}=#(", tuple.bits));
  for (std::uint64_t i = 0; i < header.length(); ++i) {
    if (i > 0) print(", ");
    print_field(field(tuple, i), header.marks_pointer(i), depth);
  }
  print(")");
}

void Runtime::print_roots(std::uint64_t end) {
  const std::uint64_t begin = state_.memory.cell(address_of(Global::RootstackBegin)).bits;
  print(concat("rootstack len = ", static_cast<std::int64_t>(end - begin) / 8, '\n'));
  for (std::uint64_t slot = begin; slot != end; slot += 8) {
    print_field(state_.load({slot}), true, 0);
    print("\n");
  }
  print("\n");
}

/// False if it is not one of the `print_` routines.
bool Runtime::print_for(Routine routine) {
  const auto first = [&] { return argument(Register::Rdi, routine); };
  switch (routine) {
    case Routine::PrintInt: print(decimal(first().bits)); break;
    case Routine::PrintBool: print(first().bits != 0 ? "#t" : "#f"); break;
    case Routine::PrintVoid: print("#<void>"); break;
    case Routine::PrintVecBegin: print("#("); break;
    case Routine::PrintVecEnd: print(")"); break;
    case Routine::PrintSpace: print(" "); break;
    case Routine::PrintEllipsis: print("#(...)"); break;
    case Routine::PrintAny: print_any(state_.get(Register::Rdi), 0); break;
    case Routine::PrintVector: print_vector(first(), 0); break;
    case Routine::PrintHeap: print_roots(first().bits); break;
    default: return false;
  }
  return true;
}

Word Runtime::apply(const Word& closure, const Word& argument) {
  check_depth(++calls_back_);
  const Word result = call_back_(field(closure, 0), closure, argument);
  --calls_back_;
  return result;
}

/// An array's proxy has one closure for all its elements, and a tuple's has a tuple of them.
Word Runtime::converter(const Word& proxy, std::uint64_t table, std::uint64_t index) {
  const Word found = field(proxy, table);
  return innermost_header(proxy).is_array() ? found : field(found, index);
}

Header Runtime::innermost_header(Word vector) {
  for (std::size_t depth = 0; header_of(vector).is_proxy(); vector = field(vector, wrapped)) check_depth(++depth);
  return header_of(vector);
}

Word Runtime::proxy_read(Word vector, std::uint64_t index) {
  std::vector<Word>& held = heap_.held;
  const std::size_t outer = held.size();
  for (; header_of(vector).is_proxy(); vector = field(vector, wrapped)) {
    check_depth(held.size());
    held.push_back(vector);
  }
  Word value = field(vector, index);
  while (held.size() > outer) {
    const Word closure = converter(held.back(), readers, index);
    held.pop_back();
    value = apply(closure, value);
  }
  return value;
}

void Runtime::proxy_write(const Word& vector, std::uint64_t index, Word value) {
  std::vector<Word>& held = heap_.held;
  held.push_back(vector);
  while (header_of(held.back()).is_proxy()) {
    const Word closure = converter(held.back(), writers, index);
    held.back() = field(held.back(), wrapped);
    value = apply(closure, value);
  }
  state_.store(offset_by(held.back(), 8 * (index + 1)), value);
  held.pop_back();
}

std::optional<Word> Runtime::call(Routine routine) {
  using enum Routine;
  using enum Register;
  if (print_for(routine)) return std::nullopt;
  if (routine == ReadInt) {
    const ReadHandler& read = state_.settings.on_read;
    if (!read) stop(Rule::Input, ErrorKind::Input, "there is no input");
    return Word{static_cast<std::uint64_t>(value_or_throw(read()))};
  }
  const Word first = argument(Rdi, routine, routine == Exit ? 0xFF : ~std::uint64_t{0});
  const auto index = [&] { return argument(Rsi, routine, mask_of(Width::Long)).sign_extended(Width::Long).bits; };
  switch (routine) {
    case Exit: throw Exited{static_cast<std::uint8_t>(first.bits)};
    case Initialize: heap_.initialize(first.bits, argument(Rsi, routine).bits); return std::nullopt;
    case Collect: heap_.collect(first.bits, argument(Rsi, routine).bits); return std::nullopt;
    case Routine::AnyTag: return Word{first.bits & any_tag_mask};
    case IsPtr: return Word{is_tagged_as_pointer(first.bits) ? 1U : 0U};
    case ToPtr: return untagged(first);
    case GetVecLength: return Word{Header(first.bits).length()};
    case ApplyClosure: return apply(first, state_.get(Rsi));
    case IsVectorProxy: return Word{header_of(first).is_proxy() ? 1U : 0U};
    case ProxyVectorLength:
    case ProxyVecofLength:
    case ProxyVecLength: return Word{innermost_header(first).length()};
    case ProxyVectorRef:
    case ProxyVecofRef:
    case ProxyVecRef: return proxy_read(first, index());
    default: proxy_write(first, index(), state_.get(Rdx)); return Word{};
  }
}

}  // namespace lockstep::x86
