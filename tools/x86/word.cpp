#include "x86/word.hpp"

#include "support/text.hpp"
#include "system/format.hpp"

namespace lockstep::x86 {
namespace {

std::string explanation(const Origin& origin) {
  switch (origin.loss) {
    case Loss::UnwrittenMemory: return "it comes from memory that was never written";
    case Loss::UnwrittenRegister:
      if (origin.which == Register::None) return "nothing has set the flags";
      return concat("it comes from ", name_of(origin.which), ", which nothing had written");
    case Loss::Register: return concat(name_of(origin.which), " was lost in this call, as it is caller-saved");
    case Loss::Flags: return "the flags were lost in this call";
    case Loss::Stack: return "it was lost in this call, as it lay below %rsp; is the frame too small?";
    case Loss::UndefinedFlag: return "this instruction leaves that flag undefined";
  }
  return "";
}

}  // namespace

Note explain_garbage(const Origin& origin, const Program& program) {
  return {explanation(origin), program.position_of(origin.place)};
}

Breach breach_by_garbage(const Origin& origin) {
  return {Rule::Garbage, std::to_string(static_cast<int>(origin.loss))};
}

std::string number_text(std::uint64_t bits) {
  constexpr std::uint64_t small = std::uint64_t{1} << 40;
  return bits + small < 2 * small ? std::to_string(static_cast<std::int64_t>(bits)) : formatted("{:#x}", bits);
}

}  // namespace lockstep::x86
