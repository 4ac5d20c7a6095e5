#include <algorithm>
#include <array>
#include <tuple>

#include "cli/bench_trial.hpp"
#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "lockstep/native.hpp"
#include "measure/bench_export.hpp"
#include "measure/bench_report.hpp"
#include "measure/sweep.hpp"
#include "support/failure.hpp"
#include "support/suggest.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"

namespace lockstep::cli {
namespace {

class BenchCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_program_flags(flags, ProgramOptions::Takes::FilesAndArguments);
    const std::size_t first_setting = flags.all.size();
    add_settings(flags);
    for (Flag& flag : std::span(flags.all).subspan(first_setting)) record_uses(flag);
    flags.toggle("--json", "Print the figures as JSON, on a line for each program", prints_json_);
    flags.text("--csv", "[FILE.csv]", "Write the table as CSV; without a file, print it", csv_);
    flags.text("--plot", "FILE.svg", "Draw the times, with their spread", plot_);
  }

  int run(Console& console) const override {
    check_outputs();
    BenchOptions options = options_;
    if (options.plan.times_native && !why_no_native().empty()) {
      options.plan.times_native = false;
      if (!options.plan.times_oracle && !options.plan.times_vm)
        fail(ErrorKind::Usage, concat("there is no native engine, as ", why_no_native()));
      console.note(concat("the native engine is left out, as ", why_no_native()));
    }
    const measure::Provenance provenance(flags_given_);
    const std::vector<BenchCase> cases = bench_cases(program_, options.sweep);
    SharedInput standard_input;
    std::vector<measure::BenchFigures> all;
    int status = 0;
    for (const BenchCase& each : cases) {
      const std::size_t before = all.size();
      const int code = measure_case(each, options, standard_input, console, all);
      const bool is_interrupted = code == exit_code(Error(ErrorKind::Interrupted, ""), true);
      if (status == 0 || is_interrupted) status = code;
      if (is_interrupted) break;  // What has been measured is still worth having.
      if (all.size() > before) show(all.back(), cases.size() > 1, provenance, console);
    }
    if (all.size() > 1 && prints_text()) console.out(measure::bench_table(all));
    if (csv_ && !all.empty()) write_output(*csv_, measure::bench_csv(all, provenance), console);
    if (plot_ && !all.empty()) write_output(*plot_, measure::bench_svg(all, provenance), console);
    return status;
  }

 private:
  void add_settings(Flags& flags) {
    measure::BenchPlan& plan = options_.plan;
    flags.value("--runs", "N", "Run each engine so many times", [&plan](const std::string& given) {
      plan.runs = parse_amount(given, "--runs");
      if (plan.runs == 0U) fail(ErrorKind::Usage, "--runs must be at least 1");
    });
    flags.seconds("--seconds", "Go on for this long with each program (default 0.5)", plan.seconds);
    flags.value("--engines,--engine", "LIST", "Any of oracle,vm,native (default: all)",
                [this](const std::string& given) { choose_engines(given); });
    flags.toggle("--instructions", "Also count the bytecode instructions that are executed", plan.counts_instructions);
    add_sweep_flag(flags, "--sweep-arg",
                   "Measure with each value as a further ARG, or for {}: 10,20 or 1..5 or 10..1000x10");
    add_sweep_flag(flags, "--sweep-input", "The same, with each value as the first line of input");
    flags.repeated("--against", "'COMMAND {}'",
                   "Also time this command, if its output agrees; {} is the program's file", options_.commands);
    flags.seconds("--timeout", "For each run of such a command (default 60)", options_.timeout);
    program_.add_language_flags(flags, &program_.is_text_form);
    program_.add_optimisation_flag(flags);
    options_.limits.add_flags(flags);
  }

  void add_sweep_flag(Flags& flags, const std::string& name, const std::string& help) {
    flags.value(name, "VALUES", help, [this, name](const std::string& given) {
      if (!options_.sweep.values.empty()) fail(ErrorKind::Usage, "--sweep-arg and --sweep-input do not go together");
      options_.sweep = {measure::parse_sweep(given, name), name == "--sweep-input"};
    });
  }

  void choose_engines(std::string_view list) {
    constexpr std::array names{measure::oracle_name, measure::vm_name, measure::native_name};
    const std::array fields{&options_.plan.times_oracle, &options_.plan.times_vm, &options_.plan.times_native};
    for (bool* field : fields) *field = false;
    for (const std::string_view name : split_at(list, ',')) {
      const auto* const found = std::ranges::find(names, name);
      if (found == names.end())
        fail(ErrorKind::Usage,
             concat("--engines takes oracle, vm and native, not ", quote(name), did_you_mean(name, names)));
      *fields.at(static_cast<std::size_t>(found - names.begin())) = true;
    }
  }

  /// So that an export can name the flags that it was made with.
  void record_uses(Flag& flag) {
    const std::string name = flag.name.substr(0, flag.name.find(','));
    const std::string_view before_value = name.starts_with("--") ? " " : "";
    flag.store = [=, this, store = flag.store,
                  has_value = flag.takes != Flag::Takes::Nothing](const std::string& given) {
      store(given);
      flags_given_ +=
          concat(flags_given_.empty() ? "" : " ", name, has_value ? concat(before_value, shell_word(given)) : "");
    };
  }

  void check_outputs() const {
    if (int{prints_json_} + int{csv_ == "-"} + int{plot_ == "-"} > 1)
      fail(ErrorKind::Usage, "only one of --json, --csv and --plot can have standard output; give the others files");
    // Measuring may take long, so a file that cannot be written is refused first.
    for (const auto& [output, flag, extension] :
         {std::tuple(csv_, "--csv", ".csv"), std::tuple(plot_, "--plot", ".svg")}) {
      if (!output || output == "-") continue;
      if (extension_of(*output) != extension)
        fail(ErrorKind::Usage,
             concat("the file of ", flag, " must end in ", extension, ", and ", quote(*output), " does not"));
      refuse_to_replace_source(*output, flag);
      if (const auto folder = std::filesystem::path(*output).parent_path(); !folder.empty() && !is_directory(folder))
        fail_io("write", *output, ENOENT);
    }
  }

  bool prints_text() const { return !prints_json_ && csv_ != "-" && plot_ != "-"; }

  void show(const measure::BenchFigures& figures, bool is_one_of_several, const measure::Provenance& provenance,
            Console& console) const {
    if (prints_json_) console.out(bench_json(figures, provenance));
    if (prints_text()) {
      if (is_one_of_several) console.out((figures.swept ? figures.title() : printable(figures.program)) + '\n');
      console.out(bench_text(figures));
      if (console.output_is_terminal()) console.out(bench_bars(figures));
      if (is_one_of_several) console.out("\n");
    }
    console.flush();
  }

  ProgramOptions program_;
  BenchOptions options_;
  std::string flags_given_;
  bool prints_json_ = false;
  std::optional<std::string> csv_;
  std::optional<std::string> plot_;
};

}  // namespace

const CommandInfo bench_command{"bench", make_command<BenchCommand>,
                                "Time the oracle, the VM and machine code on programs, or folders of them", R"(
  echo 25 | lockstep bench fib.rkt
  lockstep bench --json average.itx 3 8
  lockstep bench programs --runs 20 --csv times.csv --plot times.svg
  lockstep bench sum.lsa --sweep-arg 10..10000x10 --instructions --plot growth.svg
  lockstep bench sort.py --engines vm --against 'python3 {}')"};

}  // namespace lockstep::cli
