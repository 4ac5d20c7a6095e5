#pragma once

#include "tree/step_rules.hpp"

namespace lockstep::trees {

const TreeRules& intex_trees();
const TreeRules& infix_trees();
const StepRules& intex_steps();

}  // namespace lockstep::trees
