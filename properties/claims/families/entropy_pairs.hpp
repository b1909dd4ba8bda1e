// What the entropy claims share.
#pragma once

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

/// The case's v, or f(u) if it has none.
std::vector<Exact> relaxation_values(const Case& input);
/// v + cu for sign = 1, and v - cu for sign = -1.
std::vector<Exact> characteristic_values(const Case& input, int sign);

/// Draws G and H independently, or, unless they must be smooth, as Kruzhkov's pair.
void add_entropy_pair(Case& input, Draw& draw, bool smooth);
/// G = |w - f(k) - ck| and H = |w - f(k) + ck|.
void set_kruzhkov_pair(Case& input, const Exact& k);

}  // namespace relaxcheck::detail
