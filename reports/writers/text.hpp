// Wording and escaping that several writers share.
#pragma once

#include <string_view>

#include "reports/records/report.hpp"

namespace relaxcheck::detail {

inline constexpr std::array verdict_names{"holds", "refuted", "proved", "inconclusive", "error"};
inline std::string name_of(Verdict verdict) { return verdict_names.at(static_cast<std::size_t>(verdict)); }

inline const std::string notation = "Throughout, $c = √a$, $λ = Δt/Δx$, $ν = cλ$ and $z = Δt/ε$.";

/// Valid UTF-8 with no control characters but tab and line feed.
std::string printable(std::string_view text);
/// For HTML and XML, in text and in quoted attributes.
std::string escape_markup(std::string_view text);
/// One word of a POSIX shell command.
std::string shell_word(const std::string& text);
/// Only letters, digits, dots and dashes.
std::string file_stem(std::string_view text);
/// Without the marks that delimit mathematics.
std::string plain_text(std::string_view text);
std::size_t display_width(std::string_view text);

/// Of a double, a decimal or a fraction; NaN for anything else.
double approximate(const Number& number);
std::string span_text(const Measured& span);
std::string margin_text(const std::optional<double>& margin);
/// A long decimal is cut to `digits` significant ones, and a long fraction becomes such a decimal.
std::string shortened(const std::string& number, int digits = 8);

/// The verdict's name, or "proved in part".
std::string verdict_text(const Result& result);
/// "PASS: ..." or "FAIL: ...".
std::string headline(const Report& report);
/// Why a result fails the gate.
std::string trouble(const Result& result);
/// One line for each property that has a diagnosis.
std::vector<std::string> diagnosis_lines(const Report& report);
std::string violation_text(const Counterexample& counterexample);
std::string settings_text(const Counterexample& counterexample);
/// What it was confirmed in, such as "50 digits".
std::string arithmetic_of(const Counterexample& counterexample);

}  // namespace relaxcheck::detail
