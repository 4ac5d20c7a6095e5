#include <algorithm>
#include <mutex>

#include "cli/commands.hpp"
#include "cli/students_compiler.hpp"
#include "course/checkout.hpp"
#include "course/grading/paper.hpp"
#include "course/grading/table.hpp"
#include "driver/languages.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/parallel.hpp"

namespace lockstep::cli {
namespace {

class GradeCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    flags.words("FOLDER", "Holds a checkout, or a lone compiler, for each student", folders_);
    source_.add_level_flag(flags);
    flags.text("--compiler", "'COMMAND {submission} {} {out}'", "Run each submission so, to get x86 or our bytecode",
               command_);
    source_.add_language_flags(flags);
    flags.repeated("--tests", "PATH", "Your tests (default: those of --support)", tests_);
    flags.amount("--seed", "N", "Also give generated tests, from this seed", seed_);
    flags.amount("--count", "N", "How many of those (default 20)", count_);
    flags.text("-o,--output", "DIR", "A new folder for the table and the reports (default grades)", output_);
    flags.choice("--format", {"csv", "json"}, "Of the table (default csv)", format_);
    course_.add_course_flags(flags);
    add_hangs_flag(flags, plan_);
  }

  int run(Console& console) const override {
    check_flags();
    const std::filesystem::path output = output_folder();
    std::vector<std::filesystem::path> others(tests_.begin(), tests_.end());
    others.insert(others.end(), {output, course_.support.value_or("")});
    const auto submissions = course::find_submissions(folders_[0], others, harness());
    if (submissions.empty()) fail(ErrorKind::Usage, concat("there are no submissions in ", printable(folders_[0])));

    const course::Paper paper = set_paper(plan_paper(output, console), submissions);

    console.note("the submissions run with your rights, so they can read and change your files; see grade --help");
    make_folder(output / "reports");
    course::Table table(submissions, paper.tests);
    const Result<bool> finished = attempt([&] {
      grade_all(submissions, paper, output, table, console);
      return true;
    });
    console.out(concat(table.overview(), "the table is ", printable((output / table_file(format_)).native()),
                       ", and the reports are in ", printable((output / "reports").native()), '\n'));
    value_or_throw(finished);
    const auto is_broken = [](const course::Grade& row) { return row.status == course::Grade::Status::Broken; };
    if (std::ranges::all_of(table.rows, is_broken)) fail(ErrorKind::Unsupported, "no submission could be checked");
    return 0;
  }

 private:
  static constexpr std::uint64_t usual_count = 20;

  void check_flags() const {
    if (folders_.size() != 1) fail(ErrorKind::Usage, "name one folder, which holds the submissions");
    command_ ? check_command(*command_) : check_for_checkouts();
    if (source_.arithmetic)
      fail(ErrorKind::Usage, "grade does not take --arith; a test may have an `arith:` directive");
    if (source_.language) check_level(source_.level, *source_.language);
    if (count_ && !seed_) fail(ErrorKind::Usage, "--count goes with --seed, which makes the marks repeatable");
    if (output_ == "-") fail(ErrorKind::Usage, "grade writes to a folder, which `-` is not");
    if (course::edition_of_support(folders_[0]) != nullptr) {
      fail(ErrorKind::Usage, concat(printable(folders_[0]),
                                    " is itself a checkout; name the folder that holds it, or use "
                                    "`lockstep test --compiler`"));
    }
  }

  void check_for_checkouts() const {
    if (source_.level == Level::Everything)
      fail(ErrorKind::Usage,
           concat("grade needs the chapter, as a --level: ", listed_levels(), "; or else a --compiler"));
    if (!source_.language_flags().empty()) fail(ErrorKind::Usage, "--lang, --division and --scope go with --compiler");
  }

  void check_command(const std::string& command) const {
    if (course_.support) fail(ErrorKind::Usage, "--compiler and --support do not go together here");
    if (command.find(course::Harness::placeholder) == std::string::npos || command.find("{out}") == std::string::npos) {
      fail(ErrorKind::Usage,
           "--compiler needs {submission} for the student's file or folder, and {out} for what it writes");
    }
    if (source_.level == Level::Everything && !source_.language && tests_.empty())
      fail(ErrorKind::Usage, "say what the compilers take, with --lang, --level or --tests");
  }

  course::Harness harness() const { return {course_.support, command_}; }

  /// Marks may have been edited since they were written, so they are never replaced.
  std::filesystem::path output_folder() const {
    const auto is_free = [](const std::filesystem::path& path) { return !exists(path) || is_empty(path); };
    if (output_ && !is_free(*output_))
      fail(ErrorKind::Usage, concat(printable(*output_), " is not empty; give --output a new folder"));
    std::string name = output_.value_or("grades");
    for (int number = 2; !is_free(name); ++number) name = concat("grades-", number);
    return name;
  }

  std::vector<std::string> teachers_tests() const {
    const std::filesystem::path usual = std::filesystem::path(course_.support.value_or("")) / "tests";
    return tests_.empty() && course_.support && is_directory(usual) ? std::vector{usual.native()} : tests_;
  }

  std::uint64_t generated_count() const { return seed_ ? count_.value_or(usual_count) : 0; }

  course::Paper::Plan plan_paper(const std::filesystem::path& output, Console& console) const {
    course::Paper::Plan plan;
    plan.settings.defaults.options = source_.compile_options("");
    plan.settings.defaults.level = source_.level;
    plan.settings.defaults.limits = LimitOptions().or_defaults(course::TestSettings::usual_fuel);
    plan.settings.time_limit = course::Seconds(course_.timeout);
    plan.settings.is_for_compiler = true;
    plan.paths = teachers_tests();
    plan.seed = seed_.value_or(0);
    plan.count = generated_count();
    plan.folder_for_generated = output / "generated";
    if (course_.support) plan.edition = &course::require_support(*course_.support);
    plan.is_for_commands = command_.has_value();
    plan.jobs = course_.jobs;
    plan.on_note = [&console](std::string_view note) { console.note(note); };
    return plan;
  }

  std::string_view subject_of_paper(Language language) const {
    return source_.level != Level::Everything ? to_string(source_.level) : info(language).name;
  }

  std::string how_to_repeat(const course::Submission& submission, Language language) const {
    const bool has_level = source_.level != Level::Everything;
    const std::string level = has_level ? concat(" --level ", to_string(source_.level)) : "";
    CourseOptions own = course_;
    if (submission.is_checkout) own.support.reset();
    const Result<std::string> compiler = attempt([&] {
      return command_ ? with_path(*command_, course::Harness::placeholder, submission.path) : submission.path.native();
    });
    if (!compiler) return "";  // The report says why.
    std::string test = concat("lockstep test ", own.flags_to_repeat(*compiler), source_.language_flags(), level);
    if (plan_.most_hangs != course::Examination::Plan().most_hangs) test += concat(" --max-hangs ", plan_.most_hangs);
    for (const std::string& path : teachers_tests()) test += ' ' + shell_word(path);
    if (generated_count() > 0) {
      SourceOptions generating = source_;
      generating.language = language;
      const std::string folder = concat("generated-", subject_of_paper(language), '-', seed_.value_or(0));
      test = concat("lockstep fuzz", generating.language_flags(), level, " --seed ", seed_.value_or(0), " --count ",
                    generated_count(), " --emit ", folder, '\n', test, ' ', folder);
    }
    return difftest::labelled("to repeat it", test);
  }

  /// The table is written again after each submission, so that nothing is lost however the run ends.
  void grade_all(std::span<const course::Submission> submissions, const course::Paper& paper,
                 const std::filesystem::path& output, course::Table& table, Console& console) const {
    const auto save = [&] { write_file_atomically(output / table_file(format_), table.text(format_)); };
    save();
    std::mutex mutex;
    std::size_t graded = 0;
    std::size_t tests_run = 0;
    const unsigned jobs = course_.jobs != 0 ? course_.jobs : std::max(std::thread::hardware_concurrency(), 1U);
    course::Examination::Plan plan = plan_;
    plan.time_limit = course::Seconds(course_.timeout);
    plan.jobs = static_cast<unsigned>(std::max<std::size_t>(jobs / submissions.size(), 1));
    plan.on_progress = [&](bool /*has_failed*/) {
      const std::scoped_lock lock(mutex);
      console.progress(concat(graded, " of ", submissions.size(), " graded, ", counted(++tests_run, "test"), " run"));
    };
    for_each_in_parallel(submissions.size(), jobs, [&](std::size_t at) {
      const course::Submission& submission = submissions[at];
      course::Graded result = course::grade(submission, harness(), paper.tests, plan);
      const std::string name = printable(submission.name);
      const std::string report = concat(name, source_.level != Level::Everything ? ", at the level " : ", in ",
                                        subject_of_paper(paper.language), '\n',
                                        how_to_repeat(submission, paper.language), '\n', result.report);
      const std::scoped_lock lock(mutex);
      table.rows[at] = std::move(result.grade);
      save();
      const Result<bool> written = attempt([&] {
        write_file_atomically(output / "reports" / (submission.name + ".txt"), report);
        return true;
      });
      if (!written) console.report(written.error());
      console.err(concat("graded ", ++graded, " of ", submissions.size(), ": ", name, '\n'));
      console.flush();
      return true;
    });
  }

  std::vector<std::string> folders_;
  SourceOptions source_;
  CourseOptions course_;
  course::Examination::Plan plan_;
  std::vector<std::string> tests_;
  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> count_;
  std::optional<std::string> command_;
  std::optional<std::string> output_;
  course::TableFormat format_ = course::TableFormat::Csv;
};

}  // namespace

const CommandInfo grade_command{"grade", make_command<GradeCommand>, "Mark a class's compilers, with a report for each",
                                R"(
  lockstep grade submissions --level lif --tests tests --seed 7
  lockstep grade submissions --level lfun --support starter --format json
  lockstep grade submissions --compiler 'python3 {submission} {} {out}' --lang intex --seed 7

Submissions are programs, and they run with your rights. Grade under an account that has nothing
to lose, or in a container or virtual machine with no network. The manual's grading.md shows how.)"};

}  // namespace lockstep::cli
