// A figure for LaTeX's pgfplots. As in SVG, each series has its own dashes and marks beside its colour.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "reports/latex_symbols.hpp"
#include "reports/writers/formats.hpp"
#include "reports/writers/plot_scale.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::array tikz_dashes{"solid", "dashed", "dotted", "dashdotted", "loosely dashed"};
constexpr std::array tikz_marks{"o", "square", "triangle", "diamond", "x", "+"};

double value_at(const PlotAxis& axis, double position) {
  return axis.logarithmic ? std::pow(10.0, position) : position;
}

std::string axis_options(char name, const PlotAxis& axis, const PlotScale& scale) {
  std::string text =
      fmt::format("  {0}label={{{1}}}, {0}mode={2}, {0}min={3:.6g}, {0}max={4:.6g},\n", name,
                  axis.label == "h" ? "$h$" : escape_latex(axis.label), axis.logarithmic ? "log" : "normal",
                  value_at(axis, scale.low()), value_at(axis, scale.low() + scale.span()));
  if (axis.logarithmic && scale.span() < 2.5) {  // pgfplots would label fractional powers of ten
    const bool in_decimals = std::max(-scale.low(), scale.low() + scale.span()) < 3.5;
    std::vector<std::string> places;
    std::vector<std::string> labels;
    for (const Tick& tick : scale.ticks()) {
      const double power = std::floor(tick.position + 1e-9);
      const double factor = value_at(axis, tick.position - power);
      places.push_back(fmt::format("{:.6g}", value_at(axis, tick.position)));
      labels.push_back(in_decimals     ? '$' + places.back() + '$'
                       : factor < 1.01 ? fmt::format("$10^{{{:.0f}}}$", power)
                                       : fmt::format("${:.3g}\\cdot10^{{{:.0f}}}$", factor, power));
    }
    if (!places.empty())
      text += fmt::format("  {0}tick={{{1}}}, {0}ticklabels={{{2}}},\n", name, fmt::join(places, ","),
                          fmt::join(labels, ","));
  }
  if (axis.categories.empty()) return text;
  std::vector<std::string> names;
  for (const std::string& category : axis.categories) names.push_back('{' + escape_latex(category) + '}');
  return text + fmt::format("  {0}tick={{0,...,{1}}}, {0}ticklabels={{{2}}},\n", name, names.size() - 1,
                            fmt::join(names, ","));
}

std::string style_of(const Series& series, std::size_t style) {
  if (series.stroke == Stroke::region) return "draw=none, fill=gray, fill opacity=0.22, area legend";
  if (series.stroke == Stroke::hairline) return "black, very thin";
  const unsigned long colour = std::stoul(series_colours.at(style % series_colours.size()) + 1, nullptr, 16);
  const bool marked = series.stroke == Stroke::marks || series.stroke == Stroke::line_and_marks;
  return fmt::format(
      "color={{rgb,255:red,{};green,{};blue,{}}}, thick, {}, mark={}, mark options={{solid, thin}}",
      colour >> 16U, colour >> 8U & 255U, colour & 255U,
      series.stroke == Stroke::marks    ? "only marks"
      : series.stroke == Stroke::dashed ? "dashed"
                                        : tikz_dashes.at(style % tikz_dashes.size()),
      marked ? tikz_marks.at(style % tikz_marks.size()) : "none");
}

}  // namespace

std::string pgfplots_text(const Figure& figure) {
  const PlotScale x(figure, 0);
  const PlotScale y(figure, 1);
  // TeX's lengths overflow far outside the axes.
  const auto point = [&](double along, double up) {
    return fmt::format("({:.6g},{:.6g})",
                       value_at(figure.x, std::clamp(along, x.low() - 5 * x.span(), x.low() + 6 * x.span())),
                       value_at(figure.y, std::clamp(up, y.low() - 5 * y.span(), y.low() + 6 * y.span())));
  };
  std::string text =
      "% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}.\n% " + escape_latex(figure.caption) +
      "\n\\begin{tikzpicture}\n\\begin{axis}[\n  title={" + escape_latex(figure.title) + "},\n" +
      axis_options('x', figure.x, x) + axis_options('y', figure.y, y) +
      (figure.equal_scales ? "  axis equal image,\n" : "  grid=major, grid style={gray!20},\n") +
      "  legend pos=outer north east, legend cell align=left, legend style={draw=none}]\n";
  std::size_t styles = 0;
  for (const Series& series : figure.series) {
    const bool background = series.stroke == Stroke::region || series.stroke == Stroke::hairline;
    const std::string style = style_of(series, background ? 0 : styles++);
    bool in_legend = !series.label.empty();
    for (const Path& path : series.paths) {
      std::string points;
      for (std::size_t i = 0; i + 1 < path.size(); i += 2) {
        if (std::isfinite(x.units(path[i])) && std::isfinite(y.units(path[i + 1])))
          points += "\n  " + point(x.units(path[i]), y.units(path[i + 1]));
      }
      if (points.empty()) continue;
      text += fmt::format("\\addplot[{}{}] coordinates {{{}}};\n", style, in_legend ? "" : ", forget plot",
                          points);
      if (std::exchange(in_legend, false)) text += "\\addlegendentry{{" + escape_latex(series.label) + "}}\n";
    }
  }
  for (const double slope : figure.slopes) {
    if (!(slope > 0)) continue;
    const auto [from_x, from_y, to_x, to_y] = reference_line(slope, x, y);
    text += fmt::format("\\draw[gray, dashed] {} -- {} node[right, font=\\small] {{slope {:g}}};\n",
                        point(from_x, from_y), point(to_x, to_y), slope);
  }
  return text + "\\end{axis}\n\\end{tikzpicture}\n";
}

}  // namespace relaxcheck::detail
