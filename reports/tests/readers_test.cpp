#include <gmock/gmock.h>
#include <unistd.h>

#include "reports/files.hpp"
#include "reports/readers/tables/convergence_file.hpp"
#include "reports/readers/value_file.hpp"

namespace relaxcheck::detail {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Files : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  std::filesystem::path saved(const std::string& bytes) const {
    write_file(folder / "table.txt", bytes);
    return folder / "table.txt";
  }

  /// N and the errors of each row, as doubles.
  std::vector<double> errors_in(const std::string& bytes) const {
    std::vector<double> numbers;
    const TableReading reading = read_convergence_table(read_text(saved(bytes)), "table.txt", {});
    for (const ReadSeries::Row& row : reading.series.at(0).rows) {
      numbers.push_back(std::stod(row.cells));
      for (std::string error : row.values) {
        std::replace(error.begin(), error.end(), 'D', 'e');
        numbers.push_back(std::stod(error));
      }
    }
    return numbers;
  }

  const std::filesystem::path folder = testing::TempDir() + "relaxcheck-" + std::to_string(getpid());
};

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

TEST_F(Files, ErrorTablesAreReadAsPeopleSaveThem) {
  const std::string clean = "N,L1,Linf\n640,0.004,0.5\n1280,0.001,0.25\n";
  const std::vector<std::string> forms{
      clean,
      "Linf,N,L1\n0.5,640,0.004\n0.25,1280,0.001\n",
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + utf16(clean, false),
      utf16(clean, true),
      "n;l1;LINF\r\n640;0,004;0,5\r\n1.280;0,001;0,25\r\n;;\r\n",
      "sep=;\nN;L1;Linf\n640;4,0E-03;5,0E-01\n1280;1,0E-03;2,5E-01",
      "N\tL1 error\tL\xE2\x88\x9E\r640\t0.004\t0.5\r1,280\t0.001\t0.25\r",
      "2 runs, CFL 0.4\n\n# N  L1  Linf\n  640 4.0D-03 5.0D-01\n# finer\n 1280 1.0D-03 2.5-001 ! last\n",
      "N L1 error order Linf error order\n640 0.004 0.5\n1280 0.001 2.0 0.25 1.0\n",
      "\"N\",\"L1\",\"Linf\"\n\"640\",\"0,004\",\"0,5\"\n\"1280\",\"0,001\",\"0,25\"\n",
      "| N | L1 | EOC | Linf |\n|---|---|---|---|\n| 640 | 0.004 | - | 0.5 |\n| 1280 | 0.001 | 2 | 0.25 |\n",
      "R\xE9sultats\nscheme, N, L1, Linf\nmine, 640, 0.004, 0.5\nmine, 1280, 0.001, 0.25\nSource: mine\n"};
  for (const std::string& form : forms) {
    EXPECT_THAT(errors_in(form), ElementsAre(640, 0.004, 0.5, 1280, 0.001, 0.25)) << form;
    EXPECT_THAT(read_convergence_table(read_text(saved(form)), "table.txt", {}).series[0].names,
                ElementsAre("l1", "linf"))
        << form;
  }
}

TEST_F(Files, AnAmbiguousOrDamagedTableNamesItsLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"N,L1\n10,0,5\n20,0,25\n", "line 2: the row has 3 cell(s)"},
      {"N;L1\n10;0,5\n20;0.25\n", "line 2: '0,5' has a decimal comma, but line 3"},
      {"N;L1\n10;4,000\n20;1,000\n", "line 2: '4,000' is ambiguous"},
      {"N,L1\n10,0.5\n20,NaN\n", "line 3: 'NaN' is not a finite number"},
      {"N,L1\n10,0.5\n2O,0.25\n40,0.1\n", "line 3"},
      {"N,L1\n1O,0.5\n20,0.25\n40,0.1\n", "line 2"},
      {"N,L1\n10,0.5\noops\n40,0.1\n", "line 3: 'oops' is not a row of numbers"},
      {"N,L1\n10,0.5\n20,0.25\n40,crashed\n", "line 4: 'crashed' is not a finite number"},
      {"N,L1,L2\n10,0.5,0.5\n20,0.25\n40,0.1,0.1\n", "line 3"},
      {"N L1 L2\n10 0.5 0.5\n20 0.25 0.25\n40 failed\n", "line 4"},
      {"scheme,N,L1\nmine,n/a,0.5\nmine,20,0.25\nmine,40,0.1\n", "line 2"},
      {"scheme,N,L1\nmine,10,0.5\nmine,20,0.25\nmine,40,\n", "line 4"},
      {"N,seconds\n10,0.5\n20,2\n", "line 1: no column of errors was found among 'N, seconds'"},
      {"", "no rows of numbers"},
      {std::string("PK\3\4\0\0", 6), "not a text file"}};
  for (const auto& broken : cases) {
    EXPECT_THAT([&] { errors_in(broken.first); }, testing::ThrowsMessage<FileError>(HasSubstr(broken.second)))
        << broken.first;
  }
}

TEST_F(Files, CellValuesComeAsAColumnARowOrBesideX) {
  for (const char* form : {"0.5\n1\n-2.25\n", "0.5, 1, -2.25", "u\n0,5\n1\n-2,25\n", "0,5\n1\n-2,25\n",
                           "X;U\n0;0,5\n1;1\n2;-2,25\n"}) {
    EXPECT_THAT(read_value_file(saved(form), {"u"}).fields[0], ElementsAre("0.5", "1", "-2.25")) << form;
  }
  EXPECT_THAT([&] { read_value_file(saved("0,5\n1,5\n2,5\n"), {"u"}); },
              testing::ThrowsMessage<FileError>(HasSubstr("line 1: '0,5' may be two")));
  for (const char* broken : {"1\nnan\n2\n", "1\n2\n3x\n", "1x\n2\n3\n4\n", "x,u\nn/a,1\n2,2\n3,3\n4,4\n",
                             "u\nabout 1\n2\n3\n4\n", "1\n2\n3\ninf\n"}) {
    EXPECT_THROW(read_value_file(saved(broken), {"u"}), FileError) << broken;
  }
}

TEST_F(Files, AreWrittenWholeOrNotAtAll) {
  const std::filesystem::path path = saved("before");
  const auto half_written = [](std::ostream& out) {
    out << "after";
    throw std::runtime_error("stopped");
  };
  EXPECT_THROW(write_file(path, half_written), std::runtime_error);
  EXPECT_EQ(read_text(path), "before");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
  EXPECT_THAT([&] { read_text(path, 3); },
              testing::ThrowsMessage<FileError>(HasSubstr("larger than the limit")));
}

}  // namespace
}  // namespace relaxcheck::detail
