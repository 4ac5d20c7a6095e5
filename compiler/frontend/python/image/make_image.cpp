// Run by the build: compiles the base of the library, and writes it to the named file as C++.
#include <fstream>
#include <iostream>

#include "frontend/python/ordinary/base.hpp"
#include "support/failure.hpp"
#include "support/stack.hpp"

namespace {

void write_array(std::ostream& out, std::string_view name, std::string_view bytes) {
  constexpr std::size_t bytes_per_line = 24;
  out << "static const unsigned char " << name << "[] = {";
  for (std::size_t i = 0; i < bytes.size(); ++i)
    out << (i % bytes_per_line == 0 ? "\n  " : "") << static_cast<unsigned>(static_cast<unsigned char>(bytes[i]))
        << ',';
  out << "};\n";
}

}  // namespace

int main(int count, char** arguments) {
  const auto base = lockstep::attempt([] { return lockstep::on_more_stack(lockstep::python::compile_base); });
  if (count != 2 || !base) {
    std::cerr << (base ? "usage: make_image FILE" : "in python's library: " + base.error().message) << '\n';
    return 1;
  }
  std::ofstream out(arguments[1]);
  out << "#include \"frontend/python/ordinary/base.hpp\"\n";
  write_array(out, "bytecode", base->bytecode);
  write_array(out, "names", base->needed_names);
  out << "std::optional<lockstep::python::BaseImage> lockstep::python::built_base_image() {\n"
         "  return BaseImage{{reinterpret_cast<const char*>(bytecode), sizeof bytecode},\n"
         "                   {reinterpret_cast<const char*>(names), sizeof names}};\n"
         "}\n";
  return out.flush() ? 0 : 1;
}
