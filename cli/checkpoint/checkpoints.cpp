#include "cli/checkpoint/checkpoints.hpp"

#include "cli/checkpoint/checkpoint_file.hpp"
#include "cli/output/console.hpp"
#include "cli/ranks/ranks.hpp"
#include "reports/files.hpp"

namespace relaxcheck::detail {

namespace {

// A study has several runs: FILE, FILE.2, FILE.3 and so on.
std::filesystem::path file_of_run(const std::filesystem::path& first, std::size_t run) {
  return run == 1 ? first.string() : first.string() + '.' + std::to_string(run);
}

bool is_there(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

bool same_place(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code ignored;
  return !a.empty() && !b.empty() &&
         std::filesystem::weakly_canonical(std::filesystem::absolute(a), ignored) ==
             std::filesystem::weakly_canonical(std::filesystem::absolute(b), ignored);
}

void require_no_other_file(const std::filesystem::path& path) {
  if (is_there(path) && !is_checkpoint(path))
    throw InputError("--checkpoint would replace " + path.string() +
                     ", which is no checkpoint of relaxcheck; choose another name");
}

// Those that say what is solved, and how. The run itself compares the ones that a study varies, and the end.
NamedTexts flags_of_the_run(Options options) {
  for (const Declaration& other : std::initializer_list<Declaration>{
           setting::case_file, setting::initial_file, setting::threads, setting::cells, setting::precision,
           setting::cfl, setting::dt, setting::epsilon, setting::t_end, setting::steps})
    options.erase(other);
  NamedTexts flags;
  for (const FlagGroup& group :
       {problem_flags(), scheme_flags(), stepping_flags(), FlagGroup{"", {setting::v}}}) {
    for (const Declaration& flag : group.flags) {
      if (options.has(flag)) flags[flag.flag()] = options.peek(flag);
    }
  }
  return flags;
}

}  // namespace

Checkpoints::Checkpoints(const Options& options, OnResuming on_resuming)
    : to_(options.text(setting::checkpoint)),
      from_(options.text(setting::restart)),
      every_(options.find(setting::checkpoint_every)),
      on_resuming_(std::move(on_resuming)) {
  if (options.has(setting::checkpoint) && !to_.has_filename())
    throw InputError("--checkpoint needs the name of a file");
  if (options.has(setting::restart) && from_.empty()) throw InputError("--restart needs the name of a file");
  if (every_ && to_.empty()) throw InputError("--checkpoint-every goes with --checkpoint FILE");
  if (store() != nullptr) flags_ = flags_of_the_run(options);
  if (!from_.empty() && !is_there(from_) && !same_place(from_, to_))
    refuse_checkpoint(from_, "there is no such file");
  if (to_.empty() || !leads(program_communicator())) return;
  if (is_there(to_) && !std::filesystem::is_regular_file(to_))
    throw InputError("--checkpoint needs the name of a file, and " + to_.string() + " is none");
  const std::string name = to_.filename();
  use_of_files_.emplace(to_.parent_path() / ('.' + name + ".lock"), "the checkpoint " + to_.string());
  // The file that is restarted from is refused by its reader, with the cause.
  if (!same_place(from_, to_)) require_no_other_file(to_);
  const std::filesystem::path folder = std::filesystem::absolute(to_).parent_path();
  clear_drafts(
      folder,
      [&](const std::string& file) { return file == name || std::filesystem::path(file).stem() == name; },
      true);
  if (const std::string draft = to_.string() + ".part"; is_checkpoint(draft)) std::filesystem::remove(draft);
}

std::optional<Checkpoint> Checkpoints::open(const RunIdentity& run) {
  run_ = run;
  run_.settings.insert(flags_.begin(), flags_.end());
  const std::filesystem::path source = file_of_run(from_, ++runs_);
  const bool found = !from_.empty() && !true_for_all(run.slab.communicator, !is_there(source));
  owns_file_ = found && same_place(from_, to_);
  next_ = std::chrono::steady_clock::now();
  if (!from_.empty() && !found && runs_ == 1)
    inform("there is no " + source.string() + " yet, so the run starts from its beginning");
  return found ? std::optional(read_checkpoint(source, run_)) : std::nullopt;
}

void Checkpoints::refuse(const std::string& cause) const {
  refuse_checkpoint(file_of_run(from_, runs_), cause);
}

void Checkpoints::resumed(std::size_t steps, double time, const std::vector<Exact>& snapshots) {
  inform("going on from " + file_of_run(from_, runs_).string() + ", after step " + std::to_string(steps) +
         ", at t = " + brief(time, 6));
  if (on_resuming_) on_resuming_(snapshots);
}

bool Checkpoints::due(std::size_t steps, bool at_the_end) {
  if (to_.empty()) return false;
  if (at_the_end) return true;
  return every_ ? steps % *every_ == 0
                : true_for_all(run_.slab.communicator, std::chrono::steady_clock::now() >= next_);
}

void Checkpoints::save(const Checkpoint& checkpoint) {
  constexpr int work_per_write = 50;
  const auto start = std::chrono::steady_clock::now();
  if (!std::exchange(owns_file_, true) && leads(run_.slab.communicator)) set_older_files_aside();
  write_checkpoint(file_of_run(to_, runs_), run_, checkpoint);
  const auto end = std::chrono::steady_clock::now();
  next_ = end + std::max<std::chrono::nanoseconds>(work_per_write * (end - start), std::chrono::seconds(1));
}

// With those of a study's later runs, which a restart would otherwise come upon.
void Checkpoints::set_older_files_aside() const {
  require_no_other_file(file_of_run(to_, runs_));
  for (std::size_t run = runs_; is_checkpoint(file_of_run(to_, run)); ++run) {
    const std::string file = file_of_run(to_, run).string();
    const std::filesystem::path aside = unused_path(file + ".earlier");
    std::filesystem::rename(file, aside);
    inform("the earlier " + file + " is now " + aside.string());
  }
}

FlagGroup checkpoint_flags() {
  return {"Checkpoints", {setting::checkpoint, setting::checkpoint_every, setting::restart}};
}

}  // namespace relaxcheck::detail
