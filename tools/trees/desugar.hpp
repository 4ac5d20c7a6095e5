// `ast --desugar`.
#pragma once

#include "trees/source.hpp"

namespace lockstep::trees {

/// Writes subtraction with `+` and `*`, long arithmetic as binary, `cond` as `if`, and `let*` as `let`.
/// For display only: `(+ a (* -1 b))` overflows where `(- a b)` need not.
void desugar(Source& source);

}  // namespace lockstep::trees
