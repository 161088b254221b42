#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "problems/sif/deck.hpp"
#include "support/text/strings.hpp"

namespace ppgtr::sif {

/// Named things of one kind, numbered in the order in which they first appear.
template <class Item>
class NameTable {
 public:
  /// `kind` is what errors call an item.
  explicit NameTable(std::string_view kind) : kind_(kind) {}

  std::size_t size() const { return items_.size(); }
  const std::string& name(std::size_t index) const { return names_[index]; }
  Item& operator[](std::size_t index) { return items_[index]; }
  const Item& operator[](std::size_t index) const { return items_[index]; }

  std::optional<std::size_t> find(const std::string& name) const {
    const auto found = indices_.find(name);
    if (found == indices_.end()) return std::nullopt;
    return found->second;
  }

  /// The index of a name that `card` uses, which must be known.
  std::size_t index(const std::string& name, const Card& card) const {
    if (const std::optional<std::size_t> found = find(name)) return *found;
    refuse_blank(name, card);
    throw LineError(card, "unknown " + std::string(kind_) + " " + text::in_quotes(name) +
                              suggestion(name, names_));
  }

  /// The index of a name that `card` defines. A new name gets `initial`.
  std::size_t define(const std::string& name, const Card& card, Item initial = {}) {
    refuse_blank(name, card);
    const auto [entry, fresh] = indices_.try_emplace(name, items_.size());
    if (fresh) {
      names_.push_back(name);
      items_.push_back(std::move(initial));
    }
    return entry->second;
  }

 private:
  void refuse_blank(const std::string& name, const Card& card) const {
    if (!name.empty()) return;
    throw LineError(card, "the " + std::string(kind_) +
                              "'s name is missing; names start in columns 5, 15 and 40");
  }

  std::string_view kind_;
  std::unordered_map<std::string, std::size_t> indices_;
  std::vector<std::string> names_;
  std::vector<Item> items_;
};

}  // namespace ppgtr::sif
