#include "solver/detail/settings/options.hpp"

#include <algorithm>

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

std::string Options::text(const Declaration& setting) const {
  const auto found = values_.find(setting.name);
  if (found != values_.end()) return found->second;
  return setting.fallback != nullptr ? setting.fallback : "";
}

Options Options::with(const Options& others) const {
  Options merged = *this;
  for (const auto& [key, value] : others.values_) merged.values_[key] = value;
  return merged;
}

void Options::refuse_both(const Declaration& one, const Declaration& other) const {
  if (has(one) && has(other)) throw InputError("give " + one.flag() + " or " + other.flag() + ", not both");
}

Options known_options(const std::map<std::string, std::string>& values,
                      const std::vector<Declaration>& known) {
  const std::vector<std::string> names(known.begin(), known.end());
  for (const auto& [key, value] : values) {
    if (std::find(names.begin(), names.end(), key) == names.end()) reject_name(key, "setting", names);
  }
  return Options(values);
}

}  // namespace relaxcheck::detail
