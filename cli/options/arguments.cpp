#include "cli/options/arguments.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/options/case_file.hpp"
#include "cli/options/tableau_file.hpp"
#include "properties/provenance.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

std::string examples_text(const std::string& command, const std::vector<std::string>& examples) {
  std::string text = "\nExamples:\n";
  for (const std::string& example : examples)
    text += "  relaxcheck " + command + (command.empty() || example.empty() ? "" : " ") + example + '\n';
  return text + '\n';
}

/// Puts examples between the description and the flags.
class HelpWithExamples final : public CLI::Formatter {
 public:
  explicit HelpWithExamples(std::string examples) : examples_(std::move(examples)) {}
  std::string make_description(const CLI::App* app) const override {
    return Formatter::make_description(app) + examples_;
  }

 private:
  std::string examples_;
};

// The common flags are those of its examples, and those of the output.
void describe(CLI::App& app, const Command& command, std::vector<std::string>& arguments) {
  CLI::App* sub = app.add_subcommand(command.name, command.summary)->group("Commands")->allow_extras();
  if (!command.arguments.empty()) sub->add_option("arguments", arguments, command.arguments)->type_name("");
  const std::string shown = ' ' + joined(command.examples, " ") + " --format --out ";
  for (const bool common : {true, false}) {
    for (const FlagGroup& group : command.groups) {
      for (const Declaration& flag : group.flags) {
        if ((shown.find(' ' + flag.flag() + ' ') != std::string::npos) != common) continue;
        CLI::Option* option = flag.is_switch()
                                  ? sub->add_flag(flag.flag())->disable_flag_override()
                                  : sub->add_option(flag.flag())->type_name(flag.placeholder)->expected(1);
        option->description(flag.help_text())->group(common ? "Common flags" : group.title)->take_last();
      }
    }
  }
  sub->footer("")->formatter(
      std::make_shared<HelpWithExamples>(examples_text(command.name, command.examples)));
}

void take_flags(const CLI::App& sub, const Command& command, Invocation& invocation) {
  std::vector<std::string> names;
  for (const FlagGroup& group : command.groups) {
    for (const Declaration& flag : group.flags) {
      names.push_back(flag.flag());
      const CLI::Option* option = sub.get_option(names.back());
      if (option->count() > 0)
        invocation.options.set(flag, flag.is_switch() ? "true" : option->results().back());
      if (flag.is_switch()) invocation.switches.insert(flag.name);
    }
  }
  if (sub.remaining().empty() || !invocation.fault.empty()) return;
  const std::string extra = sub.remaining().front();
  try {
    if (extra.starts_with('-')) reject_name(extra.substr(0, extra.find('=')), "flag", names);
    invocation.fault = command.name + " takes no argument " + in_quotes(extra) +
                       "; a list is written with commas and no spaces";
  } catch (const InputError& error) {
    invocation.fault = error.what();
  }
}

// Last first, as CLI11 takes them. A flag that may lack its value has none at the end, or before another
// flag.
std::vector<std::string> words_of(const std::vector<Command>& commands, int argc, const char* const* argv) {
  std::set<std::string> optional;
  for (const Command& command : commands) {
    for (const FlagGroup& group : command.groups) {
      for (const Declaration& flag : group.flags) {
        if (flag.may_lack_a_value()) optional.insert(flag.flag());
      }
    }
  }
  std::vector<std::string> words;
  for (int n = argc - 1; n > 0; --n) {
    const bool bare = optional.contains(argv[n]) && (words.empty() || words.back().starts_with("--"));
    words.push_back(argv[n] + (bare ? std::string("=") + without_a_value : ""));
  }
  return words;
}

}  // namespace

std::optional<Invocation> parse_arguments(const std::vector<Command>& commands, int argc,
                                          const char* const* argv) {
  CLI::App app(
      "Checks numerical schemes for hyperbolic conservation laws: your own, and the relaxation schemes for\n"
      "u_t + v_x = 0, v_t + a u_x = (f(u) - v) / epsilon, which tends to u_t + f(u)_x = 0 as epsilon does to "
      "0.",
      "relaxcheck");
  app.formatter(std::make_shared<HelpWithExamples>(examples_text(
      "", {"verify", "check --solver 'python3 examples/solvers/burgers.py godunov' --flux burgers --cfl 0.9",
           "converge --problem burgers-sine --cells 100,200,400 --limiter van-leer --expect-order 2",
           "analyze --limiter van-leer --time rk3"})));
  app.allow_extras()->require_subcommand(0, 1);
  app.set_version_flag("--version", "relaxcheck " + provenance_of("").version);
  app.footer(
      "relaxcheck COMMAND --help shows a command's flags and examples. Numbers may be written 0.125, 1/8 or "
      "1e-8.\n"
      "Exit status: 0 all passed; 1 a check failed or was inconclusive; 2 bad usage or input; 3 a run broke "
      "down.");
  Invocation invocation;
  std::vector<std::string> names;
  for (const Command& command : commands) {
    describe(app, command, invocation.arguments);
    names.push_back(command.name);
  }
  try {
    app.parse(words_of(commands, argc, argv));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty()) throw InputError(error.what());
    invocation.fault = error.what();
  }
  if (!app.remaining().empty()) reject_name(app.remaining().front(), "command", names);
  if (app.get_subcommands().empty()) throw InputError("no command was given\n\n" + app.help());
  const CLI::App& sub = *app.get_subcommands().front();
  invocation.command = sub.get_name();
  take_flags(sub, *std::ranges::find(commands, invocation.command, &Command::name), invocation);
  return invocation;
}

void complete(Invocation& invocation, const Command& command, const std::vector<Command>& commands) {
  if (!invocation.fault.empty()) throw InputError(invocation.fault);
  Options& options = invocation.options;
  if (options.has(setting::case_file)) options = with_case_file(options, command, commands);
  if (options.has(setting::time)) options.set(setting::time, with_tableau_files(options.peek(setting::time)));
  for (const FlagGroup& group : command.groups) {
    if (command.name == "prove" || lower_case(options.text(setting::precision)) == "exact")
      options.require_fractions(group.flags);
  }
  options.watch();
}

}  // namespace relaxcheck::detail
