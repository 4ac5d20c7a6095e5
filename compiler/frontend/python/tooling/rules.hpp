// What `ast` and `steps` know of ordinary Python.
#pragma once

#include "tree/step_rules.hpp"

namespace lockstep::python {

const trees::TreeRules& tree_rules();
const trees::StepRules& step_rules();

}  // namespace lockstep::python
