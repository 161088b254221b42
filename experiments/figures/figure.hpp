#pragma once

// A figure as data, which gnuplot and pgfplots both draw. All text is plain UTF-8 and is shown as
// it stands, so a user's label needs no other care than ours.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ppgtr::figures {

struct Point {
  double x = 0;
  double y = 0;
};

enum class Dash { kSolid, kDashed, kDotted, kDashDot };

/// In the order in which solvers get them: three filled and three open shapes come first, for the
/// paper's two families.
enum class Marker {
  kNone,
  kDisc,
  kFilledSquare,
  kFilledTriangle,
  kCircle,
  kSquare,
  kTriangle,
  kFilledDiamond,
  kCross,
  kFilledNabla,
  kDiamond,
  kStar,
  kNabla,
  kPlus
};
inline constexpr int kMarkerCount = 13;

struct Style {
  std::string_view colour = "000000";
  Dash dash = Dash::kSolid;
  Marker marker = Marker::kNone;
  double width = 1;  ///< in points
};

struct Series {
  std::string label;  ///< empty keeps it out of the legend
  Style style;
  std::vector<std::vector<Point>> lines{};
  std::vector<Point> marks{};
};

struct Tick {
  double value = 0;
  std::string label;
};

struct Axis {
  std::string label;
  bool logarithmic = false;
  double min = 0;
  double max = 1;
  std::vector<Tick> ticks;
};

struct Panel {
  std::string name;  ///< if not empty, the panel is also drawn alone, as FIGURE-NAME
  std::string title;
  std::string note;  ///< under the title; or under the figure, if all its panels have the same
  Axis x;
  Axis y;
  std::vector<Series> series;
};

struct Figure {
  std::string name;           ///< of its files
  std::vector<Panel> panels;  ///< in rows of two
  std::string note{};
};

/// The figure's named panels, each as a figure.
std::vector<Figure> separate_panels(const Figure& figure);

}  // namespace ppgtr::figures
