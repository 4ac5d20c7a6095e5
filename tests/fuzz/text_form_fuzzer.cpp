// A libFuzzer target for the text form of bytecode. What assembles must be listed, written and read again unchanged.
#include <cstdlib>
#include <iostream>

#include "bytecode/codec.hpp"
#include "lsa/assembler.hpp"
#include "lsa/writer.hpp"
#include "modules/linkings.hpp"
#include "support/failure.hpp"
#include "support/report.hpp"
#include "verify/depth_listing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace lockstep;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const Result<bc::Module> module = attempt([&] { return lsa::assemble(text, "a.lsa", lsa::Positions::AsWritten); });
  if (!module) {
    render_error(module.error(), text, Colour::On);
    if (module.error().kind == ErrorKind::Bytecode)
      vm::list_with_depths(lsa::assemble_unverified(text, "a.lsa", lsa::Positions::InText), text);
    return 0;
  }
  const std::string bytes = encode(*module);
  const std::string written = lsa::write_text(bc::decode(bytes), text);
  const bool is_kept = encode(lsa::assemble(written, "b.lsa", lsa::Positions::AsWritten)) == bytes;
  const test::LinkingCheck check = test::check_linkings(*module);
  if (is_kept && check.verdict != difftest::Verdict::Differ) return 0;
  std::cerr << (is_kept ? check.difference : written);
  std::abort();
}
