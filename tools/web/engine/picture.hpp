// One moment of a run, as the page draws it: frames on the left, and the objects that they reach on the right. It is
// the same for the VM and for the x86 machine, and its size is bounded however large the program's data is.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lockstep::web {

constexpr std::size_t most_frames = 10;
constexpr std::size_t most_cells = 32;  ///< In one part of a frame.
constexpr std::size_t most_fields = 16;
constexpr std::size_t most_objects = 48;

struct Cell {
  std::string name;
  std::string text = {};
  std::optional<std::size_t> object = {};  ///< What it points at.
  std::string warning = {};                ///< Why it must not be used.
  bool is_new = false;                     ///< The last instruction wrote it.
};

/// The first of some cells.
struct Cells {
  std::vector<Cell> shown = {};
  std::size_t omitted = 0;
};

struct Panel {
  enum class Kind : std::uint8_t { Globals, Registers, Waiting, Running, Gap };

  Kind kind;
  std::string title;
  Cells variables = {};
  Cells operands = {};  ///< The top of the stack first.
};

struct Object {
  std::string title;
  Cells fields = {};
  bool is_unreachable = false;
};

struct Picture {
  std::vector<Panel> panels;
  std::vector<Object> objects;
};

/// Which of `depth` calls to show: the outermost, and the innermost few.
struct ShownCalls {
  explicit ShownCalls(std::size_t depth) : omitted(depth > most_frames ? depth - most_frames : 0) {}

  bool shows(std::size_t call) const { return call == 0 || call > omitted; }
  /// What follows the outermost, if any are omitted.
  Panel gap() const {
    return {Panel::Kind::Gap, std::to_string(omitted) + (omitted == 1 ? " more call" : " more calls")};
  }

  std::size_t omitted;
};

/// Numbers objects as they are found, so that one which is shared, or is part of a cycle, is drawn once.
class ObjectQueue {
 public:
  /// Nothing, if the picture is full.
  std::optional<std::size_t> number(std::uint64_t identity) {
    if (const auto known = numbers_.find(identity); known != numbers_.end()) return known->second;
    if (found_.size() == most_objects) return std::nullopt;
    found_.push_back(identity);
    return numbers_[identity] = found_.size() - 1;
  }

  /// Adds those that `objects` lacks. `describe(identity)` gives each, and may find more.
  template <typename Describe>
  void describe_into(std::vector<Object>& objects, const Describe& describe) {
    while (objects.size() < found_.size()) objects.push_back(describe(std::uint64_t{found_[objects.size()]}));
  }

 private:
  std::vector<std::uint64_t> found_;
  std::map<std::uint64_t, std::size_t> numbers_;
};

/// The first `most` of `count` cells, where `cell(index)` makes one.
template <typename MakeCell>
Cells first_cells(std::size_t count, std::size_t most, const MakeCell& cell) {
  Cells cells;
  for (std::size_t i = 0; i < count && i < most; ++i) cells.shown.push_back(cell(i));
  cells.omitted = count - cells.shown.size();
  return cells;
}

}  // namespace lockstep::web
