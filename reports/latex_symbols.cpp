#include "reports/latex_symbols.hpp"

#include <fmt/format.h>
#include <map>

#include "reports/writers/text.hpp"

namespace relaxcheck::detail {

namespace {

const std::map<char32_t, std::string>& math_commands() {
  static const std::map<char32_t, std::string> commands{{U'α', "\\alpha"},
                                                        {U'β', "\\beta"},
                                                        {U'γ', "\\gamma"},
                                                        {U'δ', "\\delta"},
                                                        {U'ε', "\\varepsilon"},
                                                        {U'ϵ', "\\epsilon"},
                                                        {U'ζ', "\\zeta"},
                                                        {U'η', "\\eta"},
                                                        {U'θ', "\\theta"},
                                                        {U'ϑ', "\\vartheta"},
                                                        {U'ι', "\\iota"},
                                                        {U'κ', "\\kappa"},
                                                        {U'λ', "\\lambda"},
                                                        {U'μ', "\\mu"},
                                                        {U'µ', "\\mu"},
                                                        {U'ν', "\\nu"},
                                                        {U'ξ', "\\xi"},
                                                        {U'π', "\\pi"},
                                                        {U'ϖ', "\\varpi"},
                                                        {U'ρ', "\\rho"},
                                                        {U'ϱ', "\\varrho"},
                                                        {U'σ', "\\sigma"},
                                                        {U'ς', "\\varsigma"},
                                                        {U'τ', "\\tau"},
                                                        {U'υ', "\\upsilon"},
                                                        {U'φ', "\\varphi"},
                                                        {U'ϕ', "\\phi"},
                                                        {U'χ', "\\chi"},
                                                        {U'ψ', "\\psi"},
                                                        {U'ω', "\\omega"},
                                                        {U'Γ', "\\Gamma"},
                                                        {U'Δ', "\\Delta"},
                                                        {U'∆', "\\Delta"},
                                                        {U'Θ', "\\Theta"},
                                                        {U'Λ', "\\Lambda"},
                                                        {U'Ξ', "\\Xi"},
                                                        {U'Π', "\\Pi"},
                                                        {U'Σ', "\\Sigma"},
                                                        {U'Υ', "\\Upsilon"},
                                                        {U'Φ', "\\Phi"},
                                                        {U'Ψ', "\\Psi"},
                                                        {U'Ω', "\\Omega"},
                                                        {U'\u2126', "\\Omega"},
                                                        {U'∞', "\\infty"},
                                                        {U'≈', "\\approx"},
                                                        {U'→', "\\to"},
                                                        {U'←', "\\leftarrow"},
                                                        {U'↔', "\\leftrightarrow"},
                                                        {U'⇒', "\\Rightarrow"},
                                                        {U'⇔', "\\Leftrightarrow"},
                                                        {U'↑', "\\uparrow"},
                                                        {U'↓', "\\downarrow"},
                                                        {U'≤', "\\le"},
                                                        {U'≥', "\\ge"},
                                                        {U'≠', "\\ne"},
                                                        {U'≡', "\\equiv"},
                                                        {U'∼', "\\sim"},
                                                        {U'≃', "\\simeq"},
                                                        {U'≅', "\\cong"},
                                                        {U'∝', "\\propto"},
                                                        {U'≪', "\\ll"},
                                                        {U'≫', "\\gg"},
                                                        {U'±', "\\pm"},
                                                        {U'∓', "\\mp"},
                                                        {U'×', "\\times"},
                                                        {U'÷', "\\div"},
                                                        {U'·', "\\cdot"},
                                                        {U'⋅', "\\cdot"},
                                                        {U'∙', "\\bullet"},
                                                        {U'∘', "\\circ"},
                                                        {U'∗', "\\ast"},
                                                        {U'∂', "\\partial"},
                                                        {U'∇', "\\nabla"},
                                                        {U'∫', "\\int"},
                                                        {U'∮', "\\oint"},
                                                        {U'∑', "\\sum"},
                                                        {U'∏', "\\prod"},
                                                        {U'√', "\\surd"},
                                                        {U'∈', "\\in"},
                                                        {U'∉', "\\notin"},
                                                        {U'⊂', "\\subset"},
                                                        {U'⊃', "\\supset"},
                                                        {U'⊆', "\\subseteq"},
                                                        {U'⊇', "\\supseteq"},
                                                        {U'∪', "\\cup"},
                                                        {U'∩', "\\cap"},
                                                        {U'∅', "\\emptyset"},
                                                        {U'∀', "\\forall"},
                                                        {U'∃', "\\exists"},
                                                        {U'¬', "\\neg"},
                                                        {U'∧', "\\wedge"},
                                                        {U'∨', "\\vee"},
                                                        {U'⊗', "\\otimes"},
                                                        {U'⊕', "\\oplus"},
                                                        {U'⊥', "\\perp"},
                                                        {U'∥', "\\parallel"},
                                                        {U'⟨', "\\langle"},
                                                        {U'⟩', "\\rangle"},
                                                        {U'⌊', "\\lfloor"},
                                                        {U'⌋', "\\rfloor"},
                                                        {U'⌈', "\\lceil"},
                                                        {U'⌉', "\\rceil"},
                                                        {U'ℓ', "\\ell"},
                                                        {U'ℏ', "\\hbar"},
                                                        {U'…', "\\ldots"},
                                                        {U'⋯', "\\cdots"},
                                                        {U'△', "\\triangle"},
                                                        {U'‖', "\\|"},
                                                        {U'−', "-"},
                                                        {U'′', "{}'"},
                                                        {U'″', "{}''"},
                                                        {U'°', "{}^\\circ"},
                                                        {U'ο', "o"},
                                                        {U'ℝ', "\\mathbf{R}"},
                                                        {U'ℒ', "\\mathcal{L}"},
                                                        {U'½', "1/2"},
                                                        {U'¼', "1/4"},
                                                        {U'¾', "3/4"}};
  return commands;
}

// The form of a character in mathematics; empty if it has none.
std::string in_mathematics(char32_t code) {
  struct Alphabet {
    std::u32string_view characters;
    std::string_view letters;
    const char* command;
  };
  static constexpr std::array<Alphabet, 3> alphabets{
      {{U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵖᵀʰ", "0123456789+-=()nipTh", "{}^"},
       {U"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ", "0123456789+-=()aeoxhklmnpstijruv", "{}_"},
       {U"ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", "\\mathrm"}}};
  for (const Alphabet& alphabet : alphabets) {
    if (const std::size_t at = alphabet.characters.find(code); at != std::u32string_view::npos)
      return fmt::format("{}{{{}}}", alphabet.command, alphabet.letters[at]);
  }
  const auto command = math_commands().find(code);
  return command == math_commands().end() ? "" : command->second;
}

std::string in_text(char32_t code, std::string_view character) {
  static const std::map<char32_t, std::string> commands{{U'\\', "\\textbackslash{}"},
                                                        {U'~', "\\textasciitilde{}"},
                                                        {U'^', "\\textasciicircum{}"},
                                                        {U'<', "\\textless{}"},
                                                        {U'>', "\\textgreater{}"},
                                                        {U'|', "\\textbar{}"},
                                                        {U'[', "{[}"},
                                                        {U'*', "{*}"},
                                                        {U'\n', " "},
                                                        {U'–', "--"},
                                                        {U'—', "---"},
                                                        {U'‘', "`"},
                                                        {U'’', "'"},
                                                        {U'“', "``"},
                                                        {U'”', "''"},
                                                        {U'€', "\\texteuro{}"},
                                                        {U'‰', "\\textperthousand{}"},
                                                        {U'†', "\\dag{}"}};
  if (const auto command = commands.find(code); command != commands.end()) return command->second;
  if (code < 0x80)
    return (std::string_view("#$%&_{}").find(character) != std::string_view::npos ? "\\" : "") +
           std::string(character);
  // Latin letters that the default font encoding lacks, and those that LaTeX lacks altogether.
  if (std::u32string_view(U"«»ÐðÞþĄąĐđĘęĮįŊŋŲų").find(code) != std::u32string_view::npos)
    return fmt::format("{{\\fontencoding{{T1}}\\selectfont {}}}", character);
  if (code < 0x180 && std::u32string_view(U"ĦħĸĿŀŉŦŧſ").find(code) == std::u32string_view::npos)
    return std::string(character);
  return fmt::format("\\texttt{{U+{:04X}}}", static_cast<std::uint32_t>(code));
}

// For a mark that combines with the character before it; null for any other character.
const char* accent_of(char32_t code) {
  static const std::map<char32_t, const char*> accents{
      {0x300, "grave"}, {0x301, "acute"}, {0x302, "hat"},  {0x303, "tilde"}, {0x304, "bar"}, {0x305, "bar"},
      {0x306, "breve"}, {0x307, "dot"},   {0x308, "ddot"}, {0x30C, "check"}, {0x20D7, "vec"}};
  const auto accent = accents.find(code);
  return accent == accents.end() ? nullptr : accent->second;
}

// Of valid UTF-8.
std::pair<char32_t, std::string_view> first_character(std::string_view text) {
  if (text.empty()) return {0, text};
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t length = lead < 0x80 ? 1 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  char32_t code = length == 1 ? lead : lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1))
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  return {code, text.substr(0, length)};
}

std::string utf8_of(char32_t code) {
  const auto tail = [code](unsigned shift) { return static_cast<char>(0x80U | (code >> shift & 0x3FU)); };
  if (code < 0x800) return {static_cast<char>(0xC0U | code >> 6U), tail(0)};
  return {static_cast<char>(0xE0U | code >> 12U), tail(6), tail(0)};
}

}  // namespace

std::string escape_latex(std::string_view text) {
  const std::string clean = printable(text);
  std::string escaped;
  for (std::string_view rest = clean; !rest.empty();) {
    const auto [code, character] = first_character(rest);
    rest.remove_prefix(character.size());
    std::string math = in_mathematics(code);
    const auto [next, mark] = first_character(rest);
    const bool letter = code < 0x80 && std::isalpha(static_cast<int>(code)) != 0;
    if (const char* accent = accent_of(next); accent != nullptr && (letter || !math.empty())) {
      math = fmt::format("\\{}{{{}}}", accent, letter ? character : math);
      rest.remove_prefix(mark.size());
    }
    escaped += math.empty() ? in_text(code, character) : '$' + math + '$';
  }
  return escaped;
}

std::string character_of_command(std::string_view name) {
  for (const auto& [code, command] : math_commands()) {
    if (command.starts_with('\\') && command.substr(1) == name) return utf8_of(code == U'µ' ? U'μ' : code);
  }
  return "";
}

}  // namespace relaxcheck::detail
