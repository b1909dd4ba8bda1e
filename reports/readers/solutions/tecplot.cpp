// Tecplot's text format: ordered zones and finite elements, by point or in blocks.
#include <fmt/format.h>

#include "reports/files.hpp"
#include "reports/readers/solutions/dataset.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/numbers.hpp"
#include "reports/readers/text_table.hpp"

namespace relaxcheck::detail {

namespace {

struct Token {
  std::string text;
  bool quoted = false;

  bool is(std::string_view word) const {
    return !quoted && (word == "=" ? text == word : plain_heading(text) == word);
  }
};

// A group in brackets is one token.
void add_tokens(std::string_view line, std::vector<Token>& tokens) {
  for (std::size_t at = 0; (at = line.find_first_not_of(" \t\r,", at)) != std::string_view::npos;) {
    const char c = line[at];
    const bool quoted = c == '"' || c == '\'';
    std::size_t end = c == '=' ? at + 1
                               : line.find_first_of(quoted     ? std::string(1, c)
                                                    : c == '(' ? ")"
                                                               : " \t\r,=\"",
                                                    at + 1);
    while (quoted && end != std::string_view::npos && line[end - 1] == '\\') end = line.find(c, end + 1);
    end = std::min(end, line.size());
    const std::size_t marks = quoted || c == '(' ? 1 : 0;
    tokens.push_back({std::string(line.substr(at + marks, end - at - marks)), quoted});
    at = end + marks;
  }
}

class TecplotReader {
 public:
  TecplotReader(const std::string& name, const SolutionHints& hints)
      : file_{.name = name, .digits = 1}, hints_(hints) {}

  SolutionFile read(std::istream& in) {
    for (std::string line; std::getline(in, line);) {
      ++line_;
      const std::size_t start = line.find_first_not_of(" \t\r,");
      if (start == std::string::npos || line[start] == '#') continue;
      const bool awaited = !tokens_.empty() && tokens_.back().is("=");
      if (!awaited && add_numbers(line)) continue;
      if (!numbers_.empty()) close_zone();
      add_tokens(line, tokens_);
    }
    if (numbers_.empty() && zones_.empty()) fail("it has no zone with values");
    if (!numbers_.empty() ||
        std::ranges::any_of(tokens_, [](const Token& token) { return token.is("zone"); }))
      close_zone();
    if (zones_.size() == 1 && zones_[0].structured() && zones_[0].of_cells.empty()) {
      file_.fields = std::move(zones_[0].of_points);
      return from_nodes({std::move(file_)}, {zones_[0].shape.begin(), zones_[0].shape.end()}, hints_);
    }
    for (Dataset& zone : zones_) take_positions(zone);
    return from_datasets(std::move(file_), std::move(zones_), {});
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw FileError(fmt::format("{}, line {}: {}", file_.name, line_, cause));
  }

  // Returns false for a line of a header. 3*1.5 is that value three times.
  bool add_numbers(std::string_view line) {
    bool first = true;
    for (std::size_t end = 0, at = 0;
         (at = line.find_first_not_of(" \t\r,", end)) != std::string_view::npos && line[at] != '#';
         first = false) {
      end = std::min(line.size(), line.find_first_of(" \t\r,", at));
      const std::string_view word = line.substr(at, end - at);
      const std::size_t star = word.starts_with('*') ? std::string_view::npos : word.find('*');
      const std::optional<double> value =
          word.starts_with('"') ? std::nullopt : read_printed(word.substr(star + 1), file_.digits);
      const std::optional<double> times =
          star == std::string_view::npos ? 1 : read_printed(word.substr(0, star), file_.digits);
      if (!value || !times) {
        if (first && std::isdigit(static_cast<unsigned char>(word.front())) == 0) return false;
        fail(fmt::format("'{:.40}' is not a number", word));
      }
      const std::size_t count = *times == 1 ? 1 : checked_count(*times, "a repetition", file_.name);
      repeated_ += count > 1 ? count : 0;
      if (repeated_ > largest_file / sizeof(double))
        fail(fmt::format("its repetitions pass the limit of {} values", largest_file / sizeof(double)));
      numbers_.insert(numbers_.end(), count, *value);
    }
    return true;
  }

  // The entries of the zone that the tokens end with.
  std::map<std::string, std::string> read_header() {
    constexpr std::string_view unimportant = " title filetype t dt c strandid parentzone ";
    constexpr std::string_view known =
        " i j k n nodes e elements f datapacking et zonetype varlocation solutiontime ";
    const std::vector<Token> tokens = std::exchange(tokens_, {});
    std::map<std::string, std::string> entries;
    std::string record;
    for (std::size_t n = 0; n < tokens.size(); ++n) {
      const std::string key = plain_heading(tokens[n].text);
      const bool has_value = n + 2 < tokens.size() && tokens[n + 1].is("=");
      if (tokens[n].is("variables")) {
        record = key;
        names_.clear();
        n += has_value ? 1 : 0;
      } else if (tokens[n].is("zone") || tokens[n].is("text") || tokens[n].is("geometry") ||
                 tokens[n].is("customlabels")) {
        if (key == "zone" && !entries.empty()) fail("a zone before this line has no values");
        record = key;
      } else if (!tokens[n].quoted && key.ends_with("auxdata")) {
        n += key == "varauxdata" ? 4 : 3;
        file_.notes.emplace_back("auxiliary data are passed over");
      } else if (has_value) {
        n += 2;
        if (record == "zone" && known.find(' ' + key + ' ') != std::string_view::npos) {
          entries[key] = tokens[n].text;
        } else if (record != "text" && unimportant.find(' ' + key + ' ') == std::string_view::npos) {
          fail(fmt::format("Tecplot's {:.40} is not read; write each zone whole", tokens[n - 2].text));
        }
      } else if (record == "variables") {
        names_.push_back(tokens[n].text);
      } else if (record != "customlabels") {
        fail(fmt::format("'{:.40}' is no number, and no part of a Tecplot header", tokens[n].text));
      }
    }
    if (record != "zone") fail("its values follow no ZONE");
    return entries;
  }

  // From lists such as [1,2]=NODAL, [3-5]=CELLCENTERED.
  std::vector<bool> which_are_of_cells(const std::string& lists) const {
    std::vector<bool> of_cells(names_.size());
    MemoryStream in(lists);
    for (std::string list; std::getline(std::getline(in, list, '['), list, ']');) {
      char sign = 0;
      char letter = 0;
      in >> sign >> letter;
      MemoryStream ranges(list);
      for (std::size_t from = 0; ranges >> from; ranges >> sign) {
        std::size_t to = from;
        if ((ranges >> std::ws).peek() == '-') ranges >> sign >> to;
        if (from < 1 || to > names_.size()) fail("its VARLOCATION names a variable that it does not have");
        for (; from <= to; ++from) of_cells[from - 1] = letter == 'C' || letter == 'c';
      }
    }
    if (!lists.empty() && lists.find('[') == std::string::npos)
      fail("its VARLOCATION should list the variables, as in [3-5]=CELLCENTERED");
    return of_cells;
  }

  void close_zone() {
    static const std::map<std::string, std::pair<CellType, std::size_t>> elements{
        {"lineseg", {line_cell, 2}},
        {"triangle", {triangle_cell, 3}},
        {"quadrilateral", {quadrilateral_cell, 4}},
        {"tetrahedron", {tetrahedron_cell, 4}},
        {"brick", {hexahedron_cell, 8}}};
    std::map<std::string, std::string> entries = read_header();
    const std::vector<double> numbers = std::exchange(numbers_, {});
    if (names_.empty()) fail("it has no VARIABLES");
    const auto number = [&](const std::string& key, double usual) {
      std::size_t digits = 0;
      return entries.contains(key) ? read_printed(entries[key], digits).value_or(std::nan("")) : usual;
    };
    const auto count = [&](const std::string& key, double usual) {
      return checked_count(number(key, usual), "the zone's " + key, file_.name);
    };
    if (const double time = number("solutiontime", file_.time.value_or(0));
        entries.contains("solutiontime")) {
      if (file_.time.value_or(time) != time)
        fail("its zones are at several times; a file holds one grid at one time");
      file_.time = time;
    }
    const std::string packing = plain_heading(entries["f"] + entries["datapacking"]);
    std::string kind = plain_heading(entries["et"] + entries["zonetype"]);
    if (kind.starts_with("fe")) kind.erase(0, 2);
    const bool ordered = (kind.empty() && !packing.starts_with("fe")) || kind == "ordered";
    if (!ordered && !elements.contains(kind))
      fail(fmt::format("zones of the type '{:.40}' are not read", entries["et"] + entries["zonetype"]));
    const std::vector<bool> of_cells = which_are_of_cells(entries["varlocation"]);
    const bool centred = std::ranges::count(of_cells, true) > 0;
    // Tecplot's own default has changed, and older codes rely on POINT.
    const bool in_blocks = packing.ends_with("block") || (packing.empty() && (centred || !ordered));
    if (packing.empty() && !centred)
      file_.notes.push_back(
          fmt::format("a zone gives no DATAPACKING, and is read by {}", in_blocks ? "BLOCK" : "POINT"));
    Dataset zone{.measures_cells = centred};
    if (ordered)
      zone.shape = {
          count("i", std::floor(static_cast<double>(numbers.size()) / static_cast<double>(names_.size()))),
          count("j", 1), count("k", 1)};
    const std::size_t points = ordered ? checked_product({zone.shape.begin(), zone.shape.end()}, file_.name)
                                       : count("nodes", number("n", number("i", 0)));
    const std::size_t cells = ordered ? zone.cell_count() : count("elements", number("e", number("j", 0)));
    std::size_t values = 0;
    for (const bool of_cell : of_cells) values += of_cell ? cells : points;
    const auto [type, corners] = ordered ? std::pair{line_cell, std::size_t{0}} : elements.at(kind);
    if (numbers.size() != values + corners * cells || (centred && !in_blocks))
      fail(fmt::format("the zone that ends here has {} numbers, and its header gives {}", numbers.size(),
                       values + corners * cells));
    for (std::size_t c = 0, at = 0; c < names_.size(); ++c) {
      std::vector<double>& own =
          (of_cells[c] ? zone.of_cells : zone.of_points).emplace_back(Column{names_[c]}).values;
      for (std::size_t n = 0; n < (of_cells[c] ? cells : points); ++n)
        own.push_back(numbers[in_blocks ? at++ : c + n * names_.size()]);
    }
    zone.connectivity = as_indices({numbers.data() + values, numbers.data() + numbers.size()}, file_.name);
    for (std::uint32_t& node : zone.connectivity) --node;
    for (std::size_t cell = 1; !ordered && cell <= cells; ++cell)
      zone.ends.push_back(static_cast<std::uint32_t>(cell * corners));
    zone.types.assign(zone.ends.size(), type);
    zones_.push_back(std::move(zone));
  }

  void take_positions(Dataset& zone) const {
    // The user's names go to the variables in the file's order, wherever their values are.
    SolutionFile renamed{file_.name};
    for (std::size_t c = 0; c < names_.size(); ++c)
      renamed.fields.push_back({names_[c], {static_cast<double>(c)}});
    rename_columns(renamed, hints_);
    const std::vector<Column> of_points = std::exchange(zone.of_points, {});
    const std::vector<Column> of_cells = std::exchange(zone.of_cells, {});
    for (const Column& variable : renamed.fields) {
      const std::string& own = names_[static_cast<std::size_t>(variable.values.front())];
      const auto nodal = std::ranges::find(of_points, own, &Column::name);
      const auto centred = std::ranges::find(of_cells, own, &Column::name);
      const std::optional<std::size_t> axis = axis_named(variable.name);
      if (nodal == of_points.end()) {
        if (centred == of_cells.end()) fail("its zones differ in their variables");
        zone.of_cells.push_back({variable.name, centred->values});
      } else if (!axis) {
        zone.of_points.push_back({variable.name, nodal->values});
      } else {
        zone.points.resize(3 * nodal->values.size());
        for (std::size_t n = 0; n < nodal->values.size(); ++n) zone.points[3 * n + *axis] = nodal->values[n];
      }
    }
    if (zone.points.empty())
      throw FileError(file_.name + " has no variable x at its points; name its variables with --fields");
  }

  SolutionFile file_;
  const SolutionHints& hints_;
  std::size_t line_ = 0;
  std::vector<Token> tokens_;
  std::vector<double> numbers_;
  std::size_t repeated_ = 0;
  std::vector<std::string> names_;
  std::vector<Dataset> zones_;
};

}  // namespace

SolutionFile read_tecplot(std::istream& in, const std::string& name, const SolutionHints& hints) {
  return TecplotReader(name, hints).read(in);
}

}  // namespace relaxcheck::detail
