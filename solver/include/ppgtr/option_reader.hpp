#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <ppgtr/decimal.hpp>
#include <ppgtr/require.hpp>

namespace ppgtr {

/// Options by name, as text, so that each precision reads its numbers for itself.
using NamedValues = std::map<std::string, std::string>;

struct OptionInfo {
  std::string name, value, description;
};

/// Hands a part's factory the values that the user set. A factory declares an option by reading it,
/// into a field that holds its default, so no list of a part's options is kept anywhere else.
class OptionReader {
 public:
  /// Each option that is read is added to `declared`, unless that is null.
  explicit OptionReader(const NamedValues& given, int steps = 1,
                        std::vector<OptionInfo>* declared = nullptr)
      : given_(given), steps_(steps), declared_(declared) {}

  /// The N of a solver whose name ends in "-N".
  int steps() const { return steps_; }

  /// `field` is a number, a whole number, a string, or an optional number that "auto" empties.
  template <class Field>
  void read(std::string_view name, Field& field, std::string_view description) {
    if (const std::string* text = given(name)) parse(name, *text, field);
    if (declared_ != nullptr) declare(name, text_of(field), description);
  }

  void read(std::string_view name, bool& field, std::string_view description) {
    choose(name, field, {"false", "true"}, description);
  }

  /// `words` name the values of an enumeration, in their order.
  template <class Choice>
  void choose(std::string_view name, Choice& field, std::initializer_list<std::string_view> words,
              std::string_view description) {
    field =
        static_cast<Choice>(chosen_word(name, static_cast<std::size_t>(field), words, description));
  }

 private:
  const std::string* given(std::string_view name) const {
    for (const auto& [key, text] : given_) {
      if (key == name) return &text;
    }
    return nullptr;
  }

  void declare(std::string_view name, std::string_view value, std::string_view description) {
    if (std::ranges::find(*declared_, name, &OptionInfo::name) != declared_->end()) return;
    declared_->push_back({std::string(name), std::string(value), std::string(description)});
  }

  std::size_t chosen_word(std::string_view name, std::size_t index,
                          std::initializer_list<std::string_view> words,
                          std::string_view description) {
    if (const std::string* text = given(name)) {
      index = std::ranges::find(words, *text) - words.begin();
      if (index == words.size()) throw unknown_name(name, *text, words);
    }
    if (declared_ != nullptr) declare(name, words.begin()[index], description);
    return index;
  }

  template <class Field>
  static void parse(std::string_view name, const std::string& text, Field& field) {
    if constexpr (std::is_same_v<Field, std::string>) {
      field = text;
    } else if constexpr (std::is_integral_v<Field>) {
      const char* const end = text.data() + text.size();
      const auto [stop, error] = std::from_chars(text.data(), end, field);
      require(error == std::errc() && stop == end, name, text, "a whole number");
    } else if constexpr (requires { field.has_value(); }) {
      field.reset();
      if (text != "auto") field = from_decimal<typename Field::value_type>(text, name);
    } else {
      field = from_decimal<Field>(text, name);
    }
  }

  template <class Field>
  static std::string text_of(const Field& field) {
    if constexpr (std::is_same_v<Field, std::string>) {
      return field;
    } else if constexpr (std::is_integral_v<Field>) {
      return std::to_string(field);
    } else if constexpr (requires { field.has_value(); }) {
      return field ? to_decimal(*field) : "auto";
    } else {
      return to_decimal(field);
    }
  }

  const NamedValues& given_;
  int steps_;
  std::vector<OptionInfo>* declared_;
};

}  // namespace ppgtr
