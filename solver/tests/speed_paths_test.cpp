// Vector instructions and threads must change nothing but the time taken.
#include <atomic>
#include <cstdlib>
#include <random>

#include "solver/detail/numbers/quick_high.hpp"
#include "solver/detail/vector/dispatch.hpp"
#include "solver/tests/support.hpp"

namespace {
std::atomic<std::size_t> allocations = 0;
}

void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace relaxcheck::detail {
namespace {

std::vector<Domain<double>> domains() {
  std::vector<Domain<double>> all{gas_grid({1, {1237, 1, 1}}), gas_grid({2, {531, 7, 1}}),
                                  gas_grid({3, {11, 5, 3}}),   gas_grid({3, {19, 37, 4}}),
                                  gas_grid({2, {4101, 3, 1}}), gas_grid({2, {13, 9, 1}})};
  bend(all.back().grid, CurvedMethod::two, 0.2);
  all.back().boundaries[0] = {Boundary<double>{BoundaryKind::reflecting, {}},
                              Boundary<double>::fixed({1, 0, 0, 2})};
  all.push_back(line_domain<double>({{"flux", "buckley-leverett"}}, 700, 0.125));
  return all;
}

const std::vector<Options> varied_methods{
    {{"limiter", "van-leer"}},
    {{"limiter", "superbee"}, {"time", "euler"}},
    {{"limiter", "none"}},
    {{"limiter", "weno5"}, {"time", "rk3"}},
    {{"limiter", "mc"}, {"speed", "local"}},
    {{"limiter", "weno5"}, {"time", "rk3"}, {"speed", "local"}, {"epsilon", "1e-4"}},
    {{"limiter", "mc"}, {"scheme", "central"}, {"epsilon", "1e-4"}},
    {{"limiter", "max(0,min(r,3/2))"}, {"time", "euler"}, {"epsilon", "1"}}};

Stepper<double> started(const Domain<double>& domain, const Options& options, const Kernels<double>& kernels,
                        std::size_t threads) {
  Stepper<double> stepper(domain, method_from(options), kernels, threads);
  stepper.set_state(wavy_gas(domain));
  stepper.configure(equal_speeds(3.0), 1.0 / 256);
  for (int n = 0; n < 3; ++n) stepper.step();
  return stepper;
}

void expect_same_bits(const Domain<double>& domain, const Options& options) {
  const Stepper<double> baseline = started(domain, options, *instruction_sets().front().kernels, 1);
  for (const InstructionSet& set : instruction_sets()) {
    for (const std::size_t threads : {1U, 2U, 7U}) {
      const Stepper<double> fast = started(domain, options, *set.kernels, threads);
      for (std::size_t c = 0; c < domain.components(); ++c)
        ASSERT_EQ(fast.u(c), baseline.u(c)) << set.name << ", " << threads << " threads";
    }
  }
}

TEST(SpeedPaths, EveryInstructionSetAndThreadCountGivesTheSameBits) {
  for (const Domain<double>& domain : domains()) {
    for (const Options& options : varied_methods) expect_same_bits(domain, options);
    if (domain.grid.curved()) continue;
    expect_same_bits(domain, {{"limiter", "koren"}, {"time", "hancock"}});
    if (domain.components() == 1) continue;
    expect_same_bits(domain, {{"scheme", "suliciu"}, {"limiter", "van-leer"}, {"time", "hancock"}});
    expect_same_bits(domain, {{"scheme", "suliciu"}, {"limiter", "koren"}});
  }
}

TEST(SpeedPaths, UniformPartsOfALineAreSkippedWithNoChange) {
  const Domain<double> domain = gas_grid({1, {2048, 1, 1}});
  const auto stepped = [&](const InstructionSet& set, const Columns<double>& start) {
    Stepper<double> stepper(domain, method_from({{"limiter", "van-leer"}}), *set.kernels, 1);
    stepper.configure(equal_speeds(4.0), domain.grid.width[0] / 16);
    stepper.set_state(start);
    const bool physical = stepper.step_if_physical(0) && stepper.step_if_physical(0);
    return physical ? Columns<double>{stepper.u(0), stepper.u(1), stepper.u(2)} : Columns<double>{};
  };
  const Columns<double> flow{std::vector(2048, 1.1), std::vector(2048, 0.3), std::vector(2048, 2.7)};
  for (const InstructionSet& set : instruction_sets()) {
    // About the seam between two strips.
    for (std::size_t cell = 1012; cell < 1036; ++cell) {
      Columns<double> start = flow;
      start[cell % 3][cell] *= 1.5;
      const Columns<double> expected = stepped(instruction_sets().front(), start);
      ASSERT_NE(expected, Columns<double>{});
      EXPECT_EQ(stepped(set, start), expected) << set.name << ", cell " << cell;
    }
    EXPECT_EQ(stepped(set, {flow[0], flow[1], std::vector(2048, 0.01)}), Columns<double>{})
        << "negative pressure";
  }
}

TEST(SpeedPaths, RepeatedRowsOfABoxAreSkippedWithNoChange) {
  const Domain<double> domain = gas_grid({3, {9, 37, 12}});
  const Shape& shape = domain.grid.shape;
  const Columns<double> wavy = wavy_gas(domain);
  const auto stepped = [&](const InstructionSet& set, const Columns<double>& start, std::size_t threads) {
    Stepper<double> stepper(domain, method_from({{"limiter", "van-leer"}}), *set.kernels, threads);
    stepper.configure(equal_speeds(3.0), 1.0 / 256);
    stepper.set_state(start);
    Columns<double> result;
    const bool physical = stepper.step_if_physical(0);
    for (std::size_t c = 0; physical && c < start.size(); ++c) result.push_back(stepper.u(c));
    return result;
  };
  // The data vary along the axes that have a bit in `varying`, and in one cell.
  for (std::size_t checker = 0; checker < 80; ++checker) {
    const std::size_t varying = checker % 8;
    Columns<double> start = wavy;
    for (std::size_t n = 0; n < shape.count(); ++n) {
      std::size_t source = 0;
      for (std::size_t axis = 0; axis < 3; ++axis)
        source += (varying >> axis) % 2 * shape.index_of(n)[axis] * shape.stride(axis);
      for (std::size_t c = 0; c < start.size(); ++c) start[c][n] = wavy[c][source];
    }
    const std::size_t cell = checker * 997 % shape.count();
    start[checker % 5][cell] += 1.0 / 64;
    const Columns<double> expected = stepped(instruction_sets().front(), start, 1);
    ASSERT_NE(expected, Columns<double>{});
    for (const InstructionSet& set : instruction_sets())
      ASSERT_EQ(stepped(set, start, 1 + checker % 3), expected) << set.name << ", trial " << checker;
    start.back()[cell] = -1;
    EXPECT_EQ(stepped(instruction_sets().back(), start, 1), Columns<double>{}) << "negative pressure";
  }
}

TEST(SpeedPaths, TheQuickLookAtTheStatesNeverMissesADefect) {
  const Domain<double> domain = gas_grid({3, {19, 3, 3}});
  const auto looks_physical = [&](const Columns<double>& state) {
    Rows<const double> row{};
    for (std::size_t c = 0; c < state.size(); ++c) row[c] = state[c].data();
    return domain.law->surely_physical(row, 19);
  };
  EXPECT_EQ(looks_physical(wavy_gas(domain)), chosen_instruction_set().packs != nullptr);
  for (std::size_t place = 0; place < 19 * 5; ++place) {
    for (const double wrong : {HUGE_VAL, -HUGE_VAL, std::nan(""), -1000.0}) {
      Columns<double> state = wavy_gas(domain);
      state[place % 5][place / 5] = wrong;
      EXPECT_FALSE(looks_physical(state)) << wrong << " at " << place;
    }
  }
}

TEST(SpeedPaths, TheQuickLookAtTheWavesNeverMissesOne) {
  const Domain<double> domain = gas_grid({3, {37, 4, 4}});
  const Stepper<double> stepper = started(domain, {}, standard_kernels<double>(), 1);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t count = 1; count <= 37; ++count) {
      const Rows<const double> row = stepper.row(1, 2);
      const double fastest = domain.law->fastest_wave(axis, row, count);
      for (const double share : {0.0, 0.01, 0.5, 0.999, 1.0})
        EXPECT_FALSE(domain.law->surely_slower(axis, row, count, share * fastest));
    }
  }
}

bool same_number(const QuickHigh& quick, const High& plain) {
  High stored;
  quick.store(stored);
  return isnan(plain) ? isnan(stored) : stored == plain && signbit(stored) == signbit(plain);
}

// Long runs of ones and zeros make the ties, carries and cancellations that evenly random bits never do.
TEST(SpeedPaths, QuickHighTakesNegativeNumbersAndGivesWayToMpfr) {
  EXPECT_TRUE(same_number(QuickHigh(-20) / QuickHigh(3), High(-20) / 3));
  {
    const MpfrAlone confirming;
    EXPECT_TRUE(MpfrAlone::is_wanted() && same_number(QuickHigh(-20) / QuickHigh(3), High(-20) / 3));
  }
  EXPECT_FALSE(MpfrAlone::is_wanted());
}

TEST(SpeedPaths, QuickHighRoundsAsMpfrDoes) {
  std::mt19937_64 random(1);
  const auto runs_of_bits = [&] {
    High value = 0;
    const std::uint64_t longest = 1 + random() % 120;
    for (int place = 0, sign = 1; place <= std::numeric_limits<High>::digits; sign = -sign) {
      value += ldexp(High(sign), -place);
      place += static_cast<int>(1 + random() % longest);
    }
    return ldexp(random() % 2 == 0 ? value : High(-value), static_cast<int>(random() % (1 + random() % 200)));
  };
  std::vector<High> values(700);
  std::ranges::generate(values, runs_of_bits);
  for (std::size_t n = 0; n < 300; ++n) values.push_back(values[n] * (1 + ldexp(values[n + 1], -190)));
  for (const High& a : values) {
    for (const High& b : values) {
      const QuickHigh x(a);
      const QuickHigh y(b);
      ASSERT_TRUE(same_number(x + y, a + b) && same_number(x - y, a - b) && same_number(x * y, a * b) &&
                  same_number(x / y, a / b))
          << to_exact(a) << ", " << to_exact(b);
    }
  }
}

TEST(SpeedPaths, TheTimeLoopAllocatesNothing) {
  for (const Domain<double>& domain : domains()) {
    for (const Options& options : varied_methods) {
      if (domain.components() == 1 && options.has(setting::speed))
        continue;  // that takes interval arithmetic
      Stepper<double> stepper = started(domain, options, standard_kernels<double>(), 2);
      const std::size_t before = allocations;
      stepper.configure(equal_speeds(4.0), 1.0 / 512);
      const bool stepped = stepper.step_if_physical(0);
      EXPECT_EQ(allocations, before);
      EXPECT_TRUE(stepped);
    }
  }
}

}  // namespace
}  // namespace relaxcheck::detail
