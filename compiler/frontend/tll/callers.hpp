// Which of a TLL program's functions can call which, going by the text. It serves only to tell when a name that
// is not found would have been under `--scope dynamic`.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "reader/syntax.hpp"

namespace lockstep {

class Callers {
 public:
  explicit Callers(const Syntax& program) : unsurveyed_(&program) {}

  /// Whether a function with a variable of that name can lead to a call of `function`, a `def` or `func` form.
  /// In a huge program it gives up in the end, and says no.
  bool may_have(const Symbol& name, const Syntax& function);

 private:
  /// A function's form, a name that is called, or `any_value`.
  using Vertex = const void*;

  void survey(const Syntax& syntax, Vertex within);
  void survey_function(const Syntax& form, Vertex reached_from);

  const Syntax* unsurveyed_;  ///< The program, until the first question.
  std::unordered_map<Vertex, std::vector<Vertex>> leads_to_;
  std::unordered_map<const Symbol*, std::vector<Vertex>> owners_;
  /// For each name asked about, what its owners lead to.
  std::unordered_map<const Symbol*, std::unordered_set<Vertex>> reached_;
  std::int64_t steps_left_ = 100'000;
};

}  // namespace lockstep
