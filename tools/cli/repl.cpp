#include <unistd.h>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "driver/languages.hpp"
#include "prompt/open_entry.hpp"
#include "repl/import_path.hpp"
#include "repl/line_reader.hpp"
#include "repl/workspace.hpp"
#include "support/encoding.hpp"
#include "support/suggest.hpp"
#include "system/files.hpp"
#include "system/signals.hpp"
#include "trees/source.hpp"

namespace lockstep::cli {
namespace {

constexpr std::array<std::string_view, 7> prompt_commands{":type", ":disasm", ":steps", ":lang",
                                                          ":load", ":help",   ":quit"};

std::string help() {
  return R"(Type an expression or a definition; it may run over several lines. A new definition replaces an old one.
  :type EXPR      its static type
  :disasm EXPR    its bytecode; or give a function's name
  :steps EXPR     its evaluation, one rewrite a line
  :lang NAME      start afresh in )" +
         names_of_languages([](const LanguageInfo& /*each*/) { return true; }, " or ") + R"(
  :load FILE      run a file, and keep its definitions
  :help           this list
  :quit           leave, as Ctrl-D does
Tab completes a name, or an attribute. In Python an empty line ends a block.
Ctrl-C stops a running program, or drops what you were typing.
)";
}

std::string trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return std::string(text.substr(0, text.find_last_not_of(" \t\n") + 1));
}

/// What was typed: a command such as ":type" or nothing, and the text for it.
struct Entry {
  explicit Entry(const std::string& typed) {
    const std::size_t start = typed.find_first_not_of(" \t");
    const bool is_command = typed[start] == ':';
    const std::size_t end = is_command ? typed.find_first_of(" \t\n", start) : 0;
    command = is_command ? typed.substr(start, end - start) : "";
    text = is_command ? trimmed(typed.substr(end)) + '\n' : typed;
  }

  std::string command;
  std::string text;
};

class Repl {
 public:
  Repl(const SourceOptions& options, const LimitOptions& limits, Console& console)
      : options_(options), limits_(limits), console_(console) {
    start(options.language.value_or(default_language));
    reader_->names = [this](std::string_view typed) { return completions(typed); };
  }

  /// Gives the exit code.
  int run() {
    if (is_terminal_) console_.out("Lockstep " LOCKSTEP_VERSION ". :help lists the commands; Ctrl-D leaves.\n");
    for (bool goes_on = true; goes_on;) {
      const Result<bool> outcome = attempt([&] { return take_entry(); });
      goes_on = !outcome || (*outcome && !exit_status_);
      if (outcome) continue;
      Error error = outcome.error();
      // Nobody is there to carry on after Ctrl-C in a pipe, and nobody can see a broken stream.
      if (is_terminating() || (error.kind == ErrorKind::Interrupted && !is_terminal_) ||
          (error.kind == ErrorKind::Io && !is_loading_)) {
        throw Failure(error);
      }
      interrupt_requested() = false;
      repl::Quotation quotation = workspace_->relocate(error);
      console_.source = std::move(quotation.text);
      console_.source_first_line = quotation.first_line;
      if (error.kind == ErrorKind::Interrupted) console_.out("\n");
      if (error.kind != ErrorKind::Interrupted || error.position.line != 0) console_.report(error);
    }
    return static_cast<int>(static_cast<std::uint64_t>(exit_status_.value_or(0)) & 0xFFU);
  }

 private:
  void start(Language language) {
    CompileOptions options = options_.compile_options("<repl>");
    options.language = language;
    options.read_import = [this](const std::string& path) { return read_import(path); };
    Environment environment = console_.environment(limits_.or_defaults());
    environment.on_read = [this] { return input_.next(); };
    environment.on_read_line = [this] { return read_input(); };
    environment.on_write = [this, write = environment.on_write](Stream stream, std::string_view text) {
      constexpr std::size_t longest_prompt = 1000;
      if (text.find('\n') != std::string_view::npos || unfinished_line_.size() > longest_prompt)
        unfinished_line_.clear();
      unfinished_line_ += text.substr(text.rfind('\n') + 1);
      write(stream, text);
    };
    workspace_.emplace(options, environment, [this](std::string_view note) { console_.note(note); });
    import_path_ = {};
  }

  void restart_if_unusable() {
    if (workspace_->is_usable()) return;
    console_.note("the definitions so far are lost, and the prompt starts afresh");
    start(workspace_->language());
  }

  /// It is called from within the line editor, which no exception may pass through.
  std::vector<std::string> completions(std::string_view typed) {
    if (is_running_ || !workspace_->is_usable()) return {};
    const Result<std::vector<std::string>> found = attempt([&] { return workspace_->completions(typed); });
    std::vector<std::string> names(prompt_commands.begin(), prompt_commands.end());
    if (found) names.insert(names.end(), found->begin(), found->end());
    return names;
  }

  std::optional<std::string> read_import(const std::string& path) {
    is_loading_ = true;
    std::optional<repl::ImportedFile> file = import_path_.read(path);
    is_loading_ = false;
    if (!file) return std::nullopt;
    workspace_->note_import(file->name, file->text);
    return std::move(file->text);
  }

  /// `input()` takes the lines that follow.
  std::string read_input() {
    if (put_back_) return *std::exchange(put_back_, std::nullopt);
    console_.flush();
    const std::optional<std::string> line = reader_->read_input(std::exchange(unfinished_line_, ""));
    if (line) ++lines_read_;
    return line.value_or("");
  }

  void evaluate(const std::string& text, EntryOrigin origin) {
    is_running_ = true;
    const repl::Evaluation evaluation = workspace_->evaluate(text, origin);
    console_.out(evaluation.shown);
    exit_status_ = evaluation.exit_status;
  }

  std::optional<std::string> read_line(const std::string& prompt) {
    if (put_back_) return std::exchange(put_back_, std::nullopt);
    console_.flush();
    std::optional<std::string> line = reader_->read_line(prompt);
    if (line) ++lines_read_;
    if (!line && is_terminal_) console_.out("\n");
    return line;
  }

  /// False when it is time to leave.
  bool take_entry() {
    is_loading_ = is_running_ = false;
    unfinished_line_.clear();
    restart_if_unusable();
    const std::string prompt = concat(info(workspace_->language()).name, "> ");
    std::optional<std::string> typed = read_line(prompt);
    workspace_->set_origin("<repl>", lines_read_);
    if (!typed || trimmed(*typed).empty()) return typed.has_value();
    const std::string command = Entry(*typed).command;
    const bool takes_code = command.empty() || command == ":type" || command == ":disasm" || command == ":steps";
    OpenEntry open(workspace_->language());
    for (bool needs_more = takes_code && open.add_line(Entry(*typed).text); needs_more;) {
      const std::optional<std::string> more = read_line(std::string(prompt.size() - 4, ' ') + "... ");
      if (!more) break;
      if (info(workspace_->language()).has_indented_blocks && more->starts_with(':') && more->size() > 2 &&
          (*more)[1] >= 'a' && !open.is_in_string()) {
        put_back_ = more;  // A command ends a block, as an empty line does.
        break;
      }
      *typed += *more;
      needs_more = open.add_line(*more);
    }
    reader_->remember(*typed);
    restart_if_unusable();  // Tab runs code too.
    return obey(Entry(*typed));
  }

  bool obey(const Entry& entry) {
    const std::string& command = entry.command;
    const std::string word = trimmed(entry.text);
    if (command == ":quit" || command == ":q") return false;
    if (word.empty() && (command == ":type" || command == ":disasm" || command == ":steps" || command == ":load")) {
      fail(ErrorKind::Usage, concat(command, command == ":load" ? " needs a file" : " needs an expression"));
    }
    if (const std::string_view name = lang_line_name(entry.text); command.empty() && language_named(name)) {
      change_language(std::string(name));
      if (word == concat("#lang ", name)) return true;
    }
    if (command.empty()) {
      refuse_foreign_command(word);
      evaluate(entry.text, EntryOrigin::Typed);
    } else if (command == ":type") {
      console_.out(workspace_->type_of(entry.text));
    } else if (command == ":disasm") {
      console_.out(workspace_->disassemble(entry.text));
    } else if (command == ":steps") {
      workspace_->show_steps(entry.text, limits_.for_steps(), console_.output_colour());
    } else if (command == ":lang") {
      change_language(word);
    } else if (command == ":load") {
      load(word);
    } else if (command == ":help") {
      console_.out(help());
    } else {
      const std::string hint = did_you_mean(command, prompt_commands);
      fail(ErrorKind::Usage, concat(quote(command), " is not a command", hint.empty() ? "; :help lists them" : hint));
    }
    return true;
  }

  /// Other prompts have these as functions or as bare words. Here they mean only what the user has defined.
  void refuse_foreign_command(std::string_view entry) const {
    for (const std::string_view word : {"help", "exit", "quit"}) {
      const bool is_called = entry.starts_with(concat(word, '(')) || entry.starts_with(concat('(', word, ' '));
      const bool is_meant = entry == word || entry == concat('(', word, ')') || is_called;
      if (!is_meant || std::ranges::count(workspace_->names(), word) > 0) continue;
      fail(ErrorKind::UnboundVariable,
           concat(quote(word), " is not defined; ",
                  word == "help" ? "type :help for the commands" : "type :quit, or press Ctrl-D, to leave"));
    }
  }

  void change_language(const std::string& name) {
    if (name.empty()) return console_.out(concat(info(workspace_->language()).name, '\n'));
    const std::optional<Language> language = language_named(name);
    if (!language) fail(ErrorKind::Usage, quote(name) + " is not a language; :help lists them");
    if (*language != workspace_->language()) start(*language);
  }

  void load(std::string path) {
    if (path.size() > 1 && (path[0] == '"' || path[0] == '\'') && path.back() == path[0]) {
      path = path.substr(1, path.size() - 2);
    }
    is_loading_ = true;
    const std::string text = decode_text(read_file(path)) + '\n';
    is_loading_ = false;
    // An extension may serve several languages, and the default one is no more than a guess.
    const auto [found, doubt] = first_choice(text, {.file_name = path});
    const auto is_akin = [&](Language other) {
      const std::optional<Widening>& wider = info(other).wider;
      return info(other).read == info(workspace_->language()).read ||
             (wider && wider->language == workspace_->language());
    };
    const bool may_be_ours =
        found == default_language || is_akin(found) || (!doubt.empty() && is_akin(default_language));
    if (found != workspace_->language() && (declared_language(text) || !may_be_ours)) {
      fail(ErrorKind::Usage,
           concat(printable(path), " is ", info(found).name, "; switch with :lang ", info(found).name));
    }
    workspace_->set_origin(path, 1);
    import_path_.add_folder_of(path);
    evaluate(text, EntryOrigin::File);
  }

  const SourceOptions& options_;
  const LimitOptions& limits_;
  Console& console_;
  bool is_terminal_ = isatty(STDIN_FILENO) != 0;
  bool is_loading_ = false;
  bool is_running_ = false;
  std::optional<std::int64_t> exit_status_;
  std::string unfinished_line_;  ///< What the running entry has written since its last newline.
  repl::ImportPath import_path_;
  std::uint32_t lines_read_ = 0;
  std::optional<std::string> put_back_;
  std::unique_ptr<repl::LineReader> reader_ =
      is_terminal_ && isatty(STDOUT_FILENO) != 0 ? repl::make_editing_reader() : repl::make_plain_reader();
  /// `(read)` takes its integers from the lines that follow.
  IntegerInput input_{[this](std::string& bytes) {
    const std::optional<std::string> line = read_line("read> ");
    // The input is not marked as ended, because a terminal can go on afterwards.
    if (!line) fail(ErrorKind::Input, "expected an integer, but the input has ended");
    bytes += *line;
    return true;
  }};
  std::optional<repl::Workspace> workspace_;
};

class ReplCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    source_.add_language_flags(flags);
    source_.add_optimisation_flag(flags);
    limits_.add_flags(flags);
  }

  int run(Console& console) const override { return Repl(source_, limits_, console).run(); }

 private:
  SourceOptions source_;
  LimitOptions limits_;
};

}  // namespace

const CommandInfo repl_command{"repl", make_command<ReplCommand>,
                               "An interactive prompt; :help there lists its commands", R"(
  lockstep repl
  lockstep repl --lang python
  lockstep repl --lang tll)"};

}  // namespace lockstep::cli
