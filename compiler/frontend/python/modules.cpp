#include "frontend/python/modules.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace lockstep {
namespace {

// Each name has a space on both sides.

constexpr std::string_view typing_names =
    " AbstractSet Annotated Any AnyStr AsyncContextManager AsyncGenerator AsyncIterable AsyncIterator Awaitable"
    " BinaryIO ByteString Callable ChainMap ClassVar Collection Concatenate Container ContextManager Coroutine"
    " Counter DefaultDict Deque Dict Final ForwardRef FrozenSet Generator Generic Hashable IO ItemsView Iterable"
    " Iterator KeysView List Literal LiteralString Mapping MappingView Match MutableMapping MutableSequence"
    " MutableSet NamedTuple Never NewType NoReturn NotRequired Optional OrderedDict ParamSpec ParamSpecArgs"
    " ParamSpecKwargs Pattern Protocol Required Reversible Self Sequence Set Sized SupportsAbs SupportsBytes"
    " SupportsComplex SupportsFloat SupportsIndex SupportsInt SupportsRound TYPE_CHECKING Text TextIO Tuple Type"
    " TypeAlias TypeGuard TypeVar TypeVarTuple TypedDict Union Unpack ValuesView assert_never assert_type cast"
    " clear_overloads dataclass_transform final get_args get_origin get_overloads get_type_hints is_typeddict"
    " no_type_check no_type_check_decorator overload reveal_type runtime_checkable ";

constexpr std::string_view collection_names =
    " AsyncGenerator AsyncIterable AsyncIterator Awaitable ByteString Callable Collection Container Coroutine"
    " Generator Hashable ItemsView Iterable Iterator KeysView Mapping MappingView MutableMapping MutableSequence"
    " MutableSet Reversible Sequence Set Sized ValuesView ";

/// The book's support code. It has no `__all__`, so it passes on what it imports too, such as the whole of `ast`.
constexpr std::string_view utils_names =
    " AST Add AllType Allocate AllocateArray AllocateClosure And AnnAssign AnnLambda AnyType Assert Assign AsyncFor"
    " AsyncFunctionDef AsyncWith Attribute AugAssign AugLoad AugStore Await Begin BinOp BitAnd BitOr BitXor BoolOp"
    " BoolType Bottom Break Bytes CProgram CProgramDefs Call Cast ClassDef Closure Collect Compare Constant Continue"
    " Del Delete Dict DictComp Div Ellipsis Eq ExceptHandler Expr Expression ExtSlice FloorDiv For FormattedValue"
    " FunRef FunctionDef FunctionType GeneratorExp GenericVar Global GlobalValue Goto Gt GtE If IfExp Import"
    " ImportFrom In Index Inject InjectList InjectListProxy InjectTuple InjectTupleProxy Inst IntEnum IntType"
    " Interactive Invert Is IsNot JoinedStr LShift Lambda List ListComp ListProxy ListType Load Lt LtE MatMult Match"
    " MatchAs MatchClass MatchMapping MatchOr MatchSequence MatchSingleton MatchStar MatchValue Mod Module Mult Name"
    " NameConstant NamedExpr NodeTransformer NodeVisitor Nonlocal Not NotEq NotIn Num Or Param Pass Pow Project"
    " ProxiedList ProxiedTuple ProxyOrListType ProxyOrTupleType PyCF_ALLOW_TOP_LEVEL_AWAIT PyCF_ONLY_AST"
    " PyCF_TYPE_COMMENTS RShift Raise RawTuple Return Set SetComp Slice Starred Store Str Sub Subscript Suite TagOf"
    " TailCall TrappedError Try TryStar Tuple TupleProxy TupleType Type TypeIgnore UAdd USub UnaryOp UncheckedCast"
    " Uninitialized Value ValueExp ValueOf VoidType While With Yield YieldFrom add64 alias align arg arguments ast"
    " auto bool2int boolop builtin_functions cmpop compile compile_and_test comprehension contextmanager"
    " copy_location dataclass dedent dump enable_tracing eq_Name excepthandler expr expr_context"
    " fix_missing_locations generate_name get_docstring get_source_segment hash_Name increment_lineno indent"
    " indent_amount indent_stmt input_int is_int64 is_python_extension iter_child_nodes iter_fields keyword"
    " label_name literal_eval main make_assigns make_begin mask_64 match_case max_int64 min_int64 mod mul64 name_id"
    " neg64 nullcontext offset_64 operator os parse pattern platform repr_Add repr_And repr_AnnAssign repr_Assign"
    " repr_BinOp repr_BoolOp repr_Call repr_Compare repr_Constant repr_Eq repr_Expr repr_FunctionDef repr_Gt"
    " repr_GtE repr_If repr_IfExp repr_ImportFrom repr_Is repr_Lambda repr_List repr_Lt repr_LtE repr_Module"
    " repr_Mult repr_Name repr_Not repr_NotEq repr_Or repr_Pass repr_Return repr_Sub repr_Subscript repr_Tuple"
    " repr_USub repr_UnaryOp repr_While run_one_test run_tests slice stmt str_Add str_And str_AnnAssign str_Assign"
    " str_BinOp str_BoolOp str_Call str_Compare str_Constant str_Eq str_Expr str_FunctionDef str_Gt str_GtE str_If"
    " str_IfExp str_ImportFrom str_Is str_Lambda str_List str_Lt str_LtE str_Module str_Mult str_Name str_Not"
    " str_NotEq str_Or str_Pass str_Return str_Sub str_Subscript str_Tuple str_USub str_UnaryOp str_While sub64 sys"
    " tag_is_array_right_shift tag_is_proxy_right_shift test_pass to_signed to_unsigned trace trace_ast_and_concrete"
    " tracing type_ignore unaryop unparse unzip walk withitem xor64 ";

struct KnownModule {
  std::string_view name;
  std::string_view exported;

  bool exports(std::string_view word) const { return exported.find(concat(' ', word, ' ')) != std::string_view::npos; }
};

constexpr auto known_modules = std::to_array<KnownModule>({
    {"typing", typing_names},
    {"collections.abc", collection_names},
    {"utils", utils_names},
    {"__future__", ""},  // CPython allows no `*` here.
});

}  // namespace

bool is_known_module(std::string_view module) {
  return std::ranges::find(known_modules, module, &KnownModule::name) != known_modules.end();
}

bool module_exports(std::string_view module, std::string_view name) {
  return std::ranges::any_of(known_modules,
                             [&](const KnownModule& each) { return each.name == module && each.exports(name); });
}

bool any_module_exports(std::string_view name) {
  return std::ranges::any_of(known_modules, [&](const KnownModule& each) { return each.exports(name); });
}

}  // namespace lockstep
