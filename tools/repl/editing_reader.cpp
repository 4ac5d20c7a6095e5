#include <histedit.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>

#include "repl/line_reader.hpp"
#include "system/signals.hpp"

namespace lockstep::repl {
namespace {

// NOLINTBEGIN(concurrency-mt-unsafe): the prompt starts before any other thread does
class EditingReader final : public LineReader {
 public:
  EditingReader() {
    // Source is UTF-8 whatever the locale says, and libedit drops what its locale cannot read.
    if (std::setlocale(LC_CTYPE, "") == nullptr || MB_CUR_MAX == 1) {
      static_cast<void>(std::setlocale(LC_CTYPE, "C.UTF-8"));
    }
    editor_.reset(el_init("lockstep", stdin, stdout, stderr));
    if (!editor_ || !history_) throw std::bad_alloc();
    history(history_.get(), &event_, H_SETSIZE, 1000);
    history(history_.get(), &event_, H_SETUNIQUE, 1);
    if (const char* home = std::getenv("HOME")) history_file_ = std::string(home) + "/.lockstep_history";
    history(history_.get(), &event_, H_LOAD, history_file_.c_str());
    el_set(editor_.get(), EL_CLIENTDATA, this);
    el_set(editor_.get(), EL_PROMPT, current_prompt);
    el_set(editor_.get(), EL_EDITOR, "emacs");
    el_set(editor_.get(), EL_SIGNAL, 1);
    el_set(editor_.get(), EL_HIST, history, history_.get());
    el_set(editor_.get(), EL_BIND, "^I", "ed-insert", nullptr);
    el_set(editor_.get(), EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor_.get(), EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor_.get(), EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor_.get(), nullptr);
  }

  std::optional<std::string> read_line(const std::string& prompt) override {
    prompt_ = prompt;
    while (true) {
      int count = 0;
      const char* line = el_gets(editor_.get(), &count);
      const bool was_signalled = count < 0 && errno == EINTR;
      stop_if_interrupted();
      if (line != nullptr) return line;
      if (!was_signalled) return std::nullopt;
    }
  }

  void remember(const std::string& entry) override {
    history(history_.get(), &event_, H_ENTER, entry.substr(0, entry.find_last_not_of('\n') + 1).c_str());
    history(history_.get(), &event_, H_SAVE, history_file_.c_str());
  }

 private:
  static char* current_prompt(EditLine* editor) {
    EditingReader* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return self->prompt_.data();
  }

  std::unique_ptr<History, void (*)(History*)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{nullptr, el_end};
  HistEvent event_{};
  std::string history_file_;
  std::string prompt_;
};
// NOLINTEND(concurrency-mt-unsafe)

}  // namespace

std::unique_ptr<LineReader> make_editing_reader() { return std::make_unique<EditingReader>(); }

}  // namespace lockstep::repl
