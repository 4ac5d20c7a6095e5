#pragma once

#include "frontend/python/grammar/forms.hpp"

namespace lockstep::python {

/// Like `read_module`, for text cut from within a block, such as a method. Its first line sets the base indentation.
std::vector<Syntax> read_indented(Cursor cursor, SyntaxStore& store);

}  // namespace lockstep::python
