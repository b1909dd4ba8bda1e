// One input to a claim, of whichever type the claim takes. Its numbers are fractions, so the same case can
// run in any precision.
#pragma once

#include <any>

#include "properties/cases/fields.hpp"
#include "verification/user_ranges.hpp"

namespace relaxcheck::detail {

class Case {
 public:
  template <TypedCase C>
  Case(C typed)
      : typed_(std::move(typed)), store_([](const Case& any) { return detail::stored(any.as<C>()); }) {}

  template <class C>
  bool is() const {
    return typed_.type() == typeid(C);
  }
  template <class C>
  const C& as() const {
    return std::any_cast<const C&>(typed_);
  }
  template <class C>
  C& as() {
    return std::any_cast<C&>(typed_);
  }

  StoredCase stored() const { return store_(*this); }

 private:
  std::any typed_;
  StoredCase (*store_)(const Case&);
};

/// What a case of a scalar law may have beside u.
struct ScalarTerms {
  std::vector<Exact> v;  // empty for f(u)
  /// Of the second state.
  std::vector<Exact> other_v;
  /// Two equilibria, whose waves bound those of a state that is off equilibrium.
  std::vector<Exact> bounds;
  /// A convex entropy, as a formula in w = u.
  std::string entropy;
  /// What epsilon is measured in, on the way to the relaxed limit.
  std::optional<Exact> time_unit;
  bool smooth = false;
  /// Whether the maximum principle is about the three nearest cells.
  bool local = false;
  /// Whether each step is compared with the start of the run, as the theory of relaxing schemes does, and not
  /// with the step before.
  bool since_the_start = false;

  const std::vector<Exact>& equilibria() const { return sized("bounds", bounds, 2); }
  void scalar_fields(Fields& fields) {
    fields.optional("v", v);
    fields.optional("other-v", other_v);
    fields.optional("bounds", bounds);
    fields.optional("entropy", entropy);
    fields.optional("time-unit", time_unit);
    fields.mark("smooth", smooth);
    fields.mark("local", local);
    fields.mark("since", since_the_start, "start");
  }
};

/// The least and the largest of some lists of values, of which the first is not empty.
inline Span span_of(std::initializer_list<const std::vector<Exact>*> lists) {
  const Exact* least = &(*lists.begin())->front();
  const Exact* most = least;
  for (const std::vector<Exact>* values : lists) {
    for (const Exact& value : *values) {
      if (value < *least) least = &value;
      if (value > *most) most = &value;
    }
  }
  return {*least, *most};
}

/// What every case that runs a scheme has.
struct SchemeCase {
  /// None for a user's own scheme.
  std::optional<Method> built_in;

  const Method& method() const { return present("scheme", built_in); }
  Method& method() { return built_in ? *built_in : built_in.emplace(); }
  /// Of a relaxing scheme.
  const Exact& epsilon() const {
    if (!built_in || built_in->epsilon <= 0) reject_case("epsilon", "must be positive");
    return built_in->epsilon;
  }
};

}  // namespace relaxcheck::detail
