// Deciding what a user's fields are, where the files leave it open.
#pragma once

#include "verification/user_solutions/quantities.hpp"
#include "verification/user_solutions/truth.hpp"

namespace relaxcheck::detail {

/// The fields to compare. Without a law each stands for itself, or for the formula in its place.
/// Throws InputError if there is none, or no telling which.
std::vector<MatchedField> fields_to_compare(const SolutionFile& file, const SolutionStudy& study);

/// Whether its names do not say if a system's fields are conserved or primitive.
bool has_open_form(const SolutionFile& file, const SolutionStudy& study);

/// Turns arrays whose first index is the last axis.
void turn_arrays(std::vector<SolutionFile>& files);

/// The law's quantities that no field is compared with, unless the user chose the fields.
std::vector<std::string> missing_fields(const SolutionFile& file, const SolutionStudy& study);

struct Readings {
  /// With the form of unnamed variables and the order of indices settled.
  SolutionStudy likeliest;
  /// Those that the exact solution does not rule out, each with the doubt that it raises.
  std::vector<std::pair<SolutionStudy, std::string>> others;
  std::vector<std::string> notes;
};

/// A reading is ruled out if another is twice as near to the exact solution on one grid. It warns where that
/// rules out the usual one.
Readings readings_of(const SolutionStudy& study, const std::vector<SolutionFile>& files, const Warn& warn);

/// The sum over the fields of the L1 error, each over the size of its exact values.
double relative_distance(const PlacedFile& placed, const std::vector<MatchedField>& fields,
                         const ExactFields& exact);

}  // namespace relaxcheck::detail
