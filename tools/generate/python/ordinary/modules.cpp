#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {

const std::string_view module_rules = R"grammar(
)grammar";

}  // namespace lockstep::generator
