#pragma once

#include <histedit.h>

#include <memory>
#include <string>

namespace lockstep::repl {

/// What has been typed, kept in ~/.lockstep_history, which other prompts may be adding to at the same time.
/// If that file cannot be used, the history lasts only as long as the prompt.
class SharedHistory {
 public:
  SharedHistory();

  /// For the editor: the file as it was at the start, and then this prompt's own entries.
  History* entries() const { return own_.get(); }

  void add(const std::string& entry);

 private:
  using Entries = std::unique_ptr<History, void (*)(History*)>;

  Entries load() const;

  std::string path_;
  Entries own_{nullptr, history_end};
};

}  // namespace lockstep::repl
