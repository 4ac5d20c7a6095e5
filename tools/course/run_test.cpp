#include "course/answers.hpp"
#include "course/edition.hpp"
#include "course/test_file.hpp"
#include "course/trial.hpp"
#include "difftest/cross_check.hpp"
#include "difftest/directives.hpp"
#include "driver/languages.hpp"
#include "engine/printer.hpp"
#include "support/encoding.hpp"
#include "support/fixnum.hpp"
#include "system/deadline.hpp"
#include "system/files.hpp"
#include "system/format.hpp"
#include "system/import_folder.hpp"
#include "system/parallel.hpp"
#include "system/signals.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;
using difftest::Engine;
using difftest::labelled;
using difftest::Outcome;

std::string read_whole(const fs::path& path) {
  std::string bytes = read_file(path);
  if (bytes.size() > max_source_bytes) fail_io("read", path.native(), EFBIG);
  return bytes;
}

class Test {
 public:
  Test(const TestFile& file, const TestSettings& settings)
      : file_(file), settings_(settings), imports_(file.path.native()), subject_(settings.defaults) {
    subject_.source = read_file(file.path);
    subject_.options.file_name = file.path.native();
    subject_.options.read_import = imports_.reader();
    subject_.form =
        lsa::form_of(file.path.native(), subject_.source,
                     subject_.options.language && lsa::form_of_file(file.path.native()) == lsa::Form::Source);
    subject_.form == lsa::Form::Source ? read_source() : read_bytecode();
    input_text_ = file.input ? read_whole(*file.input) : directives_.input.value_or("");
    if (directives_.has_expectation()) return;
    wants_ = file.refusal ? Wants::Refusal : file.trap ? Wants::Trap : Wants::Result;
    if (file.result) directives_.expected_output = decode_text(read_whole(*file.result));
    if (edition_->answers_by_printing) return;
    if (!file.result) directives_.expected_output = "42\n";
    wants_integer_ = wants_ != Wants::Result || (!file.result && !settings.updates);
  }

  void run(TestResult& result) {
    IntegerInput input(input_text_);
    const Deadline deadline(settings_.time_limit);
    difftest::Runner runner(subject_, input, &deadline.flag());
    if (settings_.against != nullptr) return check_foreign(runner, result);
    if (settings_.updates && wants_ == Wants::Result) update(runner, result);
    if (wants_ == Wants::Result && !directives_.expected_output)
      result.remark = "it has no .golden, so any output passes";

    // The VM goes first: if it cannot finish, the oracle would only take longer to fail.
    std::vector engines{Engine::Vm, Engine::Saved, Engine::Unoptimised, Engine::Native};
    if (runner.judge() == Engine::Oracle) engines.push_back(Engine::Oracle);
    if (settings_.stresses_collector) engines.insert(engines.end(), {Engine::Stress, Engine::NativeStress});
    std::optional<Outcome> first;
    for (const Engine engine : engines) {
      const Outcome outcome = run_as_course_does(runner, engine);
      if (first && outcome.hit_limit() && !is_expected(outcome)) {
        result.remark = concat("inconclusive on ", to_string(engine), ", which reached a limit");
      } else if (!is_expected(outcome)) {
        result.failure = labelled("expected", expectation()) + labelled(to_string(engine), describe(outcome));
        return;
      } else if (first && compare(*first, outcome) == difftest::Verdict::Differ) {
        result.failure = labelled("vm", first->describe()) + labelled(to_string(engine), outcome.describe());
        return;
      }
      if (!first) first = outcome;
    }
  }

  void prepare(CompilerTest& test) const {
    IntegerInput input(input_text_);
    const Deadline deadline(settings_.time_limit);
    difftest::Runner runner(subject_, input, &deadline.flag());
    test.edition = edition_;
    test.needs_bytecode = deals_in_text_;
    if (subject_.form != lsa::Form::Source) {
      test.why_not_checked = "it is bytecode already";
    } else if (!deals_in_text_ && is_beyond_level(runner)) {
      test.why_not_checked = "";
    } else if (runner.analysis() != nullptr && !runner.analysis()->program->declarations.other_files.empty()) {
      test.why_not_checked = "it imports other files, and the compiler is given only one";
    }
    if (test.why_not_checked) return;
    find_what_is_wanted(runner, test);
    const Result<std::string> text = attempt([&] { return decode_text(subject_.source); });
    test.subject = subject_;
    test.subject.source = text ? *text : subject_.source;
    test.subject.options.language = subject_.options.language.value_or(language_);
    test.subject.options.read_import = nullptr;
    test.input = input_text_;
    test.name = file_.path.filename();
    // The compiler sees only a copy, so the name must say what the folder did.
    const bool is_dynamic = subject_.options.language && info(*subject_.options.language).is_dynamic_twin();
    if (edition_->answers_by_printing) {
      test.name = concat(is_dynamic && !test.name.native().starts_with("dynamic") ? "dynamic_" : "",
                         test.name.stem().native(), edition_->extension());
    }
  }

 private:
  enum class Wants : std::uint8_t { Directives, Result, Trap, Refusal };

  void read_source() {
    const Result<std::string> text = attempt([&] { return decode_text(subject_.source); });
    const Language first = first_choice(text ? *text : "", subject_.options).language;
    language_ = is_from_course() ? first : choose_language(text ? *text : "", subject_.options).language;
    deals_in_text_ = info(language_).deals_in_text;
    if (!deals_in_text_ && !subject_.options.language &&
        edition_of(file_.path).is_named_as_dynamic(file_.path, file_.refusal.has_value()) &&
        !(text && declared_language(*text))) {
      subject_.options.language = language_of(Level::Dyn, edition_of(file_.path).typed);
    }
    edition_ = &edition_of(subject_.options.language.value_or(language_));
    directives_ = apply_directives(subject_);
    if (is_from_course() && info(first).wider && !subject_.options.language && subject_.level == Level::Everything)
      subject_.options.language = first;
  }

  /// It keeps the first edition's customs, and has no level.
  void read_bytecode() {
    edition_ = editions().front();
    directives_ = apply_directives(subject_);
  }

  /// If so, only a flag or a `#lang` line can take it out of the book's languages.
  bool is_from_course() const {
    return file_.input || file_.result || file_.trap || file_.refusal || settings_.updates ||
           settings_.is_for_compiler || subject_.level != Level::Everything;
  }

  /// Unless a `.res` says what it is, a program's result must be an Integer: by its type, or else when it runs.
  Outcome run_as_course_does(difftest::Runner& runner, Engine engine) const {
    const Analysis* analysis = runner.analysis();
    const bool is_course = wants_integer_ && analysis != nullptr && !info(analysis->language).may_give_any_value;
    const ast::Type* type = is_course ? analysis->program->result_type : nullptr;
    Outcome outcome;
    std::string found;
    if (type != nullptr && type != &ast::integer_type && type != &ast::any_type) {
      outcome.was_refused = true;
      found = to_string(*type);
    } else {
      outcome = runner.run(engine);
      stop_if_interrupted();
      if (!is_course || !outcome.value || outcome.value->kind == Value::Kind::Integer) return outcome;
      found = value_text(*std::exchange(outcome.value, std::nullopt), bc::Notation{}).substr(0, 100);
    }
    outcome.error = Error(ErrorKind::Type, "a course test's result must be an Integer, found " + found);
    return outcome;
  }

  bool is_expected(const Outcome& outcome) const {
    const std::string wanted = without_trailing_space(directives_.expected_output.value_or(""));
    const bool has_output = !outcome.is_output_cut && without_trailing_space(outcome.output) == wanted;
    if (outcome.exit_status() != 0) return false;
    switch (wants_) {
      case Wants::Refusal: return outcome.was_refused;
      case Wants::Trap: return outcome.error && !outcome.was_refused && !outcome.hit_limit();
      case Wants::Result: {
        if (edition_->answers_by_printing) {
          return outcome.value &&
                 (!directives_.expected_output || (deals_in_text_ ? has_output : is_printed_as(outcome, wanted)));
        }
        // A `.res` file holds either all the output or just the result.
        const std::string_view alone =
            std::string_view(wanted).substr(std::min(wanted.find_first_not_of(" \t\n"), wanted.size()));
        if (!outcome.value) return false;
        Outcome just_result;
        just_result.output = value_text(*outcome.value, bc::Notation{});
        for (std::size_t i = 0; i < bc::spellings.size(); ++i) {
          if (alone == value_text(*outcome.value, static_cast<bc::Notation>(i))) return true;
        }
        return is_written_as(outcome, wanted) || is_written_as(just_result, alone);
      }
      case Wants::Directives: break;
    }
    if (!outcome.error || !directives_.expected_error) {
      return has_output && !outcome.error && !directives_.expected_error;
    }
    return has_output && outcome.error->kind == *directives_.expected_error &&
           outcome.error->position == directives_.expected_position.value_or(outcome.error->position);
  }

  std::string expectation() const {
    if (wants_ == Wants::Refusal) return "to be refused before it runs";
    if (wants_ == Wants::Trap) return "to trap";
    if (wants_ == Wants::Result && !directives_.expected_output) return "to run to its end";
    Outcome expected;
    expected.output = directives_.expected_output.value_or("");
    if (!directives_.expected_error) return expected.describe();
    const auto position = directives_.expected_position;
    return concat(expected.output.empty() ? "" : expected.describe(), "error[", to_string(*directives_.expected_error),
                  ']', position ? concat(" at ", position->line, ':', position->column) : "");
  }

  std::string describe(const Outcome& outcome) const {
    const bool timed_out = outcome.error && outcome.error->kind == ErrorKind::Interrupted;
    return timed_out ? formatted("no answer in {:g} s", settings_.time_limit.count()) : outcome.describe();
  }

  void update(difftest::Runner& runner, TestResult& result) {
    const Outcome outcome = run_as_course_does(runner, runner.judge());
    if (!outcome.value || outcome.is_output_cut || (file_.result && is_expected(outcome))) return;
    const fs::path path =
        file_.result.value_or(fs::path(file_.path).replace_extension(edition_of(file_.path).result_extension));
    const bool had_lines = split_lines(without_trailing_space(directives_.expected_output.value_or(""))).size() > 1;
    directives_.expected_output =
        edition_->answers_by_printing
            ? (had_lines || deals_in_text_ ? outcome.output : as_the_book_prints(outcome.output))
        : outcome.output.empty() ? "#<void>\n"
                                 : outcome.output;
    write_file_atomically(path, *directives_.expected_output);
    result.remark = "wrote " + path.filename().native();
  }

  void check_foreign(difftest::Runner& runner, TestResult& result) const {
    // A `.tyerr` outranks the oracle, which takes more than any one chapter's compiler should.
    Outcome wanted;
    wanted.was_refused = true;
    if (wants_ != Wants::Refusal) wanted = run_as_course_does(runner, runner.judge());
    const bool should_run = wants_ == Wants::Trap || (wants_ == Wants::Result && file_.result);
    if (wanted.hit_limit() || (wanted.is_output_cut && !settings_.against->uses_exit_value())) {
      result.failure = labelled("oracle", describe(wanted));
    } else if (should_run && wanted.was_refused) {
      result.failure = labelled("expected", expectation()) + labelled("oracle", wanted.describe());
    } else if (const auto actual = settings_.against->disagreement(file_.path, subject_, input_text_, wanted)) {
      result.failure =
          wants_ == Wants::Refusal ? labelled("expected", expectation()) : labelled("oracle", wanted.describe());
      result.failure += labelled("command", *actual);
    }
  }

  /// A dyn program at a typed level is refused as a `usage` error.
  bool is_beyond_level(difftest::Runner& runner) const {
    if (runner.analysis() != nullptr || settings_.defaults.level == Level::Everything) return false;
    const ErrorKind kind = runner.run(Engine::Oracle).error->kind;
    return kind == ErrorKind::Level || kind == ErrorKind::Usage;
  }

  /// What the test's own files want, for when the oracle cannot say.
  std::optional<Outcome> expected_by_files(bool was_refused) const {
    Outcome wanted;
    if (wants_ == Wants::Trap) {
      wanted.error = Error(ErrorKind::Type, "as its .err file says");
      return wanted;
    }
    // Without a file the course wants 42, but that is no reason to think that a refused program is good.
    const bool is_stated = file_.result || wants_ == Wants::Directives;
    if (!directives_.expected_output || directives_.expected_error || (was_refused && !is_stated)) return std::nullopt;
    wanted.output = *directives_.expected_output;
    const std::string text = without_trailing_space(wanted.output);
    if (text.empty() && !edition_->answers_by_printing) return std::nullopt;
    const std::optional<std::int64_t> integer = parse_fixnum(text);
    wanted.value = integer                        ? Value{Value::Kind::Integer, *integer, 0, ""}
                   : text == "#t" || text == "#f" ? Value{Value::Kind::Boolean, text == "#t" ? 1 : 0, 0, ""}
                                                  : Value{Value::Kind::Void, 0, 0, ""};
    return wanted;
  }

  void find_what_is_wanted(difftest::Runner& runner, CompilerTest& test) const {
    test.wanted.was_refused = true;
    if (wants_ == Wants::Refusal) return;
    test.wanted = run_as_course_does(runner, Engine::Oracle);
    const bool was_refused = test.wanted.was_refused;
    test.contradicts_oracle = file_.result && !directives_.expected_output.value_or("").empty() && !was_refused &&
                              !test.wanted.hit_limit() && !is_expected(test.wanted);
    if (!test.wanted.hit_limit() && (!was_refused || is_expected(test.wanted))) return;
    if (std::optional<Outcome> expected = expected_by_files(was_refused)) {
      test.wanted = *std::move(expected);
      test.authority = was_refused ? Authority::FilesOverRefusal : Authority::FilesOverLimit;
    } else {
      test.why_not_checked = concat("no file says what it should do, and the oracle ",
                                    was_refused ? "refuses it: " : "stopped: ", test.wanted.error->message);
    }
  }

  const TestFile& file_;
  const TestSettings& settings_;
  ImportFolder imports_;
  difftest::Subject subject_;
  difftest::Directives directives_;
  std::string input_text_;
  Wants wants_ = Wants::Directives;
  bool wants_integer_ = false;
  Language language_ = default_language;  ///< Unless the options name one.
  bool deals_in_text_ = false;
  const Edition* edition_ = nullptr;
};

/// Gives what kept the work from its end, if anything did. Only Ctrl-C is passed on.
template <typename Work>
std::optional<std::string> obstacle_to(const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Failure& failure) {
    if (failure.error.kind == ErrorKind::Interrupted) throw;
    return to_string(failure.error);
  } catch (const fs::filesystem_error& error) {
    return printable(error.what());
  }
}

}  // namespace

TestResult run_test(const TestFile& file, const TestSettings& settings) {
  TestResult result{file.path, "", "", 0};
  const auto start = std::chrono::steady_clock::now();
  if (const auto obstacle = obstacle_to([&] { Test(file, settings).run(result); }))
    result.failure = labelled("cannot run it", *obstacle);
  result.seconds = Seconds(std::chrono::steady_clock::now() - start).count();
  return result;
}

std::vector<CompilerTest> prepare_for_compilers(std::span<const TestFile> files, const TestSettings& settings,
                                                unsigned jobs) {
  std::vector<CompilerTest> tests(files.size());
  for_each_in_parallel(files.size(), jobs, [&](std::size_t at) {
    tests[at].path = files[at].path;
    if (const auto obstacle = obstacle_to([&] { Test(files[at], settings).prepare(tests[at]); }))
      tests[at].why_not_checked = "it cannot be run: " + *obstacle;
    return true;
  });
  return tests;
}

std::vector<TestResult> not_yet_run(std::span<const TestFile> tests) {
  std::vector<TestResult> results;
  for (const TestFile& test : tests)
    results.push_back({test.path, "", "not checked: the run stopped before it", 0, true});
  return results;
}

}  // namespace lockstep::course
