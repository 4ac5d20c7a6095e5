#include "x86/directive_names.hpp"

#include <array>

#include "support/suggest.hpp"
#include "x86/mnemonics.hpp"

namespace lockstep::x86 {
namespace {

constexpr std::string_view gnu_directives =
    "2byte 4byte 8byte abort align allow_index_reg altmacro arch ascii asciz att_mnemonic att_syntax attach_to_group "
    "balign balignl balignw base64 bfloat16 bss bundle_align_mode bundle_lock bundle_unlock byte code16 code16gcc "
    "code32 code64 comm common data dc dcb debug dfloat disallow_index_reg double ds eject else elsec elseif end endc "
    "endfunc endif endm endr equ equiv eqv err error exitm extern fail ffloat file fill float format func global "
    "globl gnu_attribute hfloat hidden hword ident if ifb ifc ifdef ifeq ifeqs ifge ifgt ifle iflt ifnb ifnc ifndef "
    "ifne ifnes ifnotdef incbin include insn int intel_mnemonic intel_syntax internal irep irepc irp irpc largecomm "
    "lcomm lflags line linefile linkonce list llen loc loc_mark_labels local long lsym macro mexit mri name "
    "noaltmacro noformat nolist noopt nop nopage nops octa offset operand_check optim org p2align p2alignl p2alignw "
    "page plen popsection previous print protected psize purgem pushsection quad reloc rep rept rva sbttl sect "
    "section set short single size skip sleb128 slong space spc sse_check stabd stabn stabs string string16 string32 "
    "string64 string8 struct subsection symver text tfloat title tls_common ttl type uleb128 value version "
    "vtable_entry vtable_inherit warning weak weakref word xcom xdef xref xstabs zero";

constexpr std::string_view clang_directives =
    "addrsig addrsig_sym alt_entry build_version cg_profile cold const const_data constructor cstring data_region def "
    "desc destructor end_data_region endef endmacro even indirect_symbol lazy_reference lazy_symbol_pointer "
    "linker_option literal16 literal4 literal8 macosx_version_min mod_init_func mod_term_func no_dead_strip "
    "non_lazy_symbol_pointer private_extern reference scl static_const static_data subsections_via_symbols "
    "symbol_stub tbss tdata tlv weak_def_can_be_hidden weak_definition weak_reference zerofill";

}  // namespace

bool is_gnu_directive(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find('.', 1));
  const bool may_have_suffix = is_listed(stem, ".common .dc .dcb .ds .sect .section") && name.size() == stem.size() + 2;
  return name.starts_with(".cfi_") || may_have_suffix || is_listed(name.substr(1), gnu_directives);
}

bool is_clang_directive(std::string_view name) {
  return name.starts_with(".seh_") || is_listed(name.substr(1), clang_directives);
}

std::string suggest_directive(std::string_view name) {
  constexpr std::array<std::string_view, 7> usual{".globl", ".align", ".text", ".data", ".section", ".quad", ".string"};
  return did_you_mean(name, usual);
}

}  // namespace lockstep::x86
