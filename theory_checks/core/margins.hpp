#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppgtr::theory {

/// The least margin of each inequality of a claim. They are kept apart because one that is tight
/// says nothing of the constant in another.
class Margins {
 public:
  struct Entry {
    std::string inequality;  ///< the text of its `Label`, with any '#' left in
    double margin;
  };

  void note(std::string_view inequality, double margin) {
    const auto found = std::ranges::find(entries_, inequality, &Entry::inequality);
    if (found == entries_.end()) {
      entries_.push_back({std::string(inequality), margin});
    } else {
      found->margin = std::min(found->margin, margin);
    }
  }

  void merge(const Margins& other) {
    for (const Entry& entry : other.entries_) note(entry.inequality, entry.margin);
  }

  /// In the order in which they were first met.
  const std::vector<Entry>& entries() const { return entries_; }

  /// 1 for an inequality that was not met.
  double of(std::string_view inequality) const {
    const auto found = std::ranges::find(entries_, inequality, &Entry::inequality);
    return found == entries_.end() ? 1 : found->margin;
  }

  /// Had any one inequality been stronger by more than this factor, an instance would have violated
  /// it: sides of one sign with margin m are in the ratio (1 + m) / (1 - m). There is none after a
  /// violation, or if the sides of some inequality never had one sign.
  std::optional<double> unnoticed_factor() const {
    if (entries_.empty()) return std::nullopt;
    const auto [least, most] = std::ranges::minmax_element(entries_, {}, &Entry::margin);
    if (least->margin < 0 || most->margin >= 1) return std::nullopt;
    return (1 + most->margin) / (1 - most->margin);
  }

 private:
  std::vector<Entry> entries_;
};

}  // namespace ppgtr::theory
