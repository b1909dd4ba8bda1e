#include "solver/detail/text/names.hpp"
#include "solver/tests/support.hpp"

namespace relaxcheck::detail {
namespace {

TEST(Numbers, EverySpellingIsReadExactly) {
  for (const char* text : {"0.125", "1/8", "125e-3", "1.25D-01", "+.125", " 0.5 / 4 ", "010/080"}) {
    EXPECT_EQ(parse_number(text, "x"), ratio(1, 8)) << text;
  }
  EXPECT_EQ(parse_number("−7/8", "x"), ratio(-7, 8));
}

TEST(Numbers, MalformedOnesAreRefused) {
  for (const char* text :
       {"", "nan", "inf", "1/0", "1..2", "1e", "e5", "0x10", "1e99999", "1//2", "1-", "."}) {
    EXPECT_THAT([&] { parse_number(text, "--dt"); }, fails_with("--dt")) << text;
  }
  EXPECT_THAT([] { from_exact<double>(parse_number("1e400", "x")); }, fails_with("too large for double"));
}

TEST(Numbers, NoDoubleLeaksIntoHighPrecision) {
  EXPECT_EQ(to_text(from_exact<High>(parse_number("0.1", "dt"))), "0.1");
  EXPECT_EQ(from_exact<High>(parse_number("1.4", "gamma")), High(7) / 5);
}

TEST(Numbers, DoublesAreRoundedToNearest) {
  for (const char* text : {"0.1", "1e-300", "0.30000000000000004", "123456789.123456789e200"}) {
    EXPECT_EQ(to_double(parse_number(text, "x")), std::strtod(text, nullptr)) << text;
  }
}

TEST(Numbers, AnIrrationalSpeedIsRefusedInFractionsOnly) {
  EXPECT_EQ(speed_from_square<Exact>(ratio(9, 4)), ratio(3, 2));
  EXPECT_EQ(speed_from_square<double>(2), std::sqrt(2.0));
  EXPECT_THAT([] { speed_from_square<Exact>(2); }, fails_with("irrational"));
}

TEST(Names, AMisspeltOneGetsTheNearest) {
  EXPECT_THAT([] { parse_limiter("vanleer"); }, fails_with("are: van-leer"));
  EXPECT_THAT([] { parse_flux("burger"); }, fails_with("are: burgers"));
  EXPECT_THAT([] { parse_time_scheme("jin-rk"); }, fails_with("are: jin-rk2"));
}

TEST(Names, ListsSplitOutsideParentheses) {
  EXPECT_THAT(split_list("mc, max(0,min(1,r))"), testing::ElementsAre("mc", "max(0,min(1,r))"));
}

}  // namespace
}  // namespace relaxcheck::detail
