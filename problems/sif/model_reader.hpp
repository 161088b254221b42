#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "problems/sif/deck.hpp"
#include "problems/sif/limits.hpp"
#include "problems/sif/model.hpp"
#include "problems/sif/scope.hpp"

namespace ppgtr::sif {

/// Runs the cards of the data part. Of the named sets of constants, bounds and start values, they
/// should hold one each.
Model read_model(std::span<const Card> cards, const Limits& limits);

/// The work of `read_model`: one method for each section.
class ModelReader {
 public:
  explicit ModelReader(const Limits& limits) : limits_(limits) {}
  Model read(std::span<const Card> cards) &&;

 private:
  /// A DN card adds a multiple of one group's linear part to another's.
  struct Combination {
    std::size_t line;
    std::size_t target;
    Weighted source;
  };

  void dispatch(const Card& card);

  // linear_sections.cpp
  void read_variable(const Card& card);
  void read_group(const Card& card);
  void combine_groups();
  void read_constant(const Card& card);
  void read_bound(const Card& card);
  void read_start(const Card& card);
  void read_quadratic(const Card& card);

  // nonlinear_sections.cpp
  void read_element_type(const Card& card);
  void read_group_type(const Card& card);
  void read_element_use(const Card& card);
  void read_group_use(const Card& card);
  void read_parameters(const Card& card, const FunctionType& type, TypeUse& use);

  std::size_t define_variable(std::string_view field, const Card& card);
  std::size_t variable(std::string_view field, const Card& card) const;
  Group& group(std::string_view field, const Card& card);

  /// Calls visit(name, number) for the pairs in fields 3-4 and 5-6, or for the one of a Z card.
  template <class Visit>
  void for_each_pair(const Card& card, const Visit& visit) {
    if (!card.field3.empty() || !card.field4.empty()) visit(card.field3, scope_.first_number(card));
    if (!card.takes_parameter() && !card.field5.empty()) {
      visit(card.field5, scope_.number(card.field6, card));
    }
  }

  const Limits& limits_;
  Scope scope_;
  Model model_;
  std::vector<Combination> combinations_;
};

inline constexpr std::string_view kDefaultName = "'DEFAULT'";

}  // namespace ppgtr::sif
