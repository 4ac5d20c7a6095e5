// A checkout of the book's support code. Each thread that compiles gets a process, running adapter.rkt or adapter.py.
#include <unistd.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

#include "course/compiler.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"
#include "system/child.hpp"
#include "system/format.hpp"
#include "system/settings.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;
using Status = Compilation::Status;

/// The first load compiles all the support code.
constexpr Seconds time_to_load{600};
/// The adapter keeps the time itself, so that it can say where the compiler was. This is for when it cannot.
constexpr Seconds grace{3};

/// Where Racket's compiled files are kept from one run to the next, if there is such a place.
std::optional<fs::path> lasting_cache() {
  fs::path base = environment_variable("XDG_CACHE_HOME");
  if (base.empty()) base = fs::path(environment_variable("HOME")) / ".cache";
  const fs::path folder = base / "lockstep";
  std::error_code refused;
  if (base.is_absolute()) fs::create_directories(folder, refused);
  return base.is_absolute() && access(folder.c_str(), W_OK) == 0 ? std::optional(folder) : std::nullopt;
}

/// The FAMILY of FAMILY_test_N.rkt.
std::string family_of(const fs::path& name) {
  std::string family = lower_case(name.native());
  family.erase(std::ranges::find_if(family, [](char c) { return c < 'a' || c > 'z'; }), family.end());
  return family;
}

class Adapter {
 public:
  /// `setting` is Racket's cache, or Python's script.
  Adapter(const Edition& edition, const fs::path& checkout, const std::string& setting) : edition_(edition) {
    write_file_atomically(folder_.path() / concat("adapter", edition.extension()), edition.adapter.text);
    // Some compilers list that folder as they load.
    if (edition.adapter.finds_passes_by_family) fs::create_directory(folder_.path() / "tests");
    process_.emplace(std::string(edition.adapter.command),
                     std::vector{folder_.path().native(), checkout.native(), setting});
    const Compilation loaded = ask("load", "", time_to_load);
    if (loaded.status != Status::Compiled) refuse(loaded.text);
  }

  bool is_running() const { return process_.has_value(); }

  Compilation compile(std::string_view source, const std::string& family, Seconds time_limit) {
    if (edition_.adapter.finds_passes_by_family && !families_.contains(family)) {
      const std::string_view trivial_program = edition_.trivial_program();
      write_file_atomically(program(), trivial_program);
      Compilation prepared = ask("prepare", family, std::max(time_limit, grace));
      if (prepared.status != Status::Compiled) {
        if (source != trivial_program)
          prepared.text += concat("\n(that was on `", trivial_program, "`, tried first as a test of this family)");
        return prepared;
      }
      families_.insert(family);
      if (!prepared.text.empty()) notes.insert(prepared.text);
    }
    write_file_atomically(program(), source);
    const Compilation answer = ask("compile", family, time_limit);
    return answer.status == Status::Compiled ? compilation_in(program().replace_extension(".s")) : answer;
  }

  std::set<std::string> notes;

 private:
  fs::path program() const { return folder_.path() / concat("program", edition_.extension()); }

  [[noreturn]] void refuse(const std::string& message) const {
    const auto mentions = [&](std::string_view words) { return message.find(words) != std::string::npos; };
    if (mentions("exit code 127"))
      throw BrokenSetUp(concat(edition_.name, " is needed, as `", edition_.adapter.interpreter, "` on the PATH"),
                        message);
    const std::string_view advice =
        mentions("collection: \"graph\"") ? "it needs the graph library: raco pkg install graph"
        : mentions("compiler-passes")
            ? "run-tests.rkt must call `compiler-tests`, or compiler.rkt provide `compiler-passes`"
            : edition_.adapter.advice;
    throw BrokenSetUp(std::string(advice), message);
  }

  Compilation ask(std::string_view verb, std::string_view family, Seconds time_limit) {
    request_ = formatted("({} \"{}\" {:.3f})\n", verb, family, time_limit.count());
    process_->send(request_, false);
    const ProcessResult result = process_->await_answer(verb == "compile" ? time_limit + grace : time_to_load);
    if (result.end != ProcessResult::End::Answered) {
      process_.reset();
      return failed_compilation(result);
    }
    std::string_view rest = result.output;
    const auto next_line = [&] {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      return line;
    };
    const std::string_view status = next_line();
    const std::string stage(next_line());
    if (status == "broken") refuse(std::string(rest));
    return {status == "ok"        ? Status::Compiled
            : status == "refused" ? Status::Refused
            : status == "hung"    ? Status::Hung
                                  : Status::Crashed,
            stage, std::string(rest)};
  }

  const Edition& edition_;
  TemporaryFolder folder_;
  std::string request_;
  std::optional<Child> process_;
  std::set<std::string> families_;  ///< Whose passes it has found.
};

class Checkout final : public Compiler {
 public:
  Checkout(const Edition& edition, fs::path folder, const std::string& script)
      : edition_(edition),
        folder_(std::move(folder)),
        setting_(edition.adapter.usual_script != nullptr ? script
                                                         : lasting_cache().value_or(passing_cache_.path()).native()) {
    if (fs::is_regular_file(folder_ / "runtime.c")) runtime_ = read_file(folder_ / "runtime.c");
  }

  Compilation compile(std::string_view source, const fs::path& name, Seconds time_limit) override {
    std::unique_ptr<Adapter> adapter = take_idle();
    if (!adapter) adapter = std::make_unique<Adapter>(edition_, folder_, setting_);
    Compilation compilation = adapter->compile(source, family_of(name), time_limit);
    const std::scoped_lock lock(mutex_);
    notes_.merge(adapter->notes);
    // A compiler stopped halfway may have left its own state in any shape.
    if (adapter->is_running() && compilation.status != Status::Hung) idle_.push_back(std::move(adapter));
    return compilation;
  }

  const Edition* edition() const override { return &edition_; }
  std::string_view runtime() const override { return runtime_; }
  std::set<std::string> notes() const override { return notes_; }

 private:
  std::unique_ptr<Adapter> take_idle() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return nullptr;
    std::unique_ptr<Adapter> adapter = std::move(idle_.back());
    idle_.pop_back();
    return adapter;
  }

  const Edition& edition_;
  fs::path folder_;
  std::string runtime_;
  TemporaryFolder passing_cache_;
  std::string setting_;
  std::mutex mutex_;
  std::set<std::string> notes_;
  std::vector<std::unique_ptr<Adapter>> idle_;
};

}  // namespace

std::unique_ptr<Compiler> open_checkout(const fs::path& folder, const std::string& script) {
  std::vector<std::string_view> missing;
  for (const Edition* edition : editions()) {
    const auto usual_script = edition->adapter.usual_script;
    if (usual_script == nullptr && !script.empty()) continue;
    if (fs::is_regular_file(folder / edition->support_file))
      return std::make_unique<Checkout>(*edition, folder,
                                        usual_script != nullptr && script.empty() ? usual_script(folder) : script);
    missing.push_back(edition->support_file);
  }
  fail(ErrorKind::Usage, concat(printable(folder.native()), " is no checkout of the book's support code, as it has no ",
                                joined(missing, " or ")));
}

}  // namespace lockstep::course
