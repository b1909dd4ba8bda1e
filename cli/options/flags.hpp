// The settings that only the program has, and the groups of flags that commands share.
#pragma once

#include "properties/settings/check_settings.hpp"

namespace relaxcheck::detail {

/// A time limit, of at most a million.
double as_seconds(const std::string& text, const Declaration& declared);

/// For a setting that runs a program, or says where files are.
template <class Value>
constexpr Setting<Value> flag_only(Setting<Value> setting) {
  setting.in_case_file = false;
  return setting;
}

namespace setting {

inline constexpr auto case_file =
    flag_only<std::string>({{"case", "FILE", "a TOML file with flags as keys; flags override it"}, as_text});
inline constexpr Setting<std::string> initial_file{
    {"initial-file", "FILE", "initial data as a file of cell values"}, as_text};
inline constexpr Setting<std::string> errors{
    {"errors", "FILE", "a table of errors against the grid, or a log that holds such tables"}, as_text};
inline constexpr Setting<std::string> functional{
    {"functional", "FILE", "a table of a result, such as a drag, on three or more grids"}, as_text};
inline constexpr Setting<std::vector<std::string>> solutions{
    {"solutions", "LIST", "your program's output on one or more grids, such as columns, VTK, HDF5 or .npz"},
    as_words};
inline constexpr auto run =
    flag_only<std::string>({{"run", "COMMAND",
                             "a shell command that solves on {cells} cells and writes the file {out}; run "
                             "for each of --cells, or of --steps and --epsilon with {steps} and {epsilon}"},
                            as_text});
inline constexpr Setting<Precision> precision{
    {"precision", "NAME", "{default} (default), high (50 digits), exact", "double"},
    as_parsed_by<parse_precision>};
inline constexpr Setting<std::string> property{
    {"property", "NAME",
     "conservation, max-principle, tvd, monotone, entropy; for threshold also l1-contraction and positivity"},
    as_text};
inline constexpr Setting<bool> prove{{"prove", "", "add the proofs by Z3"}, as_switch};

inline constexpr auto solver = flag_only<std::string>(
    {{"solver", "COMMAND",
      "a shell command that answers each line 'n dx dt u_1 ... u_n' with the new values; on the grid "
      "protocol the line is 'nx ny nz dx dy dz dt steps boundary values...'"},
     as_text});
inline constexpr Setting<std::string> solver_name{
    {"solver-name", "TEXT", "what the report calls it; by default its command"}, as_text};
inline constexpr Setting<double> timeout{
    {"timeout", "SECONDS", "time limit for each answer; default {default}", "10"}, as_seconds};
inline constexpr Setting<std::size_t> digits{
    {"digits", "N", "significant digits of its answers; by default measured"}, as_count<1, 100>};

inline constexpr Setting<std::size_t> jobs{
    {"jobs", "N", "copies of your solver to run at once; default {default}; results do not depend on it",
     "1"},
    as_count<1, 256>};
inline constexpr auto format = flag_only<std::string>(
    {{"format", "NAME", "{default} (default), json, markdown, csv, latex, junit, html, svg, pgfplots",
      "table"},
     as_text});
inline constexpr auto out = flag_only<std::string>(
    {{"out", "DIR", "also write report.json, report.md, report.html, junit.xml and the figures there"},
     as_text});
inline constexpr Setting<bool> verbose{{"verbose", "", "list each claim, in place of the summary by paper"},
                                       as_switch};
inline constexpr Setting<std::vector<std::string>> show{
    {"show", "LIST", "the columns to show, such as h,L1,Linf; an error keeps its order"}, as_words};
inline constexpr Setting<std::string> title{
    {"title", "TEXT", "of the first figure, and the caption of the tables"}, as_text};
inline constexpr Setting<std::string> x_label{{"x-label", "TEXT", "of the first figure's horizontal axis"},
                                              as_text};
inline constexpr Setting<std::string> y_label{{"y-label", "TEXT", "of its vertical axis"}, as_text};
inline constexpr Setting<std::string> labels{
    {"labels", "TEXTS", "a name for each series, split by semicolons"}, as_text};
inline constexpr auto baseline = flag_only<std::string>(
    {{"baseline", "FILE", "list the verdicts and orders that differ from this report.json"}, as_text});
inline constexpr auto record = flag_only<std::string>(
    {{"record", "FILE", "store the solver's answers to a fixed set of requests"}, as_text});
inline constexpr auto against =
    flag_only<std::string>({{"against", "FILE", "fail if those answers have moved"}, as_text});
inline constexpr Setting<Exact> rtol{
    {"rtol", "X", "how far they may move, over each field's largest value; by default round-off"}, as_share};
inline constexpr auto fail_on_regression = flag_only<bool>(
    {{"fail-on-regression", "", "pass on the failures that the baseline has too, and fail if an order drops"},
     as_switch});
inline constexpr auto checkpoint = flag_only<std::string>(
    {{"checkpoint", "FILE", "save the run there now and then, and at its end"}, as_text});
inline constexpr auto checkpoint_every = flag_only<std::size_t>(
    {{"checkpoint-every", "N", "steps between checkpoints; by default they take about 2% of the time"},
     as_count<1, 1'000'000'000>});
inline constexpr auto restart = flag_only<std::string>(
    {{"restart", "FILE", "go on from this checkpoint; the other flags must be those of its run"}, as_text});
inline constexpr auto smt2 = flag_only<std::string>(
    {{"smt2", "FILE", "write the questions behind the verdict in SMT-LIB 2"}, as_text});

}  // namespace setting

struct FlagGroup {
  std::string title;
  std::vector<Declaration> flags;
};

FlagGroup scheme_flags();
FlagGroup problem_flags();
FlagGroup manufactured_flags();
FlagGroup stepping_flags();
FlagGroup search_flags();
FlagGroup solver_flags();
FlagGroup trait_flags();
FlagGroup order_flags();
FlagGroup report_flags();
/// The same for a report of `verify`, which may be long.
FlagGroup gate_report_flags();
FlagGroup paper_flags();

}  // namespace relaxcheck::detail
