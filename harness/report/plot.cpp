#include "harness/report/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/report/text.hpp"

namespace matchsmith::report {
namespace {

// Small enough that its text is of full size on a phone.
constexpr double plot_width = 340;
constexpr double plot_height = 210;
constexpr double plot_left = 58;
constexpr double plot_right = 324;
constexpr double plot_top = 10;
constexpr double plot_bottom = 170;

// From zero to `steps` times `step`, which is 1, 2 or 5 times a power of ten.
struct Axis {
  double step;
  int steps;

  [[nodiscard]] double share(double value) const {
    return std::clamp(value / (step * steps), 0.0, 1.0);
  }
};

Axis axis_up_to(double largest, double least_step) {
  constexpr double most_steps = 5;
  const double rough = std::max(largest / most_steps, least_step);
  const double power = std::pow(10, std::floor(std::log10(rough)));
  double step = 10 * power;
  for (const double factor : {5, 2, 1}) {
    if (factor * power >= rough) step = factor * power;
  }
  return {step, std::max(1, static_cast<int>(std::ceil(largest / step)))};
}

std::string tick_text(double value) {
  if (value >= 1e9) return fmt::format("{:g}G", value / 1e9);
  if (value >= 1e6) return fmt::format("{:g}M", value / 1e6);
  return value >= 1e3 ? fmt::format("{:g}k", value / 1e3) : fmt::format("{:g}", value);
}

struct Frame {
  std::string_view time_unit;
  double unit_seconds;
  Axis time;
  Axis value;

  [[nodiscard]] double x(double units) const {
    return plot_left + time.share(units) * (plot_right - plot_left);
  }
  [[nodiscard]] double y(double amount) const {
    return plot_bottom - value.share(amount) * (plot_bottom - plot_top);
  }
};

Frame frame_for(const std::vector<Curve>& curves) {
  Point far{0, 0};
  for (const Curve& curve : curves) {
    for (const Point& it : curve.points) {
      far = {std::max(far.seconds, it.seconds), std::max(far.value, it.value)};
    }
  }
  using Unit = std::pair<std::string_view, double>;
  const auto [unit, seconds] = far.seconds > 3 * 3600 ? Unit("hours", 3600)
                               : far.seconds > 3 * 60 ? Unit("minutes", 60)
                                                      : Unit("seconds", 1);
  return {unit, seconds, axis_up_to(far.seconds / seconds, 0.01), axis_up_to(far.value, 1)};
}

std::string axes_of(const Frame& frame, const std::string& quantity) {
  std::string svg;
  for (int i = 0; i <= frame.value.steps; ++i) {
    const double amount = i * frame.value.step;
    svg += fmt::format(
        R"(<path class="{}" d="M{} {:.1f}H{}"/><text x="{}" y="{:.1f}" text-anchor="end">{}</text>)",
        i == 0 ? "axis" : "grid", plot_left, frame.y(amount), plot_right, plot_left - 6,
        frame.y(amount) + 4, tick_text(amount));
  }
  for (int i = 0; i <= frame.time.steps; ++i) {
    const double units = i * frame.time.step;
    svg += fmt::format(
        R"(<path class="axis" d="M{0:.1f} {1}v4"/><text x="{0:.1f}" y="{2}" text-anchor="middle">{3}</text>)",
        frame.x(units), plot_bottom, plot_bottom + 17, tick_text(units));
  }
  return svg +
         fmt::format(
             R"svg(<text x="{}" y="{}" text-anchor="middle">{}</text>)svg"
             R"svg(<text transform="translate(12 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
             (plot_left + plot_right) / 2, plot_height - 6, frame.time_unit,
             (plot_top + plot_bottom) / 2, escaped(quantity));
}

std::string line_of(const Curve& curve, const Frame& frame) {
  if (curve.points.empty()) return "";
  const auto x = [&](const Point& it) { return frame.x(it.seconds / frame.unit_seconds); };
  std::string points;
  for (const Point& it : curve.points)
    points += fmt::format("{:.1f},{:.1f} ", x(it), frame.y(it.value));
  // The dot shows where a curve ends, and is all there is of one with a single sample.
  const Point& last = curve.points.back();
  return fmt::format(R"(<g class="{}"><title>{}</title><polyline points="{}"/>)"
                     R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.5"/></g>)",
                     classes_for(curve.colour), escaped(curve.name), points, x(last),
                     frame.y(last.value));
}

}  // namespace

std::string classes_for(std::size_t colour) {
  constexpr std::array strokes{"", " dashed", " dotted"};
  return fmt::format("c{}{}", colour % colour_count,
                     strokes[colour / colour_count % strokes.size()]);
}

std::string plot(const std::string& quantity, const std::vector<Curve>& curves) {
  const Frame frame = frame_for(curves);
  std::string svg =
      fmt::format(R"(<svg class="plot" viewBox="0 0 {} {}" role="img" aria-label="{} over time">)",
                  plot_width, plot_height, escaped(quantity));
  svg += axes_of(frame, quantity);
  for (const Curve& curve : curves) svg += line_of(curve, frame);
  return svg + "</svg>\n";
}

}  // namespace matchsmith::report
