// Users' files of initial data, as options.
#pragma once

#include "cli/flags.hpp"

namespace relaxcheck::detail {

/// The options with the values of the file that initial-file, or initial, names. A column x orders the cells,
/// and gives the domain unless the options do.
Options with_initial_file(const Options& given);

std::string place_in(const std::string& path, std::size_t line);

/// The indices of the keys in increasing order. A repeated key is an error, which `describe` words.
std::vector<std::size_t> sorted_order(const std::vector<Exact>& keys,
                                      const std::function<std::string(std::size_t, std::size_t)>& describe);

}  // namespace relaxcheck::detail
