#pragma once

#include "tree/step_rules.hpp"

namespace lockstep::trees {

const TreeRules& python_trees();
const StepRules& python_steps();

}  // namespace lockstep::trees
