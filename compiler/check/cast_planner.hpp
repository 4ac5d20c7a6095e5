#pragma once

#include <map>
#include <optional>

#include "ast/ast.hpp"

namespace lockstep::ast {

/// Works out what must be checked when a value passes from one type to a consistent one, and adds it to
/// the program's table of casts. Every value carries its tag, so many passages need nothing.
class CastPlanner {
 public:
  explicit CastPlanner(Program& program) : program_(program) {}

  /// The cast's index, or nothing if no check is needed.
  std::optional<std::uint32_t> plan(const Type* from, const Type* to);

  /// Type variables are erased, so nothing can be checked or protected where one meets Any. This says
  /// whether that has happened; if so, each use of a generic function must cast the function instead.
  bool skipped_a_check() const { return skipped_a_check_; }

 private:
  std::optional<bc::Cast> plan_afresh(const Type* from, const Type* to);
  std::uint32_t part(const Type* from, const Type* to);
  std::uint32_t add(bc::Cast cast);

  Program& program_;
  std::map<std::pair<const Type*, const Type*>, std::optional<std::uint32_t>> planned_;
  std::optional<std::uint32_t> keep_;
  bool skipped_a_check_ = false;
};

}  // namespace lockstep::ast
