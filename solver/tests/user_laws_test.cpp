// What the solver finds in users' systems and numerical fluxes.
#include "solver/detail/laws/user_system.hpp"
#include "solver/detail/schemes/numerical_flux.hpp"
#include "solver/tests/support.hpp"

namespace relaxcheck::detail {
namespace {

TEST(UserSystem, HasTheWavesOfItsMatrix) {
  struct Known {
    std::string flux;
    double fastest;
    std::optional<std::complex<double>> complex_wave;
  };
  const std::vector<Known> systems{{"3*p;-5*q;w", 5, {}},
                                   {"3*p-4*q;4*p+3*q;w", 5, {{3, 4}}},
                                   {"p-q/128;p/128+q;2*w", 2, {{1, 1.0 / 128}}},
                                   // The same waves, in units that differ by 2^60.
                                   {"3*p-2^62*q;p/2^58+3*q;w", 5, {{3, 4}}},
                                   {"q/2^60;2^62*p;w", 2, {}},
                                   // Rounding splits the triple eigenvalue 1 of this one.
                                   {"q;w;p-3*q+3*w", 1, {}}};
  const std::array<double, 3> state{1, 2, 3};
  for (const Known& known : systems) {
    const auto law = make_law<double>(user_law({"p", "q", "w"}, {known.flux}));
    const double rounding = 32 * std::numeric_limits<double>::epsilon();
    const double allowed = &known == &systems.back() ? std::cbrt(3 * rounding) : known.fastest * rounding;
    const double fastest = law->fastest_wave(0, {state.data(), &state[1], &state[2]}, 1);
    const auto wave = law->complex_wave(0, state);
    EXPECT_TRUE(std::abs(fastest - known.fastest) <= allowed &&
                wave.has_value() == known.complex_wave.has_value() &&
                std::abs(wave.value_or(0) - known.complex_wave.value_or(0)) <= allowed)
        << "the waves of " + known.flux + " are wrong";
  }
}

TEST(NumericalFlux, IsClassified) {
  for (const std::string text :
       {"0", "f(ul)", "-c*ur", "ul/lambda", "0*ul+c", "0/ul+c", "c^2*lambda", "f(ul)^3/c^2", "abs(c-f(2*ur))",
        "max(c,0)", "min(0,f(ur))", "if(c<f(ul),c,0)", "if(ul<0,0,f(ur))", "c*ul^2*lambda*f(ur)"})
    EXPECT_TRUE(scales_with_speed(*parse_numerical_flux(text)))
        << text + " is not taken to scale with the speed";
  for (const std::string text :
       {"1", "ul", "lambda", "c+1", "c*c", "ul/c", "c^2", "f(c)", "max(c,ul)", "c-ul", "if(c<1,c,0)",
        "if(ul<ur,c,1)", "if(ul<ur,0,ul)", "sin(c)", "c*lambda"})
    EXPECT_TRUE(!scales_with_speed(*parse_numerical_flux(text)))
        << text + " is taken to scale with the speed";
  for (const std::string cell : {"ull", "ul", "ur", "urr"})
    EXPECT_TRUE(reach_of(*parse_numerical_flux(cell)) == cell.size() - 1)
        << "the reach of " + cell + " is wrong";
}

}  // namespace
}  // namespace relaxcheck::detail
