// Between Python's values and Objects. Plain data is copied here. All else is left to the package's `Exchange`, so that
// this side never owns a Python object, and Python's collector sees every cycle.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <optional>

#include "lockstep/object.hpp"

namespace lockstep::for_python {

namespace py = pybind11;

using Deadline = std::optional<std::chrono::steady_clock::time_point>;

/// A handle, or something lent, as Python holds it.
struct Reference {
  Object object;
};

Object to_object(py::handle value, py::handle exchange, std::uint32_t depth = 0);
/// A script can make this slow, as by giving a set keys that collide. So it fails with `deadline` at that time.
py::object from_object(const Object& object, py::handle exchange, Deadline deadline);

/// For text that may not be UTF-8.
py::str lenient_text(std::string_view text);

}  // namespace lockstep::for_python
