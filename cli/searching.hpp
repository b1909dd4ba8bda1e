// What the commands that search for counterexamples share.
#pragma once

#include "cli/command.hpp"
#include "properties/engine/campaign.hpp"
#include "verification/outside_solver.hpp"

namespace relaxcheck::detail {

/// The invocation with its seed as a number; a random one is printed.
Invocation with_seed(Invocation invocation);
std::uint64_t seed_from(const Options& options);
std::size_t threads_from(const Options& options);
bool full_profile_from(const Options& options);
Campaign campaign_from(const Options& options);

/// Runs the campaign with progress, until it ends or a signal stops it. Each result gets the command that
/// repeats it: `narrowed` changes the invocation to select that result's claim.
Report run_search(const Invocation& invocation, const std::vector<Claim>& claims, const Subject& subject,
                  Campaign campaign, const std::function<void(Invocation&, const Result&)>& narrowed);

/// Null without the option "solver".
std::shared_ptr<OutsideSolver> start_solver(const Options& options);
/// The built-in solver for null.
Subject subject_for(const std::shared_ptr<OutsideSolver>& solver);

}  // namespace relaxcheck::detail
