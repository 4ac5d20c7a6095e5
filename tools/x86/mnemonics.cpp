#include "x86/mnemonics.hpp"

#include <algorithm>

#include "support/suggest.hpp"
#include "support/text.hpp"

namespace lockstep::x86 {
namespace {

using enum Operation;
using Table = std::map<std::string, Instruction, std::less<>>;

constexpr Width width_named(char suffix) {
  return suffix == 'b' ? Width::Byte : suffix == 'w' ? Width::Short : suffix == 'l' ? Width::Long : Width::Quad;
}

struct Family {
  std::string_view stem;
  Operation operation;
  std::string_view suffixes = "bwlq";
};

// clang-format off
constexpr auto families = std::to_array<Family>({
    {"mov", Move}, {"movabs", MoveAbsolute}, {"lea", LoadAddress, "wlq"}, {"xchg", Exchange},
    {"push", Push, "wq"}, {"pop", Pop, "wq"},
    {"add", Add}, {"adc", AddWithCarry}, {"sub", Subtract}, {"sbb", SubtractWithBorrow}, {"cmp", Compare},
    {"and", And}, {"or", Or}, {"xor", Xor}, {"test", Test},
    {"neg", Negate}, {"not", Not}, {"inc", Increment}, {"dec", Decrement},
    {"sal", ShiftLeft}, {"shl", ShiftLeft}, {"shr", ShiftRight}, {"sar", ShiftRightSigned},
    {"rol", RotateLeft}, {"ror", RotateRight},
    {"imul", Multiply}, {"mul", WideMultiply}, {"div", Divide}, {"idiv", DivideSigned},
    {"jmp", Jump, "q"}, {"call", Call, "q"}, {"ret", Return, "q"}, {"leave", Leave, "q"},
    {"nop", Nothing, "wlq"}, {"endbr64", Nothing, ""},
});

/// The spellings of each condition, in order.
constexpr std::array<std::array<std::string_view, 3>, 16> conditions{{
    {"o"}, {"no"}, {"b", "c", "nae"}, {"ae", "nb", "nc"}, {"e", "z"}, {"ne", "nz"}, {"be", "na"}, {"a", "nbe"},
    {"s"}, {"ns"}, {"p", "pe"}, {"np", "po"}, {"l", "nge"}, {"ge", "nl"}, {"le", "ng"}, {"g", "nle"},
}};
// clang-format on

void add_family(Table& table, std::string_view stem, std::string_view suffixes, Instruction instruction) {
  table.insert_or_assign(std::string(stem), instruction);
  for (const char suffix : suffixes) {
    instruction.width = width_named(suffix);
    table.emplace(concat(stem, suffix), instruction);
  }
}

void add_conditionals(Table& table) {
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const auto condition = static_cast<Condition>(i);
    for (const std::string_view name : conditions[i]) {
      if (name.empty()) continue;
      add_family(table, concat('j', name), "", {.operation = JumpIf, .condition = condition});
      add_family(table, concat("set", name), "b", {.operation = SetIf, .width = Width::Byte, .condition = condition});
      add_family(table, concat("cmov", name), "wlq", {.operation = MoveIf, .condition = condition});
    }
  }
}

void add_widenings(Table& table) {
  for (const auto& [stem, operation] : {std::pair("movz", ZeroExtend), std::pair("movs", SignExtend)}) {
    add_family(table, concat(stem, 'x'), "", {.operation = operation});
    for (const char from : std::string_view(operation == SignExtend ? "bwl" : "bw")) {
      const Instruction widening{.operation = operation, .source_width = width_named(from)};
      add_family(table, concat(stem, from), from == 'b' ? "wlq" : from == 'w' ? "lq" : "q", widening);
      add_family(table, concat(stem, 'x', from), "", widening);
    }
  }
  table["movsxd"] = table["movslq"];
  constexpr std::array<std::array<const char*, 4>, 3> accumulator_names{
      {{"cbtw", "cbw", "cwtd", "cwd"}, {"cwtl", "cwde", "cltd", "cdq"}, {"cltq", "cdqe", "cqto", "cqo"}}};
  for (std::size_t size = 0; size < 3; ++size) {
    for (std::size_t i = 0; i < 4; ++i) {
      table[accumulator_names[size][i]] = {.operation = i < 2 ? WidenAccumulator : SpreadSign,
                                           .width = width_named("wlq"[size]),
                                           .source_width = width_named("bwl"[size])};
    }
  }
}

const Table& table() {
  static const Table all = [] {
    Table made;
    for (const Family& family : families)
      add_family(made, family.stem, family.suffixes, {.operation = family.operation});
    add_conditionals(made);
    add_widenings(made);
    return made;
  }();
  return all;
}

/// Each may also take a suffix.
constexpr std::string_view other_instructions =
    "aadd aand adcx addr32 adox adword andn aor axor bextr bnd bsf bsr bswap bt btc btr bts bzhi callw cmc cmps cmpsd "
    "cpuid crc32 cs data16 ds emms endbr32 enter fs getsec gs hlt hnt hreset ht in ins int int1 int3 iret jecxz jmpw "
    "jrcxz "
    "lahf lar lcall ldmxcsr ldtilecfg leavew lfence lfs lgdt lgs lidt ljmp lldt llwpcb lmsw lock lods loop loope "
    "loopne "
    "loopnz loopz lret lsl lss ltr lzcnt mcommit mfence monitor monitorx montmul movbe movd movdir64b movdiri movnti "
    "movs movsd mulx mwait mwaitx notrack out outs pause pconfig pdep pext popcnt popf psmash ptwrite pushf pvalidate "
    "rcl rcr rep repe repne repnz repz retf retw rorx rsm rstorssp sahf sarx saveprevssp scas scmp senduipi serialize "
    "setssbsy sfence sgdt shld shlx shrd shrx sidt skinit sldt slod slwpcb smov smsw ssca ssto t1mskc tdcall testui "
    "tilerelease tlbsync tpause tzcnt tzmsk uiret umonitor umwait wait word xabort xacquire xadd xbegin xend xgetbv "
    "xlat xrelease xresldtrk xtest "
    "clac clc cld cldemote clgi cli clr clrssbsy clts clui clwb clzero stac stc std stgi sti stmxcsr stos str "
    "sttilecfg stui";

/// How the names in the larger families start.
constexpr std::string_view other_prefixes =
    "aes blc bls clflush cmpxchg cvt enc enq incssp inv prefetch rd rex rmp seam swapgs sys ud vcvt ver vld vm vst "
    "vzero wb wr xcrypt xrstor xs "
    "f2xm fabs fadd fbld fbst fchs fcle fcmo fcom fcos fdec fdis fdiv femm feni ffre fiad fico fidi fild fimu finc "
    "finit fist fisu fld fmul fncl fndi fnen fnin fnop fnsa fnse fnst fpat fpre fpta frnd frst fsav fsca fset fsin "
    "fsqr fst fsub ftst fuco fwai fxam fxch fxrs fxsa fxtr fyl2";

}  // namespace

bool is_listed(std::string_view word, std::string_view list) {
  return concat(' ', list, ' ').find(concat(' ', word, ' ')) != std::string::npos;
}

std::optional<Instruction> instruction_named(std::string_view name) {
  const auto found = table().find(name);
  return found != table().end() ? std::optional(found->second) : std::nullopt;
}

bool may_be_real(std::string_view name) {
  const std::string_view stem = name.substr(0, name.size() - 1);
  const bool has_suffix = std::string_view("bwlq").find(name.back()) != std::string_view::npos;
  if (name.find('_') != std::string_view::npos) return false;
  for (std::size_t length = 2; length <= std::min<std::size_t>(name.size(), 8); ++length) {
    if (is_listed(name.substr(0, length), other_prefixes)) return true;
  }
  return is_listed(name, other_instructions) || (has_suffix && is_listed(stem, other_instructions)) ||
         (name.starts_with("cmp") && name.find("xadd") != std::string_view::npos);
}

std::string suggest_mnemonic(std::string_view name) {
  std::vector<std::string_view> names;
  for (const auto& entry : table()) names.emplace_back(entry.first);
  return did_you_mean(name, names);
}

}  // namespace lockstep::x86
