#include "reports/json.hpp"

#include <fmt/format.h>

#include "reports/files.hpp"
#include "reports/json_mapping.hpp"

namespace relaxcheck::detail {
namespace {

constexpr int deepest_json = 32;

std::string compact(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

// Indented, but with a list of plain values on one line.
void print_json(const Json& json, std::size_t depth, std::string& out) {
  const auto plain = [](const Json& item) { return item.is_primitive(); };
  if (json.is_primitive() || json.empty() ||
      (json.is_array() && std::all_of(json.begin(), json.end(), plain))) {
    out += compact(json);
    return;
  }
  out += json.is_array() ? '[' : '{';
  for (auto item = json.begin(); item != json.end(); ++item) {
    out += (item == json.begin() ? "\n" : ",\n") + std::string(2 * depth + 2, ' ');
    if (json.is_object()) out += json_string(item.key()) + ": ";
    print_json(*item, depth + 1, out);
  }
  out += '\n' + std::string(2 * depth, ' ') + (json.is_array() ? ']' : '}');
}

std::string versioned_text(const Json& body) {
  Json document{{"schema_version", schema_version}};
  document.update(body);
  std::string text;
  print_json(document, 0, text);
  return text + '\n';
}

void add_orders_by_epsilon(Json& json, const Convergence& convergence) {
  const auto fields = convergence.by_field();
  json["by_epsilon"] = Json::array();
  for (std::size_t n = 0; n < fields.front().size(); ++n) {
    Json by_field = Json::object();
    for (const std::span<const ConvergenceSeries> field : fields) {
      ErrorEntry finest = field[n].finest();
      by_field[field[n].field] = {{"error", encode(finest.error)}, {"order", encode(finest.order)}};
    }
    if (const std::optional<double>& epsilon = fields.front()[n].epsilon) {
      Json& entry = json["by_epsilon"].emplace_back(Json{{"epsilon", *epsilon}});
      entry.update(by_field.front());
      entry["fields"] = by_field;
    } else {
      json["uniform_order"] = by_field.front()["order"];
      json["uniform"] = by_field;
    }
  }
}

// The keys that scripts read repeat the first series in a flat form.
void add_flat_rows(Json& json, const Convergence& convergence) {
  if (!convergence.functionals.empty()) {
    json["rows"] = Json(json["functionals"][0]["rows"]);
    for (const char* key : {"convergence", "apparent_order", "extrapolated", "gci_relative"})
      json[key] = Json(json["rows"].back()[key]);
    return;
  }
  for (std::size_t s = 0; s < convergence.series.size(); ++s) {
    const std::vector<std::string>& norms = convergence.series[s].norms;
    for (Json& row : json["series"][s]["rows"]) {
      row[convergence.parameter] = Json(row["step"]);
      for (const std::string norm : {"l1", "l2", "linf"}) {
        const auto column =
            static_cast<std::size_t>(std::find(norms.begin(), norms.end(), norm) - norms.begin());
        const Json entry = column < norms.size() ? row["errors"][column] : Json{{"error", {}}, {"order", {}}};
        row[norm] = entry["error"];
        row[norm + "_order"] = entry["order"];
      }
    }
  }
  json["rows"] = Json(json["series"][0]["rows"]);
  if (convergence.is_over_epsilon()) add_orders_by_epsilon(json, convergence);
}

void require_consistent(const Report& report) {
  const std::array kinds{"verify",   "check",     "prove",     "replay", "sharpness",
                         "converge", "threshold", "reproduce", "analyze"};
  require_type(std::find(kinds.begin(), kinds.end(), report.kind) != kinds.end(), ".kind",
               "a command's name");
  bool all_pass = report.complete && report.error.empty();
  for (const Result& result : report.results) all_pass = all_pass && result.pass;
  for (const Experiment& experiment : report.experiments) all_pass = all_pass && experiment.pass;
  if (report.convergence) {
    const std::vector<ConvergenceSeries>& all = report.convergence->series;
    require_type(all.empty() != report.convergence->functionals.empty(), ".series",
                 "a list with an entry, unless there are functionals");
    for (const Functional& functional : report.convergence->functionals)
      require_type(!functional.rows.empty(), ".functionals", "tables with a row");
    for (const auto& [label, check] : report.convergence->checks()) all_pass = all_pass && check.pass;
    for (const ConvergenceSeries& series : all) {
      bool rectangular = series.least_squares_orders.size() == series.norms.size() && !series.norms.empty();
      for (const ConvergenceRow& row : series.rows)
        rectangular = rectangular && row.errors.size() == series.norms.size();
      require_type(rectangular, ".series", "tables with an entry for each row and norm");
    }
    if (report.convergence->is_over_epsilon()) {
      const auto fields = report.convergence->by_field();
      const auto has_errors_like_the_first = [&](const ConvergenceSeries& series) {
        const auto has_error = [](const ConvergenceRow& row) { return row.errors[0].error.has_value(); };
        return std::ranges::equal(series.rows, all.front().rows, {}, has_error, has_error);
      };
      require_type(!fields.empty() && std::ranges::all_of(all, has_errors_like_the_first) &&
                       std::ranges::all_of(
                           fields, [&](auto field) { return field.size() * fields.size() == all.size(); }),
                   ".series", "the same levels and values of epsilon for each field");
    }
  } else if (report.analysis) {
    for (const OrderCheck& check : report.analysis->checks) all_pass = all_pass && check.pass;
  } else if (!report.threshold && !report.shard && report.error.empty()) {
    require_type(!report.results.empty() || !report.experiments.empty(), ".results", "a list with an entry");
  }
  require_type(all_pass || !report.pass, ".pass", "false, since a result failed or the run is incomplete");
}

// Calls `read(json)` on the file's object, once its version has been checked.
template <class Read>
auto read_stored(const std::string& text, const std::filesystem::path& path, Read read,
                 const char* kind = "report") {
  try {
    const Json json = Json::parse(text, [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
      if (depth > deepest_json)
        throw std::domain_error(fmt::format("it nests deeper than {} levels", deepest_json));
      return true;
    });
    require_type(json.is_object() && json.contains("schema_version"), ".schema_version", "present");
    std::size_t version = 0;
    decode(json["schema_version"], version, ".schema_version");
    if (version > schema_version) {
      throw FileError(
          fmt::format("{} has format version {}, which is newer than the version {} that this "
                      "relaxcheck reads; upgrade relaxcheck",
                      path.string(), version, schema_version));
    }
    require_type(version >= 1, ".schema_version", "at least 1");
    return read(json);
  } catch (const Json::exception& error) {
    throw FileError(
        fmt::format("{} is damaged, or not JSON: {:.200}", path.string(), printable(error.what())));
  } catch (const std::domain_error& error) {
    throw FileError(
        fmt::format("{} is damaged, or not a relaxcheck {}: {}", path.string(), kind, error.what()));
  }
}

Report decode_report(const Json& json) {
  Report report;
  decode(json, report, "");
  require_consistent(report);
  return report;
}

}  // namespace

std::string json_string(const std::string& text) { return compact(Json(text)); }

std::string to_json_text(const Report& report) {
  Report copy = report;
  Json json = encode(copy);
  if (report.convergence) add_flat_rows(json, *report.convergence);
  if (report.kind == "prove" && report.results.size() == 1) {
    for (const char* key : {"verdict", "counterexample"}) json[key] = Json(json["results"][0][key]);
  }
  return versioned_text(json);
}

std::string to_json_text(const Counterexample& counterexample) {
  Counterexample copy = counterexample;
  Json json{{"kind", "counterexample"}};
  json.update(encode(copy));
  return versioned_text(json);
}

std::string to_json_text(const AnswerRecord& record) {
  AnswerRecord copy = record;
  Json json{{"kind", "answers"}};
  json.update(encode(copy));
  return versioned_text(json);
}

AnswerRecord read_answer_record(const std::filesystem::path& path) {
  return read_stored(
      read_text(path), path,
      [](const Json& json) {
        require_type(json.contains("kind") && json["kind"] == "answers", ".kind",
                     "answers, as --record writes it");
        AnswerRecord record;
        decode(json, record, "");
        require_type(!record.requests.empty(), ".requests", "a list with an entry");
        return record;
      },
      "record of answers");
}

std::string catalogue_json(const std::vector<Result>& claims) {
  Json list = Json::array();
  for (Result claim : claims) {
    Json entry{{"id", claim.id}, {"expected", encode(claim.expected)}, {"precisions", claim.precision}};
    entry.update(encode(claim.text));
    list.push_back(entry);
  }
  return versioned_text({{"kind", "list"}, {"claims", list}});
}

Report report_from_text(const std::string& text, const std::filesystem::path& path) {
  return read_stored(text, path, decode_report);
}

Report read_report(const std::filesystem::path& path) { return report_from_text(read_text(path), path); }

std::vector<Counterexample> read_counterexamples(const std::filesystem::path& path) {
  return read_stored(read_text(path), path, [](const Json& json) {
    if (json.value("kind", "counterexample") != "counterexample")
      return counterexamples_of(decode_report(json));
    std::vector<Counterexample> one(1);
    decode(json, one.front(), "");
    return one;
  });
}

std::vector<Counterexample> counterexamples_of(const Report& report) {
  std::vector<Counterexample> all;
  for (const Result& result : report.results) {
    if (result.counterexample) all.push_back(*result.counterexample);
  }
  if (report.threshold && report.threshold->counterexample) all.push_back(*report.threshold->counterexample);
  return all;
}

}  // namespace relaxcheck::detail
