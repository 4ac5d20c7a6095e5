// The kinds of parameter that Racket has and we lack.
#pragma once

#include <span>

#include "ast/types.hpp"
#include "frontend/undo_log.hpp"
#include "reader/syntax.hpp"

namespace lockstep {

/// Fails with `syntax` if that parameter is optional or takes the rest of the arguments. With `type_names`, one that
/// only lacks its `:` is not taken for an optional one.
void refuse_if_missing_kind(std::span<const Syntax> parameters, std::size_t index,
                            const UndoableMap<const ast::Type>& type_names);

}  // namespace lockstep
