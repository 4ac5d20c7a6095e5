#include "repl/shared_history.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include "system/files.hpp"
#include "system/settings.hpp"

namespace lockstep::repl {
namespace {

/// Keeps other prompts from the file. libedit rewrites it in place, so the lock holds throughout.
class FileLock {
 public:
  explicit FileLock(const std::string& path) : file_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
    if (file_.get() >= 0) flock(file_.get(), LOCK_EX);
  }

 private:
  Descriptor file_;
};

}  // namespace

SharedHistory::SharedHistory() {
  const std::string_view home = environment_variable("HOME");
  if (!home.empty()) path_ = std::string(home) + "/.lockstep_history";
  const FileLock lock(path_);
  own_ = load();
}

SharedHistory::Entries SharedHistory::load() const {
  Entries loaded(history_init(), history_end);
  if (!loaded) throw std::bad_alloc();
  HistEvent event{};
  history(loaded.get(), &event, H_SETSIZE, 1000);
  history(loaded.get(), &event, H_SETUNIQUE, 1);
  history(loaded.get(), &event, H_LOAD, path_.c_str());
  return loaded;
}

void SharedHistory::add(const std::string& entry) {
  HistEvent event{};
  history(own_.get(), &event, H_ENTER, entry.c_str());
  const FileLock lock(path_);
  const Entries everyones = load();
  history(everyones.get(), &event, H_ENTER, entry.c_str());
  history(everyones.get(), &event, H_SAVE, path_.c_str());
}

}  // namespace lockstep::repl
