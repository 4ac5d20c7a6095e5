#include "course/checkout.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "course/adapter.hpp"
#include "support/text.hpp"
#include "system/settings.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;

/// What has loaded once does not hang, however busy the computer is.
constexpr Seconds time_to_load_again{120};

/// Where Racket's compiled files are kept from one run to the next, if there is such a place.
std::optional<fs::path> lasting_cache() {
  fs::path base = environment_variable("XDG_CACHE_HOME");
  if (base.empty()) base = fs::path(environment_variable("HOME")) / ".cache";
  const fs::path folder = base / "lockstep";
  std::error_code refused;
  if (base.is_absolute()) fs::create_directories(folder, refused);
  return base.is_absolute() && access(folder.c_str(), W_OK) == 0 ? std::optional(folder) : std::nullopt;
}

/// Each thread that compiles gets an Adapter.
class Checkout final : public Compiler {
 public:
  /// If there is a `copy`, the folder is that.
  Checkout(const Edition& edition, fs::path folder, const std::string& script, Seconds time_to_load,
           std::unique_ptr<TemporaryFolder> copy = nullptr)
      : edition_(edition), folder_(std::move(folder)), copy_(std::move(copy)), time_to_load_(time_to_load) {
    const auto usual_script = edition.adapter.usual_script;
    setting_ = usual_script == nullptr ? lasting_cache().value_or(passing_cache_.path()).native()
               : script.empty()        ? usual_script(folder_)
                                       : script;
    for (const fs::path& place : {folder_, folder_.parent_path() / edition.support_repository}) {
      if (runtime_.empty() && fs::is_regular_file(place / "runtime.c")) runtime_ = read_file(place / "runtime.c");
    }
  }

  Compilation compile(const Request& request) override {
    try {
      std::unique_ptr<Adapter> adapter = take_adapter();
      Compilation compilation = adapter->compile(request);
      compilation.is_over_support = copy_ != nullptr;
      if (compilation.status != Compilation::Status::Compiled) hide_copy(compilation.text);
      const std::scoped_lock lock(mutex_);
      notes_.merge(adapter->notes);
      // A compiler stopped halfway may have left its own state in any shape.
      if (adapter->is_running() && compilation.status != Compilation::Status::Hung) idle_.push_back(std::move(adapter));
      return compilation;
    } catch (BrokenSetUp& broken) {
      hide_copy(broken.details);
      throw;
    }
  }

  const Edition* edition() const override { return &edition_; }
  std::string_view runtime() const override { return runtime_; }
  std::string interpreter() const override { return interpreter_; }
  std::set<std::string> notes() const override { return notes_; }

 private:
  std::unique_ptr<Adapter> take_adapter() {
    std::unique_lock lock(mutex_);
    if (!idle_.empty()) {
      std::unique_ptr<Adapter> adapter = std::move(idle_.back());
      idle_.pop_back();
      return adapter;
    }
    lock.unlock();
    auto adapter = std::make_unique<Adapter>(edition_, folder_, setting_);
    lock.lock();
    interpreter_ = adapter->interpreter();
    lock.unlock();
    adapter->load(has_loaded_ ? std::max(time_to_load_, time_to_load_again) : time_to_load_);
    has_loaded_ = true;
    return adapter;
  }

  /// The copy's name means nothing to the user, and differs from run to run.
  void hide_copy(std::string& message) const {
    const std::string prefix = folder_.native() + '/';
    for (std::size_t at = 0; copy_ && (at = message.find(prefix, at)) != std::string::npos;)
      message.erase(at, prefix.size());
  }

  const Edition& edition_;
  fs::path folder_;
  std::unique_ptr<TemporaryFolder> copy_;
  Seconds time_to_load_;
  std::string runtime_;
  TemporaryFolder passing_cache_;
  std::string setting_;
  std::atomic<bool> has_loaded_ = false;

  std::mutex mutex_;  ///< Guards all below.
  std::string interpreter_;
  std::set<std::string> notes_;
  std::vector<std::unique_ptr<Adapter>> idle_;
};

template <typename Test>
const Edition* edition_where(const Test& holds) {
  const auto found = std::ranges::find_if(editions(), holds);
  return found == editions().end() ? nullptr : *found;
}

bool has_file(const fs::path& folder, std::string_view name) {
  std::error_code unreadable;
  return fs::is_regular_file(folder / name, unreadable);
}

/// Leaves out hidden files, and those that are there already.
void copy_new_entries(const fs::path& from, const fs::path& to, fs::copy_options options) {
  for (const fs::path& entry : fs::directory_iterator(from)) {
    const fs::path name = entry.filename();
    if (!name.native().starts_with('.') && fs::exists(entry) && !fs::exists(to / name))
      fs::copy(entry, to / name, fs::copy_options::recursive | options);
  }
}

}  // namespace

const Edition* edition_of_support(const fs::path& folder) {
  return edition_where([&](const Edition* each) { return has_file(folder, each->support_file); });
}

const Edition& require_support(const fs::path& folder) {
  if (const Edition* found = edition_of_support(folder)) return *found;
  std::vector<std::string_view> missing;
  for (const Edition* edition : editions()) missing.push_back(edition->support_file);
  fail(ErrorKind::Usage, concat(printable(folder.native()), " is no checkout of the book's support code, as it has no ",
                                joined(missing, " or ")));
}

const Edition* edition_of_compiler(const fs::path& folder) {
  return edition_where([&](const Edition* each) { return has_file(folder, each->compiler_file()); });
}

std::unique_ptr<Compiler> open_checkout(const fs::path& folder, const std::string& script, Seconds time_to_load) {
  const Edition* edition = script.empty() ? edition_of_support(folder) : &edition_of(script);
  // Its script may say that the support code is somewhere else.
  if (edition == nullptr)
    edition = edition_where([&](const Edition* each) { return has_file(folder, each->script_file()); });
  if (edition == nullptr && edition_of_compiler(folder) != nullptr) {
    fail(ErrorKind::Usage,
         concat(printable(folder.native()), " has a compiler but no support code; name that with --support DIR"));
  }
  return std::make_unique<Checkout>(edition != nullptr ? *edition : require_support(folder), fs::canonical(folder),
                                    script, time_to_load);
}

std::unique_ptr<Compiler> open_over_support(const fs::path& own, const fs::path& support, Seconds time_to_load) {
  const Edition* edition = &require_support(support);
  const bool is_folder = fs::is_directory(own);
  const fs::path compiler = is_folder ? own / edition->compiler_file() : own;
  if (!fs::is_regular_file(compiler) || extension_of(compiler) != edition->extension()) {
    fail(ErrorKind::Usage, concat("the support code needs a ", edition->compiler_file(), ", and ",
                                  printable(own.native()), is_folder ? " has none" : " is none"));
  }
  auto copy = std::make_unique<TemporaryFolder>();
  const fs::path folder = fs::canonical(copy->path());
  fs::copy_file(compiler, folder / edition->compiler_file());
  copy_new_entries(support, folder, fs::copy_options::none);
  if (is_folder) copy_new_entries(own, folder, fs::copy_options::skip_symlinks);
  return std::make_unique<Checkout>(*edition, folder, "", time_to_load, std::move(copy));
}

}  // namespace lockstep::course
