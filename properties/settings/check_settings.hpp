// The settings of a check and of a campaign, and reading them into plain structs. Every reader throws
// InputError.
#pragma once

#include "properties/engine/campaign.hpp"
#include "properties/engine/checklist.hpp"
#include "properties/settings/posed_settings.hpp"
#include "verification/settings/range_settings.hpp"
#include "verification/settings/study_settings.hpp"

namespace relaxcheck::detail {

Exact as_share(const std::string& text, const Declaration& declared);
bool as_full_profile(const std::string& text, const Declaration& declared);
std::vector<Precision> as_precisions(const std::string& text, const Declaration& declared);
Shard as_shard(const std::string& text, const Declaration& declared);

namespace setting {

inline constexpr Setting<std::vector<std::string>> properties{
    {"properties", "LIST", "any of {choices}; beside --suite, they are added to it", nullptr, property_names},
    as_words};
inline constexpr Setting<Suite> suite{
    {"suite", "NAME",
     "basic (default for a system), monotone, tvd, high-order, thorough or stiff: "
     "what theory promises to such a scheme"},
    as_parsed_by<parse_suite>};
inline constexpr Setting<Exact> overshoot{
    {"overshoot", "X", "the most that a jump or a peak may overshoot, over its height; default {default}",
     "0.01"},
    as_share};
inline constexpr Setting<std::vector<std::vector<Exact>>> left_states{
    {"left", "STATES",
     "adds Riemann problems of your own: the left state of each, with semicolons between them"},
    as_lists};
inline constexpr Setting<std::vector<std::vector<Exact>>> right_states{
    {"right", "STATES", "their right states"}, as_lists};
inline constexpr Setting<bool> l_stable{{"l-stable", "", "a very stiff step leaves nothing of v - f(u)"},
                                        as_switch};
inline constexpr Setting<bool> viscous{
    {"viscous", "", "it keeps the viscosity of Chapman and Enskog where dt is far above epsilon"}, as_switch};
inline constexpr Setting<Exact> least_stiffness{
    {"least-stiffness", "Z", "the least dt/epsilon that it is meant for; default {default}", "0"}, as_share};
inline constexpr Setting<std::vector<std::string>> expect_fail{
    {"expect-fail", "LIST", "properties that must be refuted for the gate to pass"}, as_words};
inline constexpr Setting<std::size_t> seed{{"seed", "N|random", "default {default}", "1995"},
                                           as_count<0, largest_seed>};
inline constexpr Setting<std::size_t> cases{
    {"cases", "N", "cases for each result; a study of a limit takes fewer, in proportion"},
    as_count<1, most_cases>};
inline constexpr Setting<std::vector<Precision>> precisions{
    {"precision", "LIST", "any of double, high, exact; default all", "double,high,exact"}, as_precisions};
inline constexpr Setting<bool> profile{
    {"profile", "default|full", "full is the long, nightly form", "default"}, as_full_profile};
inline constexpr Setting<bool> fail_fast{{"fail-fast", "", "stop at the first result that cannot pass"},
                                         as_switch};
inline constexpr Setting<Exact> budget{
    {"budget", "SECONDS", "spread this time over the properties, and report the cases that it reached"},
    as_positive};
inline constexpr Setting<Exact> work{
    {"work", "N", "the same for so many cell-steps, which gives the same report on any machine"},
    as_positive};
inline constexpr Setting<Shard> shard{{.name = "shard",
                                       .placeholder = "I/N",
                                       .help = "run part I of N, from 1, for merge",
                                       .in_case_file = false},
                                      as_shard};

}  // namespace setting

/// The stiff suite and a stiff source imply a relaxing solver.
bool is_relaxing(const Options& options);
bool expects_second_order(const Options& options);
CheckSpec check_from(const Options& given, bool user_scheme, GivenData given_data = GivenData::steps);

/// The properties that the options name, or those of their suite, each with the verdict that they expect.
std::vector<Claim> properties_from(const Options& options, const Checklist& checklist);
/// Counts as read what the options declare for these claims alone.
void use_declarations(const Options& options, const std::vector<Claim>& claims, const CheckSpec& spec);
/// Throws InputError for an expectation that none of the claims tests in these precisions.
void require_tested(const Options& options, const std::vector<Claim>& claims,
                    const std::vector<Precision>& precisions);
/// The setting that gives the figure.
const Declaration& setting_for(ExpectedFigure figure);
/// What the report should say of the properties that the options chose, and of settings that were not used.
std::vector<std::string> notes_on_choice(const Options& options, const Checklist& checklist);

/// On one thread. A budget counts from now.
Campaign campaign_from(const Options& options);

}  // namespace relaxcheck::detail
