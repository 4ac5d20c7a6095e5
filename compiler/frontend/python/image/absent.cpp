// For the program that makes the image, and for a build that cannot run that program.
#include "frontend/python/ordinary/base.hpp"

std::optional<lockstep::python::BaseImage> lockstep::python::built_base_image() { return std::nullopt; }
