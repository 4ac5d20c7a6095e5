#pragma once

#include "frontend/front_end.hpp"

namespace lockstep::python {

std::unique_ptr<FrontEnd> make_front_end(const FrontEndContext& context);
std::unique_ptr<FrontEnd> make_prompt(const FrontEndContext& context);

/// What both do first. Fails with `usage` if the options ask for another arithmetic.
void declare_dialect(const FrontEndContext& context);

}  // namespace lockstep::python
