#include <histedit.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>

#include "repl/completion.hpp"
#include "repl/line_reader.hpp"
#include "repl/shared_history.hpp"
#include "support/display_width.hpp"
#include "support/text.hpp"
#include "system/signals.hpp"

namespace lockstep::repl {
namespace {

// NOLINTBEGIN(concurrency-mt-unsafe): the prompt starts before any other thread does
class EditingReader final : public LineReader {
 public:
  EditingReader() {
    // Source is UTF-8 whatever the locale says, and libedit drops what its locale cannot read.
    const auto works = [](const char* name) { return std::setlocale(LC_CTYPE, name) != nullptr && MB_CUR_MAX > 1; };
    if (!works("")) static_cast<void>(std::ranges::any_of(utf8_locales, works));
    editor_.reset(el_init("lockstep", stdin, stdout, stderr));
    if (!editor_) throw std::bad_alloc();
    el_set(editor_.get(), EL_CLIENTDATA, this);
    el_set(editor_.get(), EL_PROMPT, current_prompt);
    el_set(editor_.get(), EL_EDITOR, "emacs");
    el_set(editor_.get(), EL_SIGNAL, 1);
    el_set(editor_.get(), EL_HIST, history, history_.entries());
    el_set(editor_.get(), EL_ADDFN, "lockstep-complete", "Complete a name", on_tab);
    bind("^I", "lockstep-complete");
    bind("^R", "em-inc-search-prev");
    bind("^W", "ed-delete-prev-word");
    bind_special_keys();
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

  /// The editor must know all that is on the line, so it writes that again as its prompt.
  std::optional<std::string> read_input(const std::string& shown) override {
    static_cast<void>(std::fputs("\r", stdout));
    return read_line(shown);
  }

  void remember(const std::string& entry) override { history_.add(entry.substr(0, entry.find_last_not_of('\n') + 1)); }

 private:
  void bind(const std::string& keys, const char* action) {
    el_set(editor_.get(), EL_BIND, keys.c_str(), action, nullptr);
  }

  /// Of a key's escape sequence that it does not know, libedit types the end as text. So all that xterm and its
  /// kin send are bound, with every mixture of Shift, Alt and Ctrl, if only to nothing.
  void bind_special_keys() {
    const char* nothing = "lockstep-nothing";
    el_set(editor_.get(), EL_ADDFN, nothing, "Do nothing", do_nothing);
    for (int modifiers = 1; modifiers <= 16; ++modifiers) {
      const std::string with = modifiers == 1 ? "" : concat(';', modifiers);
      const bool by_word = modifiers > 2;
      for (const auto& [key, action] : {std::pair{'A', "ed-prev-history"},
                                        {'B', "ed-next-history"},
                                        {'C', by_word ? "em-next-word" : "ed-next-char"},
                                        {'D', by_word ? "ed-prev-word" : "ed-prev-char"},
                                        {'H', "ed-move-to-beg"},
                                        {'F', "ed-move-to-end"},
                                        {'E', nothing},
                                        {'P', nothing},
                                        {'Q', nothing},
                                        {'R', nothing},
                                        {'S', nothing}}) {
        bind(concat("\\e[", with.empty() ? "" : "1", with, key), action);
      }
      for (int key = 1; key <= 24; ++key) {
        const char* deletes = by_word ? "em-delete-next-word" : "ed-delete-next-char";
        const char* action = key == 3               ? deletes
                             : key == 1 || key == 7 ? "ed-move-to-beg"
                             : key == 4 || key == 8 ? "ed-move-to-end"
                                                    : nothing;
        bind(concat("\\e[", key, with, '~'), action);
      }
    }
    for (const char* keys : {"\\eOP", "\\eOQ", "\\eOR", "\\eOS", "\\e[Z"}) bind(keys, nothing);
    for (const char* keys : {"\\eOd", "\\e[5D", "\\e\\e[D"}) bind(keys, "ed-prev-word");
    for (const char* keys : {"\\eOc", "\\e[5C", "\\e\\e[C"}) bind(keys, "em-next-word");
  }

  static unsigned char do_nothing(EditLine* /*editor*/, int /*key*/) { return CC_NORM; }

  static EditingReader& owner_of(EditLine* editor) {
    EditingReader* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return *self;
  }

  static char* current_prompt(EditLine* editor) { return owner_of(editor).prompt_.data(); }

  /// A tab that follows no word is indentation, and one with more input close behind it was pasted.
  static unsigned char on_tab(EditLine* editor, int /*key*/) {
    const LineInfo& line = *el_line(editor);
    const std::string typed(line.buffer, line.cursor);
    int waiting = 0;
    const bool is_pasted = ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 && waiting > 0;
    if (is_pasted || typed.empty() || typed.back() == ' ' || typed.back() == '\t') {
      el_insertstr(editor, "\t");
      return CC_REFRESH;
    }
    const std::vector<std::string> names = owner_of(editor).names(typed);
    const Completion completion = complete(typed, std::vector<std::string_view>(names.begin(), names.end()));
    if (!completion.addition.empty()) el_insertstr(editor, completion.addition.c_str());
    if (completion.choices.empty()) return CC_REFRESH_BEEP;
    if (!completion.addition.empty() || completion.choices.size() == 1) return CC_REFRESH;
    constexpr std::size_t most_shown = 100;
    std::string listed = "\n";
    for (std::size_t i = 0; i < std::min(completion.choices.size(), most_shown); ++i)
      listed += printable(completion.choices[i]) + "  ";
    listed += completion.choices.size() > most_shown ? "...\n" : "\n";
    static_cast<void>(std::fputs(listed.c_str(), stdout));
    return CC_REDISPLAY;
  }

  SharedHistory history_;
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{nullptr, el_end};
  std::string prompt_;
};
// NOLINTEND(concurrency-mt-unsafe)

}  // namespace

std::unique_ptr<LineReader> make_editing_reader() { return std::make_unique<EditingReader>(); }

}  // namespace lockstep::repl
