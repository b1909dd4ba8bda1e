#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/case_file.hpp"
#include "properties/provenance.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

void describe(CLI::App& app, const Command& command, std::vector<std::string>& arguments) {
  CLI::App* sub = app.add_subcommand(command.name, command.summary)->group("Commands")->allow_extras();
  if (!command.arguments.empty()) sub->add_option("arguments", arguments, command.arguments)->type_name("");
  for (const FlagGroup& group : command.groups) {
    for (const Declaration& flag : group.flags) {
      CLI::Option* option = flag.is_switch()
                                ? sub->add_flag(flag.flag())->disable_flag_override()
                                : sub->add_option(flag.flag())->type_name(flag.placeholder)->expected(1);
      option->description(flag.help_text())->group(group.title)->take_last();
    }
  }
  std::string footer = "Examples:";
  for (const std::string& example : command.examples)
    footer += "\n  relaxcheck " + command.name + (example.empty() ? "" : " ") + example;
  sub->footer(footer);
}

Options given_flags(const CLI::App& sub, const Command& command) {
  Options options;
  std::vector<std::string> names;
  for (const FlagGroup& group : command.groups) {
    for (const Declaration& flag : group.flags) {
      names.push_back(flag.flag());
      const CLI::Option* option = sub.get_option(names.back());
      if (option->count() > 0) options.set(flag, flag.is_switch() ? "true" : option->results().back());
    }
  }
  for (const std::string& extra : sub.remaining()) {
    if (extra.starts_with('-')) reject_name(extra.substr(0, extra.find('=')), "flag", names);
    throw InputError(command.name + " takes no argument " + in_quotes(extra) +
                     "; a list is written with commas and no spaces");
  }
  return options;
}

}  // namespace

std::optional<Invocation> parse_arguments(const std::vector<Command>& commands, int argc,
                                          const char* const* argv) {
  CLI::App app("Checks the theorems and properties of relaxation schemes for hyperbolic conservation laws.",
               "relaxcheck");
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
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  if (!app.remaining().empty()) reject_name(app.remaining().front(), "command", names);
  if (app.get_subcommands().empty()) throw InputError("no command was given\n\n" + app.help());
  const CLI::App& sub = *app.get_subcommands().front();
  invocation.command = sub.get_name();
  const Command& command = commands[static_cast<std::size_t>(
      std::find(names.begin(), names.end(), invocation.command) - names.begin())];
  invocation.options = given_flags(sub, command);
  if (invocation.options.has(setting::case_file))
    invocation.options = with_case_file(invocation.options, command, commands);
  for (const FlagGroup& group : command.groups) {
    for (const Declaration& flag : group.flags) {
      if (flag.is_switch()) invocation.switches.insert(flag.name);
    }
    if (command.name == "prove" || lower_case(invocation.options.text(setting::precision)) == "exact")
      invocation.options.require_fractions(group.flags);
  }
  return invocation;
}

}  // namespace relaxcheck::detail
