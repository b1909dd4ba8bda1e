#include "cli/input/program_run.hpp"

#include <cstdlib>
#include <cstring>

#include "cli/output/console.hpp"
#include "reports/files.hpp"
#include "reports/readers/solutions/solution_file.hpp"
#include "reports/writers/text.hpp"
#include "solver/detail/numbers/numbers.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/interruption.hpp"
#include "verification/outside/solver_process.hpp"

namespace relaxcheck::detail {

namespace {

// A new folder, so that no file of an earlier run can be taken for this one's.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "relaxcheck-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr)
      throw Breakdown("cannot make a folder like " + name + ": " + std::strerror(errno));
    path = std::filesystem::absolute(name);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::filesystem::path path;
};

// Each value stays one word to the shell, also where its place is between the user's own quotes.
std::string with_values(const std::string& command, const Places& values) {
  std::string filled;
  char quote = 0;
  for (std::size_t i = 0; i < command.size(); ++i) {
    const auto place = std::ranges::find_if(
        values, [&](const auto& entry) { return command.compare(i, entry.first.size(), entry.first) == 0; });
    if (place != values.end()) {
      const std::string word = shell_word(place->second);
      filled += quote == 0 || word == place->second ? word : quote + word + quote;
      i += place->first.size() - 1;
      continue;
    }
    const char c = command[i];
    filled += c;
    if (c == '\\' && quote != '\'' && i + 1 < command.size()) filled += command[++i];
    if ((c == '\'' || c == '"') && (quote == 0 || quote == c)) quote = quote == 0 ? c : '\0';
  }
  return filled;
}

}  // namespace

ProgramRun::ProgramRun(std::string command) : command_(std::move(command)) {
  if (!has("{out}"))
    throw InputError(
        "--run needs {out} in its command, where the file to write goes; for a program that prints its "
        "solution, end with > {out}");
}

void ProgramRun::run(const std::string& what, Places places, std::optional<double> timeout,
                     const std::function<void(const std::filesystem::path&)>& read,
                     const std::string& input) const {
  constexpr double no_limit = 1e6;
  constexpr std::size_t kept_output = 500;
  catch_interruption();
  const ScratchFolder folder;
  const std::filesystem::path out = folder.path / "solution";
  const std::filesystem::path given = folder.path / "input.csv";
  places["{out}"] = out.string();
  if (!input.empty()) write_file(places["{input}"] = given.string(), input);
  ChildProcess child("exec < /dev/null\n" + with_values(command_, places));
  const auto start = std::chrono::steady_clock::now();
  child.send("", timeout.value_or(no_limit));
  while (child.wait() == ChildProcess::Event::output)
    child.output().erase(0, child.output().size() - std::min(child.output().size(), kept_output));
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  const std::optional<std::string> ending = child.stop(timeout.value_or(no_limit) - spent.count());
  stop_if_interrupted();
  const auto fail = [&](const std::string& cause) {
    const std::string errors(trimmed(child.errors()));
    const std::string output(trimmed(child.output()));
    RunFailure failure("the run for " + what + ' ' + cause +
                       (!errors.empty()  ? "\nits stderr ends:\n" + errors
                        : output.empty() ? "\nit printed nothing"
                                         : "\nits stderr is empty, and its stdout ends:\n" + output));
    failure.cause = cause.substr(0, cause.find('\n')) + last_words(errors);
    failure.timed_out = !ending;
    const std::string last = output.substr(output.rfind('\n') + 1) + ' ';
    if (ending && last.starts_with("refuse ")) failure.refusal = trimmed(last.substr(last.find(' ')));
    throw RunFailure(failure);
  };
  if (ending != "")
    fail(ending ? "failed: " + *ending
                : "did not end within the --timeout of " + brief(timeout.value_or(no_limit)) + " s");
  // A program may add an extension, as numpy.save does.
  std::vector<std::filesystem::path> written;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path)) {
    if (entry.is_regular_file() && entry.file_size() > 0 && entry.path() != given)
      written.push_back(entry.path());
  }
  if (std::ranges::find(written, out) != written.end()) written = {out};
  if (written.size() > 1) written = solutions_among(written);
  if (written.size() != 1)
    fail(written.empty() ? "wrote nothing to {out}" : "wrote several files, and none is {out} itself");
  try {
    read(written.front());
  } catch (const FileError& error) {
    fail(std::string("wrote a file that cannot be read: ") + error.what());
  }
}

}  // namespace relaxcheck::detail
