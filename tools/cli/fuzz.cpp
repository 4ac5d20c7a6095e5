#include <random>

#include "cli/commands.hpp"
#include "cli/students_compiler.hpp"
#include "course/emit.hpp"
#include "driver/languages.hpp"
#include "fuzz/campaign.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"

namespace lockstep::cli {
namespace {

class FuzzCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    flags.amount("--seed", "N", "The same seed gives the same programs (default: random)", seed_);
    flags.amount("--count", "N", "How many programs (default 10000; 300 with --compiler, 100 with --emit or --against)",
                 count_);
    flags.seconds("--seconds", "Stop after this long (with --compiler and no --count, default 20)", seconds_);
    flags.amount("--first", "N", "The number of the first program (default 0)", first_);
    flags.text("--emit", "DIR", "Write the programs as a course test folder", emit_);
    flags.text("-o,--output", "DIR", "Where to save shrunk failures (default .)", batch_.output);
    flags.one_of("--with", {"arrays"}, "With --level, also use this optional challenge",
                 [this](std::size_t) { with_arrays_ = true; });
    batch_.add_flags(flags);
    flags.toggle("--native", "Leave out the runs that do not bear on machine code", fuzzes_only_native_);
  }

  int run(Console& console) const override {
    check_flags();
    return batch_.compiler ? fuzz_compiler(console) : fuzz_engines(console);
  }

 private:
  void check_flags() const {
    const auto require = [](bool holds, const std::string& message) {
      if (!holds) fail(ErrorKind::Usage, message);
    };
    const Level level = batch_.source.level;
    require(!with_arrays_ || (level >= Level::Tup && level <= Level::Any),
            "--with arrays needs a --level from ltup to lany");
    require(!batch_.uses_exit_value || batch_.against, "--exit-value goes with --against");
    require(!fuzzes_only_native_ || (!batch_.against && !batch_.compiler),
            "--native does not go with another compiler");
    require(!batch_.support || batch_.compiler, "--support goes with --compiler");
    require(emit_ != "-" && batch_.output != "-", "fuzz writes to a folder, which `-` is not");
    require(!batch_.compiler || level != Level::Everything || batch_.source.language,
            concat("--compiler needs the chapter, as a --level: ", listed_levels(), "; or for bytecode, a --lang"));
    require(!batch_.compiler || !emit_, "--compiler does not go with --emit");
  }

  /// A checkout says which edition it is. As with a file, ldyn turns a typed language into its twin.
  std::optional<Language> language_for(const course::Edition* edition) const {
    if (!batch_.source.language && !batch_.against && batch_.source.level == Level::Everything) return std::nullopt;
    Language language = batch_.source.language.value_or(edition != nullptr ? edition->typed : default_language);
    if (batch_.source.level == Level::Dyn && info(language).is_typed) language = language_of(Level::Dyn, language);
    check_level(batch_.source.level, language);
    if (edition != nullptr && edition != &course::edition_of(language)) {
      fail(ErrorKind::Usage,
           concat("the compiler is for the ", edition->name, " edition, and not for ", info(language).name));
    }
    return language;
  }

  course::SampleSource samples_for(const course::Edition* edition) const {
    generator::GeneratorSettings settings;
    settings.language = language_for(edition);
    settings.level = batch_.source.level;
    settings.with_arrays = with_arrays_;
    settings.arithmetic = batch_.source.arithmetic;
    settings.division = batch_.source.division;
    settings.scoping = batch_.source.scoping;
    settings.is_course_test = batch_.against || (batch_.compiler && settings.level == Level::Everything);
    if (emit_) settings.prepare_for_folder();
    return {seed_ ? *seed_ : std::random_device()() % 1'000'000, settings, batch_.limits.fuel, batch_.limits.max_heap,
            batch_.limits.max_depth};
  }

  std::uint64_t count_or(std::uint64_t usual) const { return count_.value_or(seconds_ ? Limits::unlimited : usual); }

  int fuzz_compiler(Console& console) const {
    constexpr double usual_seconds = 20;
    const std::unique_ptr<course::Compiler> compiler = open_students_compiler(batch_);
    if (compiler->edition() != nullptr) require_book(batch_.source);
    course::Hunt::Plan plan;
    plan.samples = samples_for(compiler->edition());
    plan.first = first_;
    plan.count = count_or(300);
    if (seconds_ || !count_) plan.duration = course::Seconds(seconds_.value_or(usual_seconds));
    plan.wants_first_bug = !seconds_ && !count_;
    return hunt_for_bugs(*compiler, plan, batch_, console);
  }

  int fuzz_engines(Console& console) const {
    fuzz::Campaign::Plan plan;
    plan.samples = samples_for(nullptr);
    plan.first = first_;
    plan.count = count_or(emit_ || batch_.against ? 100 : 10'000);
    plan.seconds = seconds_;
    plan.jobs = batch_.jobs;
    plan.only_native = fuzzes_only_native_;
    std::optional<course::ForeignCompiler> foreign;
    if (batch_.against)
      plan.against = &foreign.emplace(*batch_.against, batch_.uses_exit_value, course::Seconds(batch_.timeout));
    plan.emit = emit_;
    plan.on_status = [&](const std::string& status) { console.progress(status); };
    if (emit_) make_folder(*emit_);

    fuzz::Campaign campaign(plan);
    const Result<bool> finished = attempt([&] {
      campaign.search();
      return true;
    });
    console.out(campaign.totals());
    value_or_throw(finished);
    const std::optional<fuzz::Counterexample> failure = campaign.counterexample();
    if (failure) console.out(save_and_describe(*failure, plan.samples.seed));
    console.out(concat(campaign.programs() - (failure ? 1 : 0), " passed, ", failure ? 1 : 0, " failed\n"));
    return failure ? 1 : 0;
  }

  std::string save_and_describe(const fuzz::Counterexample& failure, std::uint64_t seed) const {
    const std::string path =
        course::write_reproducer(batch_.output.value_or("."), seed, failure.index, failure.sample).native();
    const std::string how = !batch_.against ? "diff"
                                            : concat("test --against ", shell_word(*batch_.against),
                                                     batch_.uses_exit_value ? " --exit-value" : "");
    return concat("FAIL program ", failure.index, ":\n", failure.sample.subject.source, failure.difference,
                  "to repeat it: lockstep ", how, ' ', shell_word(path), '\n');
  }

  BatchOptions batch_;
  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> count_;
  std::optional<double> seconds_;
  std::uint64_t first_ = 0;
  std::optional<std::string> emit_;
  bool with_arrays_ = false;
  bool fuzzes_only_native_ = false;
};

}  // namespace

const CommandInfo fuzz_command{"fuzz", make_command<FuzzCommand>,
                               "Compare the engines, or your compiler, on generated programs", R"(
  lockstep fuzz --compiler my-compiler --level lfun
  lockstep fuzz --compiler 'python3 compiler.py {} {out}' --lang intex
  lockstep fuzz --seconds 60
  lockstep fuzz --lang python --count 5000
  lockstep fuzz --level lif --count 50 --emit tests
  lockstep fuzz --lang py --level lif --count 50 --emit tests/fuzz
  lockstep fuzz --level lwhile --against './compile-and-run {}' --exit-value)"};

}  // namespace lockstep::cli
