#include "reports/writers/solution_vtk.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <array>
#include <bit>
#include <cstring>
#include <numeric>
#include <sstream>

#include "reports/json.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t values_in_a_block = 8192;

// The format's binary numbers are big-endian.
void write_binary(std::ostream& out, std::span<const double> values) {
  std::array<std::uint64_t, values_in_a_block> block{};
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto bits = std::bit_cast<std::uint64_t>(values[i]);
    block[i] = std::endian::native == std::endian::big ? bits : __builtin_bswap64(bits);
  }
  out.write(reinterpret_cast<const char*>(block.data()), static_cast<std::streamsize>(values.size_bytes()));
}

// Much of a flow is often at rest, so a value that repeats is not formatted again.
void write_lines(std::ostream& out, std::span<const double> values) {
  std::string lines;
  fmt::memory_buffer line;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i == 0 || std::bit_cast<std::uint64_t>(values[i]) != std::bit_cast<std::uint64_t>(values[i - 1])) {
      line.clear();
      fmt::format_to(std::back_inserter(line), "{}\n", values[i]);
    }
    lines.append(line.data(), line.size());
  }
  out << lines;
}

void write_array(std::ostream& out, std::span<const double> values, bool binary) {
  for (std::size_t first = 0; first < values.size(); first += values_in_a_block)
    (binary ? write_binary : write_lines)(
        out, values.subspan(first, std::min(values_in_a_block, values.size() - first)));
}

std::string grid_text(const Solution& solution, bool binary) {
  std::ostringstream out;
  const auto write_values = [&](const std::vector<double>& values) {
    write_array(out, values, binary);
    out << (binary ? "\n" : "");
  };
  std::array<std::size_t, 3> points{1, 1, 1};
  for (std::size_t axis = 0; axis < solution.cells.size(); ++axis) points.at(axis) = solution.cells[axis] + 1;
  out << "DATASET " << (solution.curved ? "STRUCTURED" : "RECTILINEAR")
      << "_GRID\nFIELD FieldData 1\nTIME 1 1 double\n";
  write_values({approximate(solution.time)});
  out << fmt::format("DIMENSIONS {}\n", fmt::join(points, " "));
  if (solution.curved) {
    out << "POINTS " << solution.edges[0].size() << " double\n";
    std::vector<double> vertices;
    for (std::size_t i = 0; i < solution.edges[0].size(); ++i) {
      if (binary) vertices.insert(vertices.end(), {solution.edges[0][i], solution.edges[1][i], 0});
      if (!binary) out << fmt::format("{} {} 0\n", solution.edges[0][i], solution.edges[1][i]);
    }
    write_values(vertices);
  }
  for (std::size_t axis = 0; !solution.curved && axis < 3; ++axis) {
    out << "XYZ"[axis] << "_COORDINATES " << points.at(axis) << " double\n";
    write_values(axis < solution.edges.size() ? solution.edges[axis] : std::vector{0.0});
  }
  return out.str();
}

}  // namespace

void write_vtk(Sink& sink, const Solution& solution, const std::string& time, bool binary) {
  const std::size_t count =
      std::accumulate(solution.cells.begin(), solution.cells.end(), std::size_t{1}, std::multiplies<>());
  sink.once(
      fmt::format("# vtk DataFile Version 3.0\nrelaxcheck solution, format {}, time {:.60}\n{}\n{}CELL_DATA "
                  "{}\nFIELD fields {}\n",
                  schema_version, time, binary ? "BINARY" : "ASCII", grid_text(solution, binary), count,
                  solution.fields.size()));
  for (const Column& field : solution.fields) {
    sink.once(fmt::format("{} 1 {} double\n", field.name, count));
    sink.in_order([&](std::ostream& out) { write_array(out, field.values, binary); });
    sink.once(binary ? "\n" : "");
  }
}

}  // namespace relaxcheck::detail
