#include "frontend/python/ordinary/built_in_names.hpp"

#include <array>
#include <unordered_set>

#include "frontend/python/ordinary/library_index.hpp"
#include "support/text.hpp"

namespace lockstep::python {
namespace {

constexpr std::string_view functions_and_classes =
    "abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex "
    "copyright credits delattr dict dir divmod enumerate eval exec exit filter float format frozenset getattr globals "
    "hasattr hash help hex id input input_int int isinstance issubclass iter len license list locals map max "
    "memoryview min next object oct open ord pow print property quit range repr reversed round set setattr slice "
    "sorted staticmethod str sum super tuple type vars zip Ellipsis NotImplemented "
    "ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError BrokenPipeError "
    "BufferError BytesWarning ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError "
    "ConnectionResetError DeprecationWarning EOFError EncodingWarning EnvironmentError Exception ExceptionGroup "
    "FileExistsError FileNotFoundError FloatingPointError FutureWarning GeneratorExit IOError ImportError "
    "ImportWarning IndentationError IndexError InterruptedError IsADirectoryError KeyError KeyboardInterrupt "
    "LookupError MemoryError ModuleNotFoundError NameError NotADirectoryError NotImplementedError OSError "
    "OverflowError PendingDeprecationWarning PermissionError ProcessLookupError RecursionError ReferenceError "
    "ResourceWarning RuntimeError RuntimeWarning StopAsyncIteration StopIteration SyntaxError SyntaxWarning "
    "SystemError SystemExit TabError TimeoutError TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError "
    "UnicodeError UnicodeTranslateError UnicodeWarning UserWarning ValueError Warning ZeroDivisionError";

constexpr std::string_view special_names =
    "__annotations__ __build_class__ __builtins__ __cached__ __debug__ __doc__ __file__ __import__ __loader__ __name__ "
    "__package__ __path__ __spec__";

constexpr auto ways_round = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"open", "a program cannot reach files; read its input with `input()` or `sys.stdin`"},
    {"bytes bytearray memoryview", "use a `str`, or a list of integers"},
    {"complex", "use a pair of floats"},
    {"eval exec compile", "a program is compiled whole before it runs"},
    {"globals locals", "keep the values in a dictionary"},
    {"vars dir", "use `getattr` with the names that you need"},
    {"__import__", "use an `import` statement"},
    {"__annotations__", "annotations are never evaluated"},
    {"__file__", "`sys.argv[0]` is the program's name"},
});

}  // namespace

std::vector<std::string_view> built_in_names() { return words_of(functions_and_classes); }

bool is_built_in_name(std::string_view name) {
  static const auto names = [] {
    const std::vector<std::string_view> all = built_in_names();
    return std::unordered_set(all.begin(), all.end());
  }();
  return name.starts_with("__") ? has_word(special_names, name) : names.contains(name);
}

std::string why_lacked(std::string_view name) {
  std::string message = concat("Lockstep lacks ", quote(name));
  for (const auto& [names, way_round] : ways_round) {
    if (has_word(names, name)) message += concat("; ", way_round);
  }
  return message;
}

}  // namespace lockstep::python
