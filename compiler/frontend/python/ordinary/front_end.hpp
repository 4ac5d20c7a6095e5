#pragma once

#include "frontend/front_end.hpp"

namespace lockstep::python {

std::unique_ptr<FrontEnd> make_front_end(const FrontEndContext& context);

}  // namespace lockstep::python
