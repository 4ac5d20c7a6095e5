// Where in the program the translator is.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontend/python/ordinary/modules.hpp"
#include "frontend/python/ordinary/state_machine.hpp"

namespace lockstep::python {

/// One of Python's scopes. Only a Function has a call of its own: the others run in place.
struct Block {
  enum class Kind : std::uint8_t { Module, Function, Class, Comprehension, TypeParameters };

  Kind kind;
  Block* outer;
  Mangler mangle;
  std::string prefix;  ///< Of the qualified names of what it defines.
  BlockNames names = {};
  std::unordered_map<const Symbol*, Variable*> variables = {};
  /// What `super()` needs: of a Class the class itself, and of a Function its first parameter.
  Variable* for_super = nullptr;
};

/// How a block of statements ends. The numbers are kept in a variable while a `finally` runs.
enum class Jump : std::uint8_t { None, Raise, Return, Break, Continue };

/// What a jump meets on its way out: a loop, or else some code that must run first.
struct Exit {
  Exit* outer;
  ast::LoopLabel end;
  ast::LoopLabel pass = {};

  Variable* jump = nullptr;   ///< Null for a loop.
  Variable* saved = nullptr;  ///< What was raised or returned.
  std::vector<Jump> taken = {};
};

/// A generator's frame is a vector of these, and then its variables. library/core/generators.py has the same numbers.
enum FrameField : std::uint8_t {
  FrameState,   ///< 0 at the start, the number of a yield, or one of those below.
  FrameInbox,   ///< What `send` or `throw` has for it, or None.
  FrameResult,  ///< What it returned.
  FrameEntry,   ///< Only at the prompt: the number of the entry in which it last ran.
};
constexpr int finished_state = -1;
constexpr int running_state = -2;

struct Generator {
  StateMachine machine;
  Variable* frame;
  std::size_t yield_count = 0;
};

/// What a `for` goes through. The nodes are constants, or read the variables of `bindings`.
struct Source {
  std::vector<ast::Binding> bindings;
  std::vector<Variable*> items;  ///< As `iterate` gives them. A range has none, and `zip` has several.
  Node* first_number = nullptr;  ///< Of `enumerate`.
  Node* start = nullptr;
  Node* stop = nullptr;
  Node* step = nullptr;
};

/// An `except` or a cleanup around here, in a program that can tell what is being handled.
struct Handling {
  Variable* before;  ///< What was being handled before it.
  const Handling* outer;
};

/// The function that is being built.
struct Body {
  Generator* generator = nullptr;
  Exit* exit = nullptr;
  Variable* caught = nullptr;  ///< By the innermost `except` around here.
  const Handling* handling = nullptr;
};

struct Context {
  const Module* module = nullptr;             ///< In the user's code.
  const LibraryNamespace* library = nullptr;  ///< In the library's.
  Block* block = nullptr;
  Body body = {};
};

/// A function that exists before the program starts, so that a call can go straight to it.
struct Definition {
  ast::Function* function = nullptr;
  Variable* global = nullptr;
};

/// What the prompt keeps from one entry to the next, besides the library.
struct Session {
  /// Each name that an entry has bound or looked for. A later entry may give any of them a value, or take it away.
  std::unordered_map<const Symbol*, Variable*> globals;
  OrderedSymbols bound;                          ///< Those that some entry has a statement to bind.
  std::vector<const LibraryNamespace*> starred;  ///< What `import *` has taken from the library.
  Renamings renamed;
  ast::Function* preparation = nullptr;  ///< It has not been run yet.
  bool shows_values = false;
};

/// What an expression is sure to give, if it gives anything. At most one member is set.
struct Known {
  const Module* module = nullptr;
  LibraryName library = {};
  const Definition* definition = nullptr;
  bool may_be_class = false;  ///< Only a `class` statement binds it, though a decorator may have changed it.
};

}  // namespace lockstep::python
