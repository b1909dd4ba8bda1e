#include "cli/input/program_solver.hpp"

#include <sstream>

#include "cli/output/console.hpp"
#include "reports/files.hpp"
#include "reports/readers/solutions/solution_file.hpp"
#include "reports/writers/formats.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/measures.hpp"
#include "verification/settings/solution_settings.hpp"
#include "verification/settings/trait_settings.hpp"
#include "verification/user_solutions/reading.hpp"

namespace relaxcheck::detail {

namespace {

constexpr double usual_run_timeout = 120;

// The places of a state's variables, without their side. The first of any fluid is also its density.
std::vector<std::vector<std::string>> names_of_variables(const LawSpec& law) {
  if (!law.has_momentum()) {
    std::vector<std::vector<std::string>> names;
    for (const std::string& name : make_law<double>(law)->primitive_names()) names.push_back({name});
    return names;
  }
  std::vector<std::vector<std::string>> names{{"density", "depth"}, {"velocity"}};
  if (law.fluid().has_energy()) names.push_back({"pressure"});
  return names;
}

bool varies_along(const Request<double>& request, std::size_t axis) {
  const std::size_t stride = request.shape.stride(axis);
  return std::ranges::any_of(request.fields, [&](const std::vector<double>& field) {
    for (std::size_t n = 0; n < field.size(); ++n) {
      if (request.shape.index_of(n)[axis] > 0 && field[n] != field[n - stride]) return true;
    }
    return false;
  });
}

class ProgramSolver final : public UserProgram {
 public:
  explicit ProgramSolver(const Options& options)
      : UserProgram(options.find(setting::timeout).value_or(usual_run_timeout),
                    options.find(setting::digits)),
        options_(options),
        program_(options.text(setting::run)),
        study_{.ends = options.find(setting::domain).value_or(std::vector<Exact>{}),
               .ghost_cells = options.find(setting::ghost_cells)} {
    if (!study_.ends.empty() && (study_.ends.size() != 2 || study_.ends[0] >= study_.ends[1]))
      throw InputError("here --domain takes low,high, which stand for every axis");
  }

  void calibrate(const SolverTask& task) override {
    traits_ = task.traits;
    traits_.given = data_given_to(options_);
    require_places(options_, task);
    law_ = task.law;
    components_ = make_law<double>(law_);
    if (study_.ends.empty() && traits_.given == GivenData::any) {
      study_.ends = {0, 1};
      domain_source_ = "taken to be 0 to 1 along each axis; --domain gives it";
    }
    Request<double> sample = sample_for(task, on_all_sides(traits_.boundaries.front()), 1);
    sample.dt *= 97;
    if (traits_.given == GivenData::tubes) make_tube_of(sample);
    if (study_.ends.empty()) find_domain(sample);
    std::vector<std::string> words;
    const Columns<double> first = run(sample, &words);
    measure_digits(task, sample, digits_of(words), first);
    // An energy has the errors of several printed values.
    if (read_as_primitive_) output_precision_.resolution *= 4;
  }

  Columns<double> advance(const Request<double>& request) override { return run(request); }

  std::optional<std::string> finish() override {
    return "The program's output is read as " + reading_ + ". Its domain is " + domain_source_ + ".";
  }

 private:
  double length() const { return study_.ends.empty() ? 1 : to_double(study_.ends[1] - study_.ends[0]); }

  void make_tube_of(Request<double>& sample) const {
    Columns<double> fields(sample.fields.size());
    for (std::size_t n = 0; n < sample.shape.count(); ++n) {
      const bool left = 2 * sample.shape.index_of(n)[0] < sample.shape.cells[0];
      for (std::size_t c = 0; c < fields.size(); ++c) {
        const bool across = law_.has_momentum() && c >= 2 && c <= law_.dimensions;
        fields[c].push_back(across ? 0 : sample.fields[c][left ? 0 : 3]);
      }
    }
    sample.fields = fields;
  }

  void find_domain(const Request<double>& sample) {
    program_.run(
        "a first tube", places_for(sample), patience_.timeout(), [&](const std::filesystem::path& path) {
          const SolutionFile file = read_file(path, sample, false);
          const Extent extent = place_files({file}, study_, warn).extent;
          const auto size = [&](std::size_t axis) { return extent.at(axis)[1] - extent.at(axis)[0]; };
          for (std::size_t axis = 1; axis < file.counts.size(); ++axis) {
            if (std::abs(size(axis) / size(0) - 1) > 1e-3)
              throw InputError("the program's domain must be as long along each axis, and its lengths are " +
                               brief(size(0)) + " and " + brief(size(axis)));
          }
          // Positions are printed to a few digits.
          found_length_ = to_double(parse_number(brief(size(0), 5), ""));
          domain_source_ = "taken to have the length " + brief(*found_length_, 5) +
                           (file.positions.empty() ? ", since its output has no positions"
                                                   : ", from the positions in its output") +
                           "; --domain gives it";
        });
  }

  Columns<double> primitive_of(const Request<double>& request) const {
    Columns<double> primitive(request.fields.size());
    for (std::size_t n = 0; n < request.shape.count(); ++n) {
      std::vector<double> cell;
      for (const std::vector<double>& field : request.fields) cell.push_back(field[n]);
      components_->to_primitive(cell);
      for (std::size_t c = 0; c < cell.size(); ++c) primitive[c].push_back(cell[c] == 0 ? 0 : cell[c]);
    }
    return primitive;
  }

  // A flow into a wall makes a wave too.
  bool has_waves_along(const Request<double>& request, std::size_t axis) const {
    return varies_along(request, axis) ||
           (law_.has_momentum() && request.sides[axis][0] == BoundaryKind::reflecting &&
            largest_magnitude(request.fields[1 + axis]) > 0);
  }

  // The waves cross as many of the program's cells as they would of the request's.
  double end_of(const Request<double>& request) const {
    bool uniform = true;
    for (std::size_t axis = 0; axis < request.shape.dimensions; ++axis)
      uniform = uniform && !has_waves_along(request, axis);
    double asked = 0;
    double own = 0;
    for (std::size_t axis = 0; axis < request.shape.dimensions; ++axis) {
      if (!uniform && !has_waves_along(request, axis)) continue;
      asked += 1 / request.widths[axis];
      own += static_cast<double>(request.shape.cells[axis]) / found_length_.value_or(length());
    }
    return request.dt * static_cast<double>(request.steps) * (asked / own);
  }

  Places places_for(const Request<double>& request) const {
    const Shape& shape = request.shape;
    Places places{{"{cells}", shape_text(shape)},           {"{nx}", std::to_string(shape.cells[0])},
                  {"{ny}", std::to_string(shape.cells[1])}, {"{nz}", std::to_string(shape.cells[2])},
                  {"{t_end}", to_text(end_of(request))},    {"{boundary}", name_of(request.sides[0][0])}};
    if (traits_.given == GivenData::any) return places;
    const std::optional<std::size_t> axis = tube_axis(request.fields, shape);
    if (!axis) throw CaseDeclined("a command without {input} takes only a Riemann problem");
    places["{axis}"] = std::to_string(*axis + 1);
    places["{axis_name}"] = std::string(1, "xyz"[*axis]);
    const Columns<double> primitive = primitive_of(request);
    const auto names = names_of_variables(law_);
    for (const std::string side : {"{left", "{right"}) {
      std::vector<std::string> state;
      for (std::size_t c = 0; c < names.size(); ++c) {
        const std::vector<double>& values =
            primitive[law_.has_momentum() ? components_->from_line(c, *axis) : c];
        state.push_back(to_text(side == "{left" ? values.front() : values.back()));
        for (const std::string& name : names[c]) places[joined({side, name}, "_") + '}'] = state.back();
      }
      places[side + '}'] = joined(state, ",");
    }
    return places;
  }

  // As `solve` writes a CSV file.
  std::string input_text(const Request<double>& request) const {
    Solution solution;
    for (std::size_t axis = 0; axis < request.shape.dimensions; ++axis) {
      Column& centres = solution.centres.emplace_back(Column{std::string(1, "xyz"[axis])});
      for (std::size_t n = 0; n < request.shape.count(); ++n)
        centres.values.push_back(to_double(study_.ends[0]) +
                                 length() * (static_cast<double>(request.shape.index_of(n)[axis]) + 0.5) /
                                     static_cast<double>(request.shape.cells[axis]));
    }
    for (const std::vector<double>& values : primitive_of(request))
      solution.fields.push_back({components_->primitive_names()[solution.fields.size()], values});
    std::ostringstream text;
    Sink sink(text);
    write_solution(sink, solution, "csv");
    return text.str();
  }

  SolutionFile read_file(const std::filesystem::path& path, const Request<double>& request,
                         bool with_digits) const {
    SolutionHints hints{.dimensions = request.shape.dimensions,
                        .names = options_.get(setting::fields),
                        .keep_digits = with_digits,
                        .variables = law_.variables};
    hints.components.fill(request.fields.size());
    std::vector<SolutionFile> files{read_solution_file(path, "its output", hints)};
    for (const std::string& warning : files[0].warnings) warn(warning);
    if (files[0].open_index_order && files[0].counts.size() > 1) {
      if (!options_.has(setting::index_order))
        throw InputError(
            "the program writes an array that does not say which index is x; give --index-order");
      if (options_.get(setting::index_order)) turn_arrays(files);
    }
    return files[0];
  }

  // All the conserved fields if the file has those, and otherwise all the primitive ones.
  std::vector<MatchedField> fields_in(const SolutionFile& file) const {
    std::vector<MatchedField> matched = match_by_name(file, *components_);
    if (matched.empty())
      matched =
          match_in_order(file.fields, *components_,
                         options_.has(setting::form) ? options_.get(setting::form) : file.holds_conserved);
    for (const bool conserved : {true, false}) {
      std::vector<MatchedField> own;
      for (std::size_t c = 0; c < components_->components(); ++c) {
        const std::string& name =
            (conserved ? components_->conserved_names() : components_->primitive_names())[c];
        const auto found = std::ranges::find(matched, name, &MatchedField::label);
        if (found != matched.end()) own.push_back({name, found->field, c, conserved});
      }
      if (own.size() == components_->components()) return own;
    }
    std::vector<std::string> names;
    for (const Column& field : file.fields)
      names.push_back(field.name.empty() ? "one without a name" : field.name);
    throw InputError("the program's output has the fields " + in_quotes(joined(names)) + ", and needs " +
                     joined(components_->primitive_names()) + ", or the conserved ones; --fields names them");
  }

  // The first answer settles how the output is read, and gives the `words` of its numbers.
  Columns<double> fields_of(const std::filesystem::path& path, const Request<double>& request,
                            std::vector<std::string>* words) {
    SolutionStudy study = study_;
    study.grids = {request.shape};
    const PlacedFile placed =
        place_files({read_file(path, request, words != nullptr)}, study, warn).files.front();
    const SolutionFile& file = placed.file;
    if (file.mesh) throw InputError("the program's output must be on a uniform Cartesian grid");
    for (const std::string& note : words != nullptr ? file.notes : std::vector<std::string>{})
      inform("its output: " + note);
    if (placed.on_nodes)
      throw InputError("the program's output must have a value for each cell, and not for each node");
    const std::vector<MatchedField> matched = fields_in(file);
    Columns<double> fields;
    std::vector<std::string> names;
    for (const MatchedField& one : matched) {
      const Column& column = file.fields[one.field];
      fields.push_back(column.values);
      names.push_back(one.label +
                      (column.name.empty() || column.name == one.label ? "" : " (" + column.name + ")"));
      for (std::size_t n = 0; words != nullptr && n < column.values.size(); ++n)
        words->push_back(column.digits.empty() ? to_text(column.values[n]) : column.digits[n]);
    }
    if (words != nullptr)
      std::tie(reading_, read_as_primitive_) = std::pair(joined(names), !matched[0].conserved);
    for (std::size_t n = 0; !matched[0].conserved && n < request.shape.count(); ++n) {
      std::vector<double> cell;
      for (const std::vector<double>& field : fields) cell.push_back(field[n]);
      components_->to_conserved(cell);
      for (std::size_t c = 0; c < cell.size(); ++c) fields[c][n] = cell[c];
    }
    return fields;
  }

  Columns<double> run(const Request<double>& request, std::vector<std::string>* words = nullptr) {
    return patience_.timed(request, [&](double seconds) {
      Columns<double> fields;
      try {
        program_.run(
            shape_text(request.shape) + " cells", places_for(request), seconds,
            [&](const std::filesystem::path& path) { fields = fields_of(path, request, words); },
            traits_.given == GivenData::any ? input_text(request) : "");
      } catch (const RunFailure& failure) {
        if (failure.refusal) throw CaseDeclined(*failure.refusal);
        if (!request.may_stop) throw;
        throw SolverStopped("program " + (failure.timed_out ? "did not end within the time limit of " +
                                                                  brief(patience_.timeout()) + " s"
                                                            : failure.cause));
      } catch (const InputError& error) {
        if (!request.may_stop) throw;
        throw SolverStopped(std::string("program's output does not fit: ") + error.what());
      }
      return fields;
    });
  }

  Options options_;
  ProgramRun program_;
  SolutionStudy study_;
  LawSpec law_;
  std::shared_ptr<const Law<double>> components_;
  std::optional<double> found_length_;
  std::string domain_source_ = "that of --domain";
  std::string reading_;
  bool read_as_primitive_ = false;
};

}  // namespace

GivenData data_given_to(const Options& options) {
  for (const Declaration& of_steps : std::initializer_list<Declaration>{
           setting::solver, setting::protocol, setting::step_multiple, setting::dt_power, setting::bed,
           setting::relaxing, setting::source, setting::given, setting::sides, setting::dry_cells,
           setting::square_cells, setting::cfl, setting::dx}) {
    if (options.has(of_steps))
      throw InputError(of_steps.flag() +
                       " does not go with --run, whose program has its own steps and its own domain");
  }
  return ProgramRun(options.text(setting::run)).has("{input}") ? GivenData::any : GivenData::tubes;
}

void require_places(const Options& options, const SolverTask& task) {
  const ProgramRun program(options.text(setting::run));
  const auto require = [&](bool there, const std::string& place, const std::string& purpose) {
    if (!there) throw InputError("--run needs " + place + " in its command, " + purpose);
  };
  require(program.has("{t_end}"), "{t_end}", "where the time at which the run ends goes");
  for (const char* other : {"{steps}", "{epsilon}"}) {
    if (program.has(other))
      throw InputError(std::string(other) + " is for converge; check gives the end of a run, as {t_end}");
  }
  if (task.traits.boundaries.size() > 1)
    require(program.has("{boundary}"), "{boundary}", "since --boundary lists several kinds");
  const bool any_data = program.has("{input}");
  for (const char* of_a_tube : {"{left", "{right", "{axis"}) {
    if (any_data && program.has(of_a_tube))
      throw InputError("--run takes {input} or the states of a tube, and not both");
  }
  if (any_data) return;
  for (std::size_t axis = 0; axis < task.law.dimensions; ++axis) {
    const std::string count = std::string("{n") + "xyz"[axis] + '}';
    require(program.has("{cells}") || program.has(count), "{cells} or " + count,
            "where the number of cells goes");
  }
  if (task.law.dimensions > 1)
    require(program.has("{axis}") || program.has("{axis_name}"), "{axis}", "where the axis of the tube goes");
  for (const std::string side : {"{left", "{right"}) {
    for (const std::vector<std::string>& names : names_of_variables(task.law)) {
      const auto place = [&](const std::string& name) { return joined({side, name}, "_") + '}'; };
      require(
          program.has(side + '}') ||
              std::ranges::any_of(names, [&](const std::string& name) { return program.has(place(name)); }),
          place(names.front()), "or {input} for a file of initial data");
    }
  }
}

std::shared_ptr<UserProgram> program_solver(const Options& options) {
  return std::make_shared<ProgramSolver>(options);
}

}  // namespace relaxcheck::detail
