#include "verification/user_solutions/quantities.hpp"

#include <algorithm>
#include <map>

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

std::string letters_of(const std::string& name) {
  std::string plain = lower_case(name.substr(0, std::min(name.find(" ("), name.find('['))));
  if (const std::size_t rho = plain.find("ρ"); rho != std::string::npos)
    plain.replace(rho, std::string_view("ρ").size(), "rho");
  std::erase_if(plain, [](unsigned char c) { return std::isalnum(c) == 0; });
  return plain;
}

// What programs call the quantity that relaxcheck calls `own`, the usual name first.
std::vector<std::string> spellings_of(const std::string& own, const SolutionFile& file) {
  static const std::map<std::string, std::vector<std::string>> usual{
      {"u", {"q", "value", "solution", "numerical", "unum", "uh", "phi", "a", "rho", "density"}},
      {"density", {"rho", "dens", "den", "d", "r"}},
      {"depth", {"h", "height", "waterdepth"}},
      {"pressure", {"p", "press", "pres", "prs", "pr"}},
      {"energy", {"totalenergy", "etot", "rhoe", "ener", "eden", "en", "e"}},
      {"velocity", {"vel", "v", "u", "vx"}},
      {"momentum", {"mom", "m", "mx", "rhou", "rhov", "hu", "discharge", "q"}}};
  const bool has_axis =
      own.size() > 2 && own[own.size() - 2] == '_' && own.back() >= 'x' && own.back() <= 'z';
  const std::string quantity = has_axis ? own.substr(0, own.size() - 2) : own;
  std::vector<std::string> stems{quantity};
  if (const auto found = usual.find(quantity); found != usual.end())
    stems.insert(stems.end(), found->second.begin(), found->second.end());
  if (quantity != "velocity" && quantity != "momentum")
    return has_axis || stems.size() == 1 ? std::vector{letters_of(own)} : stems;
  const std::size_t axis = file.axes.at(static_cast<std::size_t>(has_axis ? own.back() - 'x' : 0));
  std::vector<std::string> all;
  for (const std::string& stem : stems) {
    // ParaView counts components from 0, as in Velocity:0.
    const bool from_zero = stem != "q" && std::ranges::any_of(file.fields, [&](const Column& field) {
                             return letters_of(field.name) == stem + '0';
                           });
    all.insert(all.end(), {stem + "xyz"[axis], "xyz"[axis] + stem, stem + (from_zero ? "012" : "123")[axis]});
  }
  for (const char* factor : quantity == "velocity" ? std::vector{""} : std::vector{"rho", "h"})
    all.push_back(factor + std::string(1, "uvw"[axis]));
  if (!has_axis) all.insert(all.end(), stems.begin(), stems.end());
  return all;
}

std::optional<std::size_t> field_called(const std::string& own, const SolutionFile& file) {
  const std::vector<Column>& fields = file.fields;
  const bool same_axes = file.axes[0] == 0 && (file.axes[1] == 1 || file.counts.size() < 2);
  if (const auto same = std::ranges::find(fields, own, &Column::name);
      same != fields.end() && (same_axes || own.find('_') == std::string::npos))
    return static_cast<std::size_t>(same - fields.begin());
  for (const std::string& spelling : spellings_of(own, file)) {
    std::optional<std::size_t> found;
    // Of rho_E and rho_e, the capital is the total energy.
    for (std::size_t c = 0; c < fields.size(); ++c) {
      if (letters_of(fields[c].name) == spelling &&
          (!found || (own == "energy" && fields[c].name.ends_with('E'))))
        found = c;
    }
    if (found) return found;
  }
  return std::nullopt;
}

}  // namespace

std::vector<MatchedField> match_by_name(const SolutionFile& file, const Components& law) {
  std::vector<MatchedField> matched;
  const auto has = [&](std::string_view start) {
    return std::ranges::any_of(matched,
                               [&](const MatchedField& one) { return one.label.starts_with(start); });
  };
  for (const bool conserved : {false, true}) {
    for (std::size_t c = 0; c < law.components(); ++c) {
      const std::string& own = (conserved ? law.conserved_names() : law.primitive_names())[c];
      const std::optional<std::size_t> field = field_called(own, file);
      // Beside the pressure and no momentum, an energy is mostly the internal one.
      const bool doubtful = own == "energy" && has("pressure") && !has("momentum");
      if (field && !doubtful && std::ranges::find(matched, *field, &MatchedField::field) == matched.end())
        matched.push_back({own, *field, c, conserved});
    }
  }
  return matched;
}

std::vector<MatchedField> match_in_order(const std::vector<Column>& fields, const Components& law,
                                         bool conserved) {
  std::vector<MatchedField> matched;
  for (std::size_t c = 0; fields.size() == law.components() && c < fields.size(); ++c)
    matched.push_back({(conserved ? law.conserved_names() : law.primitive_names())[c], c, c, conserved});
  return matched;
}

}  // namespace relaxcheck::detail
