// The pieces of report.html. Every function escapes the text that it is given.
#pragma once

#include "reports/writers/document.hpp"

namespace relaxcheck::detail {

/// The element with `text` as its content.
std::string html_element(const std::string& name, const std::string& text, const std::string& css_class = "");
/// A page up to the start of its body.
std::string html_head(const std::string& title);
std::string html_table(const Table& table);
std::string html_list(const std::vector<std::string>& lines);
std::string html_figures(const std::vector<Figure>& figures);
/// Values by cell, with one cell marked.
Figure picture_of(const std::vector<Profile>& profiles, std::optional<std::size_t> cell);
std::string html_counterexample(const Counterexample& counterexample);

/// The matrix of claims by precision, the plots, and a card for each claim.
/// The cards of the claims that show a counterexample or fail, which come before all else.
std::string html_leading_claims(const Report& report);
std::string html_gate(const Report& report);
/// A link to each result that fails the gate.
std::string html_attention(const Report& report);

}  // namespace relaxcheck::detail
