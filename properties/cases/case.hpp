// One input to a claim, of whichever type the claim takes. Its numbers are fractions, so the same case can
// run in any precision.
#pragma once

#include <any>

#include "properties/cases/fields.hpp"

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
