#include "reports/readers/tables/headings.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "reports/readers/cells.hpp"
#include "reports/readers/tables/markup.hpp"
#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {

namespace {

bool is_listed(const std::string& word, std::string_view list) {
  return !word.empty() && list.find(' ' + word + ' ') != std::string_view::npos;
}

// "L^2 error" has the words l2 and error, and "RMSErr_u" has rms, err and u.
std::vector<std::string> words_of(const std::string& heading) {
  const std::string text = replaced(heading, {{"^", ""},
                                              {"L_", "L"},
                                              {"l_", "l"},
                                              {"H_", "H"},
                                              {"L-", "L"},
                                              {"L ∞", "L∞"},
                                              {"‖", " norm "},
                                              {"||", " norm "},
                                              {"|_", " norm "}});
  const auto has_case = [&](std::size_t i, int (*test)(int)) {
    return i < text.size() && test(static_cast<unsigned char>(text[i])) != 0;
  };
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool in_word = has_case(i, isalnum) || static_cast<unsigned char>(text[i]) >= 0x80;
    const bool starts_word = i > 1 && has_case(i, isupper) && has_case(i + 1, islower);
    if (!in_word || starts_word) words.emplace_back();
    if (in_word) words.back() += text[i];
  }
  std::transform(words.begin(), words.end(), words.begin(), plain_heading);
  std::erase(words, "");
  return words;
}

std::string norm_named(std::string plain) {
  for (const std::string_view word : {"errors", "error", "err", "norm"}) {
    if (const std::size_t at = plain.find(word); at != std::string::npos) plain.erase(at, word.size());
  }
  if (is_listed(plain, " linf linfty linfinity loo lmax max ")) return "linf";
  return plain == "l1" || plain == "l2" ? plain : "";
}

std::optional<GridKind> grid_named(const std::string& plain, const std::vector<std::string>& words) {
  const auto has = [&](std::string_view list) {
    return is_listed(plain, list) || std::any_of(words.begin(), words.end(), [&](const std::string& word) {
             return is_listed(word, list);
           });
  };
  if (is_listed(plain, " 1h h1inv 1dx ")) return GridKind::cells;
  if (is_listed(plain,
                " h dx deltax dy dz dr hmax hmin hx hk meshsize gridsize cellsize elementsize meshwidth ") ||
      has(" spacing dx ") || plain.ends_with("meshsize"))
    return GridKind::h;
  if (is_listed(plain, " dt deltat tau timestep timestepsize ") || has(" dt ")) return GridKind::dt;
  if (is_listed(plain, " epsilon eps varepsilon ")) return GridKind::epsilon;
  if (has(" dof dofs ndof ndofs numdofs unknowns ")) return GridKind::unknowns;
  if (has(" level levels lev lvl ref refs nref refinement refinements refine maxlevel "))
    return GridKind::level;
  if (is_listed(plain, " n nn ne nc np nel nt ") ||
      has(" nx ny nz nx1 nx2 nx3 mx cells ncells numcells ncell points npoints numpoints pts npts elements "
          "nelements nelem "
          "nelems elems zones nzones nodes triangles vertices "))
    return GridKind::cells;
  return std::nullopt;
}

}  // namespace

Heading read_heading(const std::string& text) {
  constexpr std::size_t longest_heading = 200;
  if (text.size() > longest_heading) return {};
  const std::string shown = without_markup(text);
  const std::string plain = plain_heading(shown);
  const std::vector<std::string> words = words_of(shown);
  const auto has = [&](std::string_view list) {
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return is_listed(word, list); });
  };
  const auto holds = [&](std::string_view part) { return plain.find(part) != std::string::npos; };
  if (is_listed(plain, " p q r ord ") ||
      has(" rate rates order orders eoc roc ooa slope ratio reduction red convergence conv cv cvg ") ||
      holds("order") || holds("eoc") || (plain.ends_with("rate") && !holds("accurate")))
    return {Meaning::rate};
  const bool reference_slope = shown.starts_with("h^") || shown.starts_with("dx^") || shown.starts_with("O(");
  if (holds("richardson") || holds("gci") || reference_slope ||
      (words.size() > 1 && is_listed(words[0], " log log2 log10 ln ")))
    return {Meaning::aside};
  const std::string norm = norm_named(plain);
  const bool quotient = shown.find('/') != std::string::npos && !holds("err");
  const bool starts_with_norm =
      plain.starts_with("l1") || plain.starts_with("l2") || plain.starts_with("linf");

  if (!quotient && (!norm.empty() || starts_with_norm || holds("err") ||
                    has(" l1 l2 linf linfty loo h1 hdiv hcurl norm rms rmse mae mse ") ||
                    is_listed(plain, " e e1 e2 einf einfty eh ")))
    return {Meaning::error, {}, norm, !norm.empty() || is_listed(plain, " error errors err ")};
  if (const std::optional<GridKind> grid = grid_named(plain, words)) {
    if (*grid == GridKind::dt || !has(" time seconds sec cpu "))
      return {Meaning::grid, *grid, "", false, has(" nx ny nz nx1 nx2 nx3 mx ") || plain.starts_with('1')};
  }
  if (has(" resolution res grid grids mesh size ")) {
    const bool in_metres = words.size() > 1 && is_listed(words.back(), " m km cm mm ");
    return {in_metres ? Meaning::grid : Meaning::size, in_metres ? GridKind::h : GridKind::cells};
  }
  if (holds("time") || holds("seconds") || holds("cpu") || holds("steps") || holds("iter") || shown == "t" ||
      has(" elapsed sec its ncycle cycles memory mem cfl courant speedup efficiency wall cond threads procs "
          "ranks "))
    return {Meaning::aside};
  if (is_listed(plain, " cycle row index run i j no id step case ") || shown == "#")
    return {Meaning::counter};
  if (has(" scheme method series limiter solver degree deg variable field quantity element ") || plain == "k")
    return {Meaning::label};
  return {};
}

}  // namespace relaxcheck::detail
