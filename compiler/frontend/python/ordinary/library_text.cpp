// Compiled alone, so that a change to the library rebuilds nothing else.
#include <array>

#include "frontend/python/ordinary/library_index.hpp"

namespace lockstep::python {

std::span<const LibraryFile> library_files() {
  using namespace std::string_view_literals;
  static constexpr std::array files{
#include "library_files.inc"
  };
  return files;
}

}  // namespace lockstep::python
