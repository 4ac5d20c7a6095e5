#pragma once

#include "tree/step_rules.hpp"

namespace lockstep::trees {

const TreeRules& racket_trees();
const StepRules& racket_steps();

}  // namespace lockstep::trees
