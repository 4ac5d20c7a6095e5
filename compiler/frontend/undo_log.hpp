// An entry at the prompt that is refused, or only asked about, must leave every name as it was.
#pragma once

#include <functional>
#include <vector>

#include "reader/syntax.hpp"

namespace lockstep {

class UndoLog {
 public:
  /// Keeps all that has been done, and records from here on. A whole program never calls this, and pays nothing.
  void checkpoint() {
    steps_.clear();
    is_recording_ = true;
  }

  template <typename Step>
  void on_undo(Step step) {
    if (is_recording_) steps_.emplace_back(std::move(step));
  }

  void undo() {
    for (; !steps_.empty(); steps_.pop_back()) steps_.back()();
  }

 private:
  std::vector<std::function<void()>> steps_;
  bool is_recording_ = false;
};

/// A SymbolMap whose changes the log can undo.
template <typename T>
class UndoableMap {
 public:
  explicit UndoableMap(UndoLog& log) : log_(log) {}

  T* find(const Symbol& symbol) const { return map_.find(symbol); }

  void set(const Symbol& symbol, T* value) {
    log_.on_undo([this, &symbol, before = find(symbol)] { map_.set(symbol, before); });
    map_.set(symbol, value);
  }

 private:
  UndoLog& log_;
  SymbolMap<T> map_;
};

}  // namespace lockstep
