// From a callee and its arguments to the function that the call reaches, and that function's parameters.
#include <algorithm>

#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"

namespace lockstep::oracle {

const ast::Function& Objects::function(const Datum& value) const {
  return *expect(value, bc::ValueKind::Function).object().function;
}

Datum Objects::describe_function(const ast::Function& described) {
  const bc::Signature* signature = described.signature.get();
  const bool is_documented = signature != nullptr && signature->documentation;
  return tuple_of(store_, std::array{texts_.from_utf8(described.name),
                                     is_documented ? texts_.from_utf8(*signature->documentation) : Datum(),
                                     Datum::of_boolean(described.is_library)});
}

std::string Objects::plan_call(const ast::Function& callee, std::size_t count, Values keywords) {
  if (keywords.size() % 2 != 0) not_a("names and values", tuple_of(store_, keywords));
  std::vector<std::string> names;
  for (std::size_t i = 0; i < keywords.size(); i += 2) {
    names.push_back(text(keywords[i]).utf8());
    meter_.charge_bytes(names.back().size() + callee.parameters.size());
  }
  return bc::plan_arguments(callee.signature.get(), callee.parameters.size(), count, names, plan_);
}

void Objects::follow_plan(const bc::Signature& signature, std::vector<Datum>& arguments, Values keywords) {
  const std::size_t count = arguments.size();
  const std::size_t in_place = std::min<std::size_t>(count, signature.positional);
  const Datum rest = signature.takes_rest ? tuple_of(store_, std::span(arguments).subspan(in_place)) : Datum();
  arguments.resize(in_place);
  for (const std::size_t source : std::span(plan_.named).subspan(in_place)) {
    arguments.push_back(source == bc::ArgumentPlan::absent ? unbound() : keywords[2 * (source - count) + 1]);
  }
  if (signature.takes_rest) arguments.push_back(rest);
  if (!signature.takes_keywords) return;
  std::vector<Datum> others;
  for (const std::size_t each : plan_.other_keywords) {
    others.insert(others.end(), {keywords[2 * each], keywords[2 * each + 1]});
  }
  arguments.push_back(tuple_of(store_, others));
}

Datum Objects::resolve_call(Datum callee, std::vector<Datum>& arguments, Values keywords) {
  while (callee.is(Datum::Kind::Class) || callee.is(Datum::Kind::Method)) {
    meter_.charge(1 + bytes_per_element * arguments.size() / bytes_per_unit);
    if (callee.is(Datum::Kind::Class)) {
      const Values constructors = field(callee, OfClass::Constructors).items();
      const std::size_t count = arguments.size();
      if (!keywords.empty() || count >= constructors.size()) return declined();
      arguments.insert(arguments.begin(), callee);
      callee = constructors[count];
      continue;
    }
    if (const Datum& receiver = field(callee, OfMethod::Receiver); !receiver.is(Datum::Kind::Unbound)) {
      arguments.insert(arguments.begin(), receiver);
    } else {
      if (arguments.empty()) return declined();
      arguments.erase(arguments.begin());
    }
    callee = field(callee, OfMethod::Callee);
  }
  if (!callee.is(Datum::Kind::Closure)) return declined();
  const ast::Function& reached = function(callee);
  if (keywords.empty() && takes_just(reached, arguments.size())) return callee;
  if (reached.has_rest || !plan_call(reached, arguments.size(), keywords).empty()) return declined();
  follow_plan(*reached.signature, arguments, keywords);
  return callee;
}

}  // namespace lockstep::oracle
