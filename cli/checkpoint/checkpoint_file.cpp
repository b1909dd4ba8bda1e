#include "cli/checkpoint/checkpoint_file.hpp"

#include <bit>
#include <boost/crc.hpp>
#include <cstring>
#include <fstream>

#include "cli/ranks/shared_output.hpp"
#include "reports/files.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::string_view checkpoint_title = "relaxcheck checkpoint, format ";
constexpr std::string_view checkpoint_version = "1";
constexpr std::string_view header_end = "header checksum = ";
constexpr std::string_view setting_prefix = "run: ";
constexpr std::size_t longest_header = std::size_t{16} << 20U;

std::uint64_t crc_of(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

// A value that is long, or no single line, stands as its checksum.
NamedTexts stored_settings(const RunIdentity& run) {
  constexpr std::size_t longest = 200;
  NamedTexts entries{{"byte order", std::endian::native == std::endian::little ? "little" : "big"}};
  for (const auto& [name, value] : run.settings)
    entries[name] = value.size() <= longest && value.find('\n') == std::string::npos
                        ? value
                        : "a text with the checksum " + std::to_string(crc_of(value));
  return entries;
}

// The sum over all ranks of one number from each slab.
std::uint64_t summed(const Slab& slab, std::uint64_t own) {
  std::uint64_t sum = 0;
  for (const std::string& part :
       from_each(slab.communicator, std::to_string(slab.repeats_another() ? 0 : own)))
    sum += std::stoull(part);
  return sum;
}

// Each value's CRC, times an odd number for its place. As a sum it can be taken in parts.
std::uint64_t checksum_of(const RunIdentity& run, const std::vector<std::string>& columns) {
  std::uint64_t sum = 0;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    std::uint64_t place = c * run.cells + run.own_cells.begin;
    for (std::string_view rest = columns[c]; !rest.empty(); ++place) {
      const std::size_t size = run.in_double ? sizeof(double) : rest.find('\n') + 1;
      sum += (2 * place + 1) * crc_of(rest.substr(0, size));
      rest.remove_prefix(size);
    }
  }
  return summed(run.slab, sum);
}

class CheckpointReader {
 public:
  CheckpointReader(const std::filesystem::path& path, const RunIdentity& run) : path_(path), run_(run) {
    std::error_code error;
    size_ = std::filesystem::file_size(path, error);
    if (error) refuse_checkpoint(path, error.message());
    file_.open(path, std::ios::binary);
    if (!file_) refuse_checkpoint(path, std::strerror(errno));
  }

  Checkpoint read() {
    Checkpoint checkpoint{read_header()};
    require_same_run(checkpoint.place);
    if (checkpoint.place["bytes"] != std::to_string(size_ - body_))
      refuse_checkpoint(path_, "it is damaged: it is cut short, or has grown");
    for (std::size_t c = 0; c < run_.columns; ++c)
      checkpoint.columns.push_back(run_.in_double ? own_doubles(c) : own_lines());
    if (!file_ || checkpoint.place["checksum"] != std::to_string(checksum_of(run_, checkpoint.columns)))
      refuse_checkpoint(path_, "it is damaged: its values do not have their checksum");
    return checkpoint;
  }

 private:
  NamedTexts read_header() {
    std::string start(std::min<std::size_t>(size_, longest_header), '\0');
    file_.read(start.data(), static_cast<std::streamsize>(start.size()));
    if (!start.starts_with(checkpoint_title))
      refuse_checkpoint(path_, "it is no checkpoint of relaxcheck, or its start is damaged");
    const std::size_t first = start.find('\n') + 1;
    const std::string version =
        start.substr(checkpoint_title.size(), std::min<std::size_t>(first - 1 - checkpoint_title.size(), 9));
    if (first > 0 && version != checkpoint_version)
      refuse_checkpoint(path_, "it is in format " + in_quotes(version) + ", and this release reads format " +
                                   std::string(checkpoint_version));
    const std::string_view header =
        std::string_view(start).substr(0, start.find('\n' + std::string(header_end)) + 1);
    const std::string last_line = std::string(header_end) + std::to_string(crc_of(header)) + '\n';
    if (start.compare(header.size(), last_line.size(), last_line) != 0)
      refuse_checkpoint(path_, "it is damaged: its header does not have its checksum");
    body_ = header.size() + last_line.size();
    file_.seekg(static_cast<std::streamoff>(body_));
    NamedTexts entries;
    for (std::string_view rest = header.substr(first); !rest.empty();
         rest.remove_prefix(rest.find('\n') + 1)) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (const std::size_t equals = line.find(" = "); equals != std::string_view::npos)
        entries.emplace(line.substr(0, equals), line.substr(equals + 3));
    }
    return entries;
  }

  void require_same_run(const NamedTexts& entries) const {
    std::map<std::string, std::array<std::string, 2>> settings;
    for (const auto& [name, value] : entries) {
      if (name.starts_with(setting_prefix)) settings[name.substr(setting_prefix.size())][0] = value;
    }
    for (const auto& [name, value] : stored_settings(run_)) settings[name][1] = value;
    const auto shown = [](const std::string& value) { return value.empty() ? "not given" : value; };
    for (const auto& [name, values] : settings) {
      if (values[0] != values[1])
        refuse_checkpoint(path_, "it is of another run: its " + name + " is " + shown(values[0]) +
                                     ", and this run's is " + shown(values[1]));
    }
  }

  std::string own_doubles(std::size_t column) {
    std::string bytes((run_.own_cells.end - run_.own_cells.begin) * sizeof(double), '\0');
    file_.seekg(
        static_cast<std::streamoff>(body_ + (column * run_.cells + run_.own_cells.begin) * sizeof(double)));
    file_.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    return bytes;
  }

  std::string own_lines() {
    std::string own;
    std::string line;
    for (std::size_t cell = 0; cell < run_.cells && std::getline(file_, line); ++cell) {
      if (cell >= run_.own_cells.begin && cell < run_.own_cells.end) own += line + '\n';
    }
    if (file_.eof()) file_.setstate(std::ios::failbit);  // the last line has lost its end
    return own;
  }

  const std::filesystem::path& path_;
  const RunIdentity& run_;
  std::ifstream file_;
  std::size_t size_ = 0;
  std::size_t body_ = 0;
};

}  // namespace

bool is_checkpoint(const std::filesystem::path& path) {
  return start_of(path, checkpoint_title.size()) == checkpoint_title;
}

void refuse_checkpoint(const std::filesystem::path& path, const std::string& cause) {
  throw InputError("cannot restart from " + path.string() + ": " + cause);
}

void write_checkpoint(const std::filesystem::path& path, const RunIdentity& run,
                      const Checkpoint& checkpoint) {
  NamedTexts entries = checkpoint.place;
  for (const auto& [name, value] : stored_settings(run)) entries[std::string(setting_prefix) + name] = value;
  std::size_t own_bytes = 0;
  for (const std::string& column : checkpoint.columns) own_bytes += column.size();
  entries["bytes"] = std::to_string(summed(run.slab, own_bytes));
  entries["checksum"] = std::to_string(checksum_of(run, checkpoint.columns));
  std::string header = std::string(checkpoint_title) + std::string(checkpoint_version) + '\n';
  for (const auto& [name, value] : entries) header.append(name).append(" = ").append(value) += '\n';
  write_together(
      run.slab.communicator, path,
      [&](Sink& sink) {
        sink.once(header + std::string(header_end) + std::to_string(crc_of(header)) + '\n');
        for (const std::string& column : checkpoint.columns)
          sink.in_order(
              [&](std::ostream& out) { out << (run.slab.repeats_another() ? std::string_view() : column); });
      },
      true);
}

Checkpoint read_checkpoint(const std::filesystem::path& path, const RunIdentity& run) {
  return CheckpointReader(path, run).read();
}

}  // namespace relaxcheck::detail
