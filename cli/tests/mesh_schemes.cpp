// Finite volumes on the keyed protocol, for problems with a source, a coefficient, a mesh or an inflow. It
// shares no code with relaxcheck. Rusanov's flux and Heun's method; the words of the command choose the law
// and any fault.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace {

using Size = std::size_t;
using Vector = std::array<double, 3>;
using Place = std::array<Size, 3>;
using State = std::array<double, 5>;
using Values = std::vector<double>;

struct Choice {
  explicit Choice(std::set<std::string> given) : words(std::move(given)) {}
  bool has(const char* word) const { return words.contains(word); }

  std::set<std::string> words;
  bool gas = has("euler"), water = has("water"), traffic = has("traffic"), muscl = has("muscl");
  bool balanced = water && !has("unbalanced");
  bool speed_along_x = has("speed-along-x"), own_limit = has("own-limit"), no_shore = has("no-shore");
};

double dot(const Vector& a, const Vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Vector minus(const Vector& a, const Vector& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }

class Solver {
 public:
  Solver(const Choice& choice, std::map<std::string, std::vector<std::string>> keys,
         std::map<std::string, Values> given, std::vector<std::string> names)
      : is_(choice),
        keys_(std::move(keys)),
        given_(std::move(given)),
        names_(std::move(names)),
        axes_(keys_["cells"].size()),
        size_(names_.size()) {
    for (Size axis = 0; axis < axes_; ++axis) cells_[axis] = std::stoul(keys_["cells"][axis]);
    count_ = cells_[0] * cells_[1] * cells_[2];
    double volume = 1;
    for (Size axis = 0; axis < axes_; ++axis) volume *= number("widths", axis);
    volumes_ =
        given_.contains("volumes") && !is_.has("equal-volumes") ? given_["volumes"] : Values(count_, volume);
    for (const char* name : {"v", "bed"}) {
      if (given_.contains(name)) coefficient_ = given_[name];
    }
    coefficient_.resize(count_);
    for (Size axis = 0; axis < axes_; ++axis) {
      Place faces = cells_;
      ++faces[axis];
      for (Size n = 0; n < faces[0] * faces[1] * faces[2]; ++n)
        faces_[axis].push_back(face_vector(place_of(n, faces), axis));
    }
  }

  void advance(std::vector<State>& u) {
    const double dt = number("dt");
    const bool split = is_.has("split");
    for (Size step = 0; step < static_cast<Size>(number("steps")) && !is_.has("idle"); ++step) {
      const double time = number("time") + static_cast<double>(step) * dt;
      std::vector<State> stage = u;
      for (const double start : {time, time + dt}) {
        std::vector<State> rates = transport(stage);
        if (!split) add_sources(stage, start, rates);
        for (Size n = 0; n < count_ * size_; ++n)
          stage[n / size_][n % size_] += dt * rates[n / size_][n % size_];
      }
      for (Size n = 0; n < count_ * size_; ++n)
        u[n / size_][n % size_] = (u[n / size_][n % size_] + stage[n / size_][n % size_]) / 2;
      std::vector<State> rates(count_);
      if (split) add_sources(u, time, rates);
      for (Size n = 0; split && n < count_ * size_; ++n)
        u[n / size_][n % size_] += dt * rates[n / size_][n % size_];
    }
  }

 private:
  double number(const char* key, Size index = 0) { return std::stod(keys_.at(key).at(index)); }
  static Place place_of(Size n, const Place& counts) {
    return {n % counts[0], n / counts[0] % counts[1], n / counts[0] / counts[1]};
  }
  static Size number_of(const Place& at, const Place& counts) {
    return at[0] + counts[0] * (at[1] + counts[1] * at[2]);
  }

  Vector node(const Place& at) {
    Vector point{static_cast<double>(at[0]), static_cast<double>(at[1]), static_cast<double>(at[2])};
    const Place counts{cells_[0] + 1, axes_ > 1 ? cells_[1] + 1 : 1, 0};
    for (Size axis = 0; axis < axes_; ++axis) {
      const auto nodes = given_.find(std::string("nodes-") + "xyz"[axis]);
      const auto edges = given_.find(std::string("edges-") + "xyz"[axis]);
      point[axis] = nodes != given_.end()
                        ? nodes->second[number_of({at[0], at[1], axes_ > 2 ? at[2] : 0}, counts)]
                    : edges != given_.end() ? edges->second[at[axis]]
                                            : point[axis] * number("widths", axis);
    }
    return point;
  }

  // Half the cross product of the diagonals.
  Vector face_vector(const Place& at, Size axis) {
    const auto corner = [&](Size one, Size other) {
      Place moved = at;
      moved[(axis + 1) % 3] += one;
      moved[(axis + 2) % 3] += other;
      return node(moved);
    };
    const Vector a = minus(corner(1, 1), corner(0, 0));
    const Vector b = minus(corner(0, 1), corner(1, 0));
    Vector face{(a[1] * b[2] - a[2] * b[1]) / 2, (a[2] * b[0] - a[0] * b[2]) / 2,
                (a[0] * b[1] - a[1] * b[0]) / 2};
    if (axis == 0 && is_.has("skewed-normals")) face[1] *= 1.01;
    return face;
  }

  Vector momentum(const State& u) const { return {u[1], axes_ > 1 ? u[2] : 0, axes_ > 2 ? u[3] : 0}; }

  // Across a face with this unit normal; and the fastest wave.
  std::pair<State, double> flux(const State& u, const Vector& normal, double limit) const {
    const double along = normal[0] + normal[1] + normal[2];
    if (is_.traffic) return {{along * limit * u[0] * (1 - u[0])}, std::abs(along * limit * (1 - 2 * u[0]))};
    if (size_ == 1) return {{along * u[0] * u[0] / 2}, std::abs(along * u[0])};
    if (u[0] <= 1e-12 && is_.water) return {};
    const Vector m = momentum(u);
    const double velocity = dot(m, normal) / u[0];
    const double pressure = is_.water ? u[0] * u[0] / 2 : 0.4 * (u[axes_ + 1] - dot(m, m) / u[0] / 2);
    State f{};
    for (Size c = 0; c < size_; ++c)
      f[c] = velocity * u[c] + (c == 0 ? 0 : c <= axes_ ? normal[c - 1] : velocity) * pressure;
    return {f, std::abs(is_.speed_along_x ? m[0] * normal[0] / u[0] : velocity) +
                   std::sqrt((is_.water ? 2 : 1.4) * pressure / u[0])};
  }

  // A cell of a line that has two ghosts at each end; and its coefficient.
  std::pair<State, double> cell(const std::vector<State>& u, Place at, Size axis, Size padded) {
    const Size last = cells_[axis] - 1;
    const Size side = padded < 2 ? 0 : 1;
    const bool inside = padded >= 2 && padded <= last + 2;
    const std::string& kind = inside ? names_[0] : keys_["boundary"][2 * axis + side];
    at[axis] = inside                 ? padded - 2
               : kind == "periodic"   ? (padded + cells_[axis] - 2) % cells_[axis]
               : kind == "reflecting" ? (side == 0 ? 1 : 2 * last + 3) - padded
                                      : side * last;
    std::pair<State, double> found{u[number_of(at, cells_)], coefficient_[number_of(at, cells_)]};
    if (inside) return found;
    Place counts = cells_;
    if (kind == "dirichlet" && !is_.has("no-inflow")) {
      std::tie(counts[axis], at[axis]) = std::pair(3U, side == 0 ? padded + 1 : padded - last - 3);
      const std::string prefix = "xyz"[axis] + std::string(side == 0 ? "-low-" : "-high-");
      for (Size c = 0; c < size_; ++c) found.first[c] = given_.at(prefix + names_[c])[number_of(at, counts)];
      if (is_.traffic) found.second = given_.at(prefix + "v")[number_of(at, counts)];
    } else if (kind == "reflecting") {
      std::tie(counts[axis], at[axis]) = std::pair(last + 2, side * (last + 1));
      const Vector& wall = faces_[axis][number_of(at, counts)];
      const double into = dot(momentum(found.first), wall) / dot(wall, wall);
      for (Size c = 0; c < axes_; ++c) found.first[1 + c] -= 2 * into * wall[c];
    }
    return found;
  }

  // Van Leer's slope, from the cell behind through this one to the face.
  State at_face(const State& behind, State own, const State& ahead) const {
    for (Size c = 0; is_.muscl && c < size_; ++c) {
      const double a = own[c] - behind[c];
      const double b = ahead[c] - own[c];
      if (a * b > 0) own[c] += a * b / (a + b);
    }
    return own;
  }

  // As the cell behind the face and the one ahead of it see the flux. Water has the hydrostatic
  // reconstruction of Audusse and others (2004).
  std::array<State, 2> face_fluxes(const std::pair<State, double>* line, const Vector& normal) const {
    std::array<State, 2> sides{at_face(line[0].first, line[1].first, line[2].first),
                               at_face(line[3].first, line[2].first, line[1].first)};
    const std::array<double, 2> depths{sides[0][0], sides[1][0]};
    const std::array<double, 2> own{line[1].second, line[2].second};
    for (Size side = 0; is_.balanced && side < 2; ++side) {
      const double kept = depths[side] - std::max(own[1 - side] - own[side], 0.0);
      for (double& value : sides[side]) value *= depths[side] > 0 ? std::max(kept, 0.0) / depths[side] : 0;
      if (is_.no_shore && depths[side] == 0) sides[side][0] = kept;
    }
    std::array<State, 2> seen{};
    for (Size side = 0; side < 2; ++side) {
      const double limit = is_.own_limit ? own[side] : (own[0] + own[1]) / 2;
      const auto [left, left_speed] = flux(sides[0], normal, limit);
      const auto [right, right_speed] = flux(sides[1], normal, limit);
      for (Size c = 0; c < size_; ++c)
        seen[side][c] =
            (left[c] + right[c] - std::max(left_speed, right_speed) * (sides[1][c] - sides[0][c])) / 2;
      const double push = is_.balanced ? (depths[side] * depths[side] - sides[side][0] * sides[side][0]) / 2
                                       : depths[side] * (own[1 - side] - own[side]) / 2;
      for (Size c = 0; is_.water && c < axes_; ++c) seen[side][1 + c] += normal[c] * push;
    }
    return seen;
  }

  std::vector<State> transport(const std::vector<State>& u) {
    std::vector<State> rates(count_);
    std::vector<std::pair<State, double>> line;
    for (Size n = 0; n < count_ * axes_; ++n) {
      const Size axis = n / count_;
      Place at = place_of(n % count_, cells_);
      if (at[axis] > 0) continue;
      line.clear();
      for (Size padded = 0; padded < cells_[axis] + 4; ++padded) line.push_back(cell(u, at, axis, padded));
      Place counts = cells_;
      ++counts[axis];
      for (Size index = 0; index <= cells_[axis]; ++index) {
        at[axis] = index;
        const Vector& face = faces_[axis][number_of(at, counts)];
        const double area = std::sqrt(dot(face, face));
        const std::array<State, 2> seen =
            face_fluxes(&line[index], {face[0] / area, face[1] / area, face[2] / area});
        for (Size side = index == 0 ? 1 : 0; side < (index == cells_[axis] ? 1 : 2); ++side) {
          at[axis] = index - 1 + side;
          const Size own = number_of(at, cells_);
          for (Size c = 0; c < size_; ++c)
            rates[own][c] += (side == 0 ? -area : area) * seen[side][c] / volumes_[own];
        }
      }
    }
    return rates;
  }

  // Gravity of 1 pulls along the last axis, and "decay" is the source -(1 + t) u.
  void add_sources(const std::vector<State>& u, double time, std::vector<State>& rates) {
    const double gravity = is_.has("gravity") ? 1 : 0;
    const double work = is_.has("no-work") ? 0 : gravity;
    const double decay = is_.has("decay") ? 1 + (is_.has("timeless") ? 0 : time) : 0;
    for (Size n = 0; n < count_; ++n) {
      rates[n][0] -= decay * u[n][0];
      if (!is_.gas) continue;
      rates[n][axes_] -= gravity * u[n][0];
      rates[n][axes_ + 1] -= work * u[n][axes_];
    }
    for (Size c = 0; c < size_ && !is_.has("unforced"); ++c) {
      const auto forcing = given_.find("source-" + names_[c]);
      for (Size n = 0; forcing != given_.end() && n < count_; ++n) rates[n][c] += forcing->second[n];
    }
  }

  const Choice& is_;
  std::map<std::string, std::vector<std::string>> keys_;
  std::map<std::string, Values> given_;
  std::vector<std::string> names_;
  Size axes_, size_, count_ = 0;
  Place cells_{1, 1, 1};
  Values volumes_, coefficient_;
  std::array<std::vector<Vector>, 3> faces_;
};

Values numbers_in(const char* text) {
  Values values;
  for (char* end = nullptr;; text = end) {
    const double value = std::strtod(text, &end);
    if (end == text) return values;
    values.push_back(value);
  }
}

void serve(const Choice& choice) {
  std::map<std::string, std::vector<std::string>> keys;
  std::map<std::string, Values> given;
  std::vector<std::string> names;
  std::vector<State> u;
  for (std::string line, key, name; std::getline(std::cin, line);) {
    std::istringstream words(line.substr(0, 400));
    words >> key;
    if (key == "go") {
      Solver(choice, std::move(keys), std::move(given), names).advance(u);
      for (std::size_t n = 0; n < u.size() * names.size(); ++n)
        std::printf("%.17g ", u[n % u.size()][n / u.size()]);
      std::printf("\n");
      std::fflush(stdout);
      keys = {}, given = {}, names = {}, u = {};
    } else if (key == "given" || key == "field") {
      words >> name;
      const Values values = numbers_in(line.c_str() + key.size() + name.size() + 1);
      if (key == "given") given[name] = values;
      if (key == "given") continue;
      u.resize(values.size());
      for (std::size_t n = 0; n < values.size(); ++n) u[n].at(names.size()) = values[n];
      names.push_back(name);
    } else {
      while (words >> name) keys[key].push_back(name);
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  std::ios::sync_with_stdio(false);
  serve(Choice({argv + 1, argv + argc}));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
