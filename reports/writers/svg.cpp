// A figure as SVG. Each series differs from the others in its dashes or its marks, and not in colour alone.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reports/writers/formats.hpp"
#include "reports/writers/plot_scale.hpp"
#include "reports/writers/text.hpp"

namespace relaxcheck::detail {
namespace {

constexpr std::array dashes{"none", "7 4", "2 3", "9 3 2 3", "12 4"};
// Outlines around the pen, for a radius of 1: circle, square, triangle, diamond, cross, plus.
constexpr std::array mark_shapes{"m-{0} 0a{0} {0} 0 1 0 {1} 0a{0} {0} 0 1 0 -{1} 0",
                                 "m-{0} -{0}h{1}v{1}h-{1}z",
                                 "m0 -{0}l{0} {1}h-{1}z",
                                 "m0 -{0}l{0} {0}l-{0} {0}l-{0} -{0}z",
                                 "m-{0} -{0}l{1} {1}m0 -{1}l-{1} {1}",
                                 "m-{0} 0h{1}m-{0} -{0}v{1}"};

class Plot {
 public:
  explicit Plot(const Figure& figure) : figure_(figure), x_(figure, 0), y_(figure, 1) {
    if (!figure.y.categories.empty()) {
      left_ = 160;
      height_ = 20.0 * static_cast<double>(figure.y.categories.size());
    }
    if (figure.equal_scales) {
      const double aspect = std::clamp(y_.span() / x_.span(), 0.05, 20.0);
      if (aspect < 0.5) canvas_ = 760;
      height_ = std::min(460.0, (canvas_ - left_ - right_margin) * aspect);
      width_ = height_ / aspect;
      left_ = std::max(left_, (canvas_ - width_) / 2);
    } else {
      width_ = canvas_ - left_ - right_margin;
    }
    x_.place(left_, left_ + width_);
    y_.place(top + height_, top);
  }

  std::string svg() {
    draw_axes();
    // An inner viewport clips the data without an id, which would have to be unique in a page.
    body_ += fmt::format(
        R"(<svg x="{0:.1f}" y="{1}" width="{2:.1f}" height="{3:.1f}" viewBox="{0:.1f} {1} {2:.1f} {3:.1f}">)",
        left_, top, width_, height_);
    for (const bool on_top : {false, true}) {  // dense marks would hide a hairline
      for_each_series([&](const Series& series, std::size_t style) {
        if ((series.stroke == Stroke::hairline) == on_top) draw(series, style, project(series));
      });
    }
    draw_slopes();
    body_ += "</svg>";
    const double bottom = draw_legend();
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}" )"
        R"(font-family="sans-serif" font-size="13" fill="#1a1a1a"><title>{2}</title>)"
        R"(<rect width="100%" height="100%" fill="#fff"/>)"
        R"(<text x="{3}" y="19" text-anchor="middle" font-weight="bold">{2}</text>{4}</svg>)"
        "\n",
        canvas_, bottom, escape_markup(figure_.title), canvas_ / 2, body_);
  }

 private:
  static constexpr double top = 30;
  static constexpr double right_margin = 18;

  template <class Visit>
  void for_each_series(Visit visit) const {
    std::size_t style = 0;
    for (const Series& series : figure_.series) {
      const bool background = series.stroke == Stroke::region || series.stroke == Stroke::hairline;
      visit(series, background ? 0 : style++);
    }
  }

  void text(double x, double y, const char* anchor, const std::string& markup) {
    body_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor, markup);
  }

  void draw_axes() {
    std::string grid;
    for (const Tick& tick : x_.ticks()) {
      grid += fmt::format("M{:.1f} {}v{:.1f}", x_.pixel(tick.position), top, height_);
      text(x_.pixel(tick.position), top + height_ + 18, "middle", tick.markup);
    }
    for (const Tick& tick : y_.ticks()) {
      grid += fmt::format("M{:.1f} {:.1f}h{:.1f}", left_, y_.pixel(tick.position), width_);
      text(left_ - 6, y_.pixel(tick.position) + 4, "end", tick.markup);
    }
    if (!figure_.equal_scales) body_ += fmt::format(R"(<path d="{}" stroke="#e6e6e6"/>)", grid);
    body_ +=
        fmt::format(R"(<rect x="{:.1f}" y="{}" width="{:.1f}" height="{:.1f}" fill="none" stroke="#666"/>)",
                    left_, top, width_, height_);
    text(left_ + width_ / 2, top + height_ + 37, "middle", escape_markup(figure_.x.label));
    body_ += fmt::format(
        R"svg(<text transform="translate({:.1f} {:.1f}) rotate(-90)" text-anchor="middle">{}</text>)svg",
        figure_.y.categories.empty() ? left_ - 56 : 14, top + height_ / 2, escape_markup(figure_.y.label));
  }

  std::vector<Path> project(const Series& series) const {
    std::vector<Path> pixels;
    for (const Path& path : series.paths) {
      Path& projected = pixels.emplace_back();
      for (std::size_t i = 0; i + 1 < path.size(); i += 2) {
        const double x = x_.pixel(x_.units(path[i]));
        const double y = y_.pixel(y_.units(path[i + 1]));
        if (!std::isfinite(x) || !std::isfinite(y)) continue;
        projected.insert(projected.end(), {std::clamp(x, -1e5, 1e5), std::clamp(y, -1e5, 1e5)});
      }
    }
    return pixels;
  }

  void draw(const Series& series, std::size_t style, const std::vector<Path>& pixels) {
    const bool marked = series.stroke == Stroke::marks || series.stroke == Stroke::line_and_marks;
    std::string line;
    std::string marks;
    for (const Path& path : pixels) {
      const double radius = path.size() > 120 ? 1.7 : 3.5 + static_cast<double>(style % 2);
      const std::string mark =
          fmt::format(fmt::runtime(mark_shapes.at(style % mark_shapes.size())), radius, 2 * radius);
      for (std::size_t i = 0; i < path.size(); i += 2) {
        line += fmt::format("{}{:.1f} {:.1f}", i == 0 ? 'M' : ' ', path[i], path[i + 1]);
        if (marked) marks += fmt::format("M{:.1f} {:.1f}{}", path[i], path[i + 1], mark);
      }
    }
    const char* colour = series_colours.at(style % series_colours.size());
    if (series.stroke == Stroke::region) {
      body_ += fmt::format(R"(<path d="{}" fill="#888" fill-opacity="0.22"/>)", line);
    } else if (series.stroke == Stroke::hairline) {
      body_ += fmt::format(R"(<path d="{}" fill="none" stroke="#111" stroke-width="0.7"/>)", line);
    } else if (series.stroke != Stroke::marks) {
      const char* dash = series.stroke == Stroke::dashed ? "5 4" : dashes.at(style % dashes.size());
      body_ +=
          fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="1.8" stroke-dasharray="{}"/>)",
                      line, colour, dash);
    }
    if (marked)
      body_ += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="1.1"/>)", marks, colour);
  }

  void draw_slopes() {
    for (const double slope : figure_.slopes) {
      if (!(slope > 0)) continue;
      const auto [from_x, from_y, to_x, to_y] = reference_line(slope, x_, y_);
      body_ += fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="#555" stroke-dasharray="3 3"/>)",
                           x_.pixel(from_x), y_.pixel(from_y), x_.pixel(to_x), y_.pixel(to_y));
      text(x_.pixel(to_x) + 5, y_.pixel(to_y) + 4, "start", fmt::format("slope {:g}", slope));
    }
  }

  // Returns the height of the whole figure.
  double draw_legend() {
    constexpr double start = 20;
    double x = canvas_;
    double y = top + height_ + 42;
    for_each_series([&](const Series& series, std::size_t style) {
      if (series.label.empty()) return;
      const double width = 54 + 7.6 * static_cast<double>(display_width(series.label));
      if (x + width > canvas_) {
        x = start;
        y += 19;
      }
      const Path block{x, y - 10, x + 28, y - 10, x + 28, y + 2, x, y + 2};
      const Path sample =
          series.stroke == Stroke::marks ? Path{x + 14, y - 4} : Path{x, y - 4, x + 28, y - 4};
      draw(series, style, {series.stroke == Stroke::region ? block : sample});
      text(x + 36, y, "start", escape_markup(series.label));
      x += width;
    });
    return y + 10;
  }

  const Figure& figure_;
  PlotScale x_;
  PlotScale y_;
  double canvas_ = 480;
  double left_ = 72;
  double width_ = 0;
  double height_ = 250;
  std::string body_;
};

}  // namespace

std::string svg_text(const Figure& figure) { return Plot(figure).svg(); }

}  // namespace relaxcheck::detail
