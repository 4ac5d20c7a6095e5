#pragma once

#include "tree/step_rules.hpp"

namespace lockstep::trees {

const TreeRules& tll_trees();
const StepRules& tll_steps();

}  // namespace lockstep::trees
