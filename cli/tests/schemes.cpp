// Textbook schemes and impostors on the line protocol, for the tests: test_schemes SCHEME FLUX FORMAT.
// FORMAT is a number of significant digits, that number of decimals with an f after it, or "single".
#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <vector>

namespace {

using Values = std::vector<double>;

struct Flux {
  double (*value)(double);
  double turning;  // where its slope changes sign; NaN if nowhere
};

const std::map<std::string, Flux>& fluxes() {
  static const std::map<std::string, Flux> named{
      {"advection", {[](double u) { return u; }, NAN}},
      {"backwards", {[](double u) { return -u; }, NAN}},
      {"burgers", {[](double u) { return u * u / 2; }, 0}},
      {"cubic", {[](double u) { return u * u * u / 3; }, NAN}},
      {"traffic", {[](double u) { return u * (1 - u); }, 0.5}},
      {"buckley-leverett", {[](double u) { return u * u / (u * u + (1 - u) * (1 - u) / 2); }, NAN}}};
  return named;
}

double turning_between(const Flux& f, double a, double b) {
  return std::isnan(f.turning) ? a : std::clamp(f.turning, std::min(a, b), std::max(a, b));
}

double godunov(const Flux& f, double left, double right) {
  const auto [least, most] =
      std::minmax({f.value(left), f.value(right), f.value(turning_between(f, left, right))});
  return left <= right ? least : most;
}

double engquist_osher(const Flux& f, double left, double right) {
  const double middle = f.value(turning_between(f, left, right));
  const double variation = std::abs(middle - f.value(left)) + std::abs(f.value(right) - middle);
  return (f.value(left) + f.value(right) - (left <= right ? variation : -variation)) / 2;
}

// `face(j)` is the flux on the right of cell j.
Values conservative(const Values& u, double ratio, const std::function<double(std::size_t)>& face) {
  Values next = u;
  double behind = face(u.size() - 1);
  for (std::size_t j = 0; j < u.size(); ++j) {
    const double ahead = face(j);
    next[j] -= ratio * (ahead - behind);
    behind = ahead;
  }
  return next;
}

// Godunov's flux between slopes that are limited by van Leer's mean, or by superbee.
Values muscl_stage(const Flux& f, const Values& u, double ratio, bool superbee) {
  const auto slope = [&](std::size_t j) {
    const double a = u[j] - u[(j + u.size() - 1) % u.size()];
    const double b = u[(j + 1) % u.size()] - u[j];
    if (a == 0 || b == 0 || (a < 0) != (b < 0)) return 0.0;
    const auto [small, large] = std::minmax({std::abs(a), std::abs(b)});
    return superbee ? std::copysign(std::min(2 * small, large), a) : 2 * a * (b / (a + b));
  };
  return conservative(u, ratio, [&](std::size_t j) {
    const std::size_t next = (j + 1) % u.size();
    return godunov(f, u[j] + slope(j) / 2, u[next] - slope(next) / 2);
  });
}

Values step(const std::string& scheme, const Flux& f, Values u, double ratio) {
  if (scheme == "idle") return u;
  if (scheme == "constant") return Values(u.size(), 0.123456789012345678);
  if (scheme == "nan") return Values(u.size(), NAN);
  if (scheme == "van-leer" || scheme == "superbee") {
    const Values twice =
        muscl_stage(f, muscl_stage(f, u, ratio, scheme == "superbee"), ratio, scheme == "superbee");
    for (std::size_t j = 0; j < u.size(); ++j) u[j] = (u[j] + twice[j]) / 2;
    return u;
  }
  u = conservative(u, scheme == "half-speed" ? ratio / 2 : ratio, [&](std::size_t j) {
    const double left = u[j];
    const double right = u[(j + 1) % u.size()];
    if (scheme == "upwind") return f.value(left);
    if (scheme == "lax-friedrichs") return (f.value(left) + f.value(right) - (right - left) / ratio) / 2;
    if (scheme == "lax-wendroff")
      return f.value((left + right - ratio * (f.value(right) - f.value(left))) / 2);
    return scheme == "engquist-osher" ? engquist_osher(f, left, right) : godunov(f, left, right);
  });
  // Noise that is a function of the data, so that asking twice does not show it.
  for (std::size_t j = 0; scheme == "noisy" && j < u.size(); ++j)
    u[j] += 0.01 * std::sin(1e6 * u[j] + static_cast<double>(j * j));
  return u;
}

void print(const Values& u, const std::string& format) {
  std::string line;
  std::string word(400, ' ');
  const bool single = format == "single";
  const int digits = single ? 9 : std::stoi(format);
  for (const double value : u) {
    const auto style = format.ends_with('f') ? std::chars_format::fixed : std::chars_format::general;
    line.append(word.data(), std::to_chars(word.data(), word.data() + word.size(),
                                           single ? static_cast<float>(value) : value, style, digits)
                                 .ptr);
    line += ' ';
  }
  std::cout << line << std::endl;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv, argv + argc);
  const Flux& flux = fluxes().at(arguments.at(2));
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    Values numbers;
    const char* const end = line.data() + line.size();
    for (const char* at = line.data(); at < end; ++at)
      at = std::from_chars(at, end, numbers.emplace_back()).ptr;
    print(step(arguments.at(1), flux, {numbers.begin() + 3, numbers.end()}, numbers[2] / numbers[1]),
          arguments.at(3));
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
