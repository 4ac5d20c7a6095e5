// Compiled alone, so that a change to the catalogue rebuilds nothing else.
#include <array>

#include "generate/python/calls/catalogue.hpp"

namespace lockstep::generator {

std::span<const std::string_view> catalogue_files() {
  using namespace std::string_view_literals;
  static constexpr std::array files{
#include "catalogue_files.inc"
  };
  return files;
}

}  // namespace lockstep::generator
