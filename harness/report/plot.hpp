// Line charts over time, as SVG for a page whose style sheet colours them.
#pragma once

#include <string>
#include <vector>

namespace matchsmith::report {

// The style sheet has the classes c0 to c7.
inline constexpr std::size_t colour_count = 8;

// The classes of a curve and of its mark in the legend. A colour that comes again has another
// stroke.
std::string classes_for(std::size_t colour);

struct Point {
  double seconds;
  double value;
};

struct Curve {
  std::string name;
  std::size_t colour = 0;
  std::vector<Point> points;
};

// Both axes start at zero. `quantity` labels the vertical one.
std::string plot(const std::string& quantity, const std::vector<Curve>& curves);

}  // namespace matchsmith::report
