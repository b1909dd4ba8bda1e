// Settings that describe no run, and their neighbours that do.
#include <gmock/gmock.h>

#include <sstream>

#include "solver/detail/text/names.hpp"
#include "verification/run.hpp"
#include "verification/settings/problem_settings.hpp"

namespace relaxcheck::detail {
namespace {

/// Flags of `solve`, as words name=value, and a part of the message that must refuse them; empty if they must
/// run.
struct Borderline {
  std::string flags;
  std::string refusal;
};

std::string advection_of(std::size_t variables) {
  std::vector<std::string> names;
  for (std::size_t n = 0; n < variables; ++n) names.push_back("v" + std::to_string(n));
  return "steps=1 speed=2 variables=" + joined(names, ",") + " flux=" + joined(names, ";") +
         " values=" + joined(std::vector<std::string>(variables, "0,1,2"), ";");
}

std::vector<Borderline> of_user_laws() {
  const std::string pair = "values=0,1,2;1,1,1 steps=1";
  const std::string plane =
      "values=0,1,2,0,1,2,0,1,2;1,1,1,1,1,1,1,1,1 cells=3x3 steps=1 variables=p,q flux=q;p";
  const std::string step = "values=0,1,1,2 steps=1 time=euler numerical-flux=f(ul)";
  std::vector<Borderline> listed{
      {pair + " variables=p,q flux=q;p", ""},
      {pair + " variables=p_1,Q2 flux=Q2;p_1", ""},
      {pair + " variables=p,q", "needs a --flux"},
      {pair + " flux=u;u", "needs --variables"},
      {pair + " variables=p,q flux=q", "has 1 formula(s)"},
      {pair + " variables=p,p flux=p;p", "named twice"},
      {pair + " variables=p,2q flux=p;p", "starts with no digit"},
      {pair + " variables=p,q.r flux=p;p", "has letters, digits and _"},
      {pair + " variables=p,q flux=q;1/p speed=2", "the flux of q has no finite value at p = 0, q = 1"},
      {pair + " variables=p,q flux=1/p;q speed=2 precision=exact", "the flux of p has no finite value"},
      {pair + " variables=p,q flux=q;p flux-y=q;p", "needs a grid with that axis"},
      {"values=1,2,3;1,1,1 steps=2 dt=1 time=euler speed=1 variables=p,q flux=p^600;q",
       "has no finite value"},
      {plane, "needs --flux-y"},
      {plane + " flux-y=p;q", ""},
      {plane + " flux-y=p", "the flux along y has 1"},
      {"values=0,1,2 steps=1 variables=Rho flux=RHO*(1-rho)", ""},
      {"values=0,1,2 steps=1 variables=rho flux=rho*rho2", "unknown name 'rho2'"},
      {step, ""},
      {step + "+sin(ul)/9 precision=exact", "no value in exact"},
      {step + "+0/(2*c*lambda)", ""},
      {step + " limiter=mc", "not both"},
      {step + " epsilon=1", "does not go with"},
      {step + " speed=local", "does not go with"},
      {step + " time=euler-lw", "does not go with"},
      {pair + " variables=p,q flux=q;p numerical-flux=f(ul)", "for scalar laws"},
      // At the second face, ul is 1 and ur is 1, while ull is 0.
      {step + "+if(ull<ul,0/(ur-ul+(ul-ull-1)^2),0)", "u is"},
      {step + "+if(ull>=ul,0,0/(ur-ul+(ul-ull-1)^2))", "u is"},
      {step + "+if(ull<ul,0/(c*(ur-ul+(ul-ull-1)^2)),0)", "u is"},
      {step + "+if(ull<ul,0/((ur-ul+(ul-ull-1)^2)*c),0)", "u is"},
      {step + "+if(ul<ur,0/(ur-ul),0)", ""},
      {step + "+if(ul<ur,0/(c*(ur-ul))+0/((ur-ul)*c),0) precision=exact", ""},
      {step + "+if(ul>=ur,0,0/(ur-ul))", ""}};
  listed.push_back({advection_of(16), ""});
  listed.push_back({advection_of(17), "at most 16 variables"});
  for (const std::string name : {"x", "y", "t", "time", "sin", "pi"})
    listed.push_back({pair + " flux=p;p variables=p," + name, "cannot be called"});
  listed.push_back({pair + " flux=p;p variables=p,z", ""});
  return listed;
}

std::vector<Borderline> of_hard_problems() {
  const std::string gas = "law=euler steps=1 positivity=true values=";
  const std::string bent = " cells=3x3 grid-x=xi grid-y=eta left=1,0,1 right=1,0,1 law=euler steps=1";
  return {{gas + "1,0,1;0,0,0;1,0,1", ""},
          {gas + "1,1,1;1,2,3;0,0,0", ""},
          {gas + "1,1,1;1,1/3,3/7;0,0,0 precision=exact time=euler", ""},
          {gas + "1,0,1;0,0,0;1,1,1", "there is no density"},
          {gas + "1,-1e-9,1;0,0,0;1,1,1", "density is -1e-09"},
          {gas + "1,1,1;1,1,1;1,-1e-9,1", "pressure is -1e-09"},
          {gas + "1,1,1;0,0,0;1,2,1 epsilon=1", "for the relaxed scheme"},
          {gas + "1,1,1;0,0,0;1,2,1 speed=2,3,2", "one --speed"},
          {"law=shallow-water steps=1 positivity=true values=1,0,1;0,0,0", ""},
          {"values=0,1,2 steps=1 positivity=true", "--admissible"},
          {"positivity=true" + bent, ""},
          {"speed=local" + bent, ""},
          {"positivity=true curved-method=method-1-printed" + bent, "keeps a uniform flow"},
          {"speed=local curved-method=method-1-printed" + bent, "keeps a uniform flow"},
          {"law=euler steps=0 values=1,0,1;0,0,0;1,0,1", ""}};
}

std::vector<Borderline> of_any_run() {
  const std::string line = "values=0,1,2";
  const std::string plane = "values=0,1,2,0,1,2,0,1,2 cells=3x3 steps=1";
  const std::string gas = "law=euler values=1,1,1;0,0,0;1,2,1 steps=1";
  const std::string parting = "left=1,-20,1 right=1,20,1 jump=2 steps=1 dt=1/4 time=euler";
  return {
      {line + " steps=1", ""},
      {"values=0,1 steps=1", "too few cells"},
      {"values=0,1,2,3,4,5 cells=3x2 steps=1", "too few cells"},
      {line + " steps=1 cells=4", "does not agree"},
      {line + " steps=1 cells=3x1x1x1", "NXxNYxNZ"},
      {line + " steps=1 cells=3,3", "one grid"},
      {line + " steps=1 dx=0", "--dx must be positive"},
      {line + " steps=1 cfl=-1", "--cfl must be positive"},
      {line + " steps=1 cfl=1e-9 dx=1e-9", ""},
      {line + " steps=1 dx=1e-400", "cell width"},
      {line + " steps=1 dx=1 domain=0,1", "not both"},
      {line + " steps=1 domain=1,1", "low end before"},
      {line + " steps=1 domain=0,1,2", "a low and a high end"},
      {plane + " domain=0,1,1,0", "low end before"},
      {line + " steps=1 edges=0,1,1,2", "folded at cell 1"},
      {line + " steps=1 edges=1,0,2,3", "folded at cell 0"},
      {line + " steps=1 edges=0,1,2,3 dx=1", "not both"},
      {line + " steps=1 edges=0,1,2,3 grid-x=xi", "not both"},
      {line + " steps=1 grid-x=xi dx=1", "not both"},
      {line + " steps=1 grid-x=1/xi", "not finite"},
      {line + " steps=1 grid-x=xi grid-y=xi", "--grid-y needs a grid with that axis"},
      {line + " steps=1 curved-method=method-1", "needs a curved grid"},
      {plane + " grid-x=xi", ""},
      {plane + " grid-x=xi grid-y=log(eta)", "not finite"},
      {plane + " grid-x=eta grid-y=xi", "folded at cell (0, 0)"},
      {plane + " grid-x=xi grid-y=eta*(1-xi)", "folded at cell (2, 0)"},
      {plane + " grid-x=xi-(xi>0.9)*(eta>0.9)/2 grid-y=eta", "folded at cell (2, 2)"},
      {plane + " grid-x=xi+(xi<0.1)*(eta<0.1)/5 grid-y=eta+(xi<0.1)*(eta<0.1)/5", "folded at cell (0, 0)"},
      {plane + " grid-x=xi-(xi>0.9)*(eta<0.1)/5 grid-y=eta+(xi>0.9)*(eta<0.1)/5", "folded at cell (2, 0)"},
      {plane + " grid-x=xi+(xi<0.1)*(eta>0.9)/5 grid-y=eta-(xi<0.1)*(eta>0.9)/5", "folded at cell (0, 2)"},
      {plane + " grid-x=xi-(xi>0.9)*(eta>0.9)/5 grid-y=eta-(xi>0.9)*(eta>0.9)/5", "folded at cell (2, 2)"},
      {plane + " domain=0,1,0,1e-400", "cell width"},
      {plane + " grid-x=xi grid-y=eta time=euler-lw", "no form on a curved grid"},
      {plane + " grid-x=xi grid-y=eta precision=exact", "irrational"},
      {line + " steps=1 boundary=periodic,outflow", "on both sides"},
      {line + " steps=1 boundary=outflow,outflow,outflow", "one kind"},
      {line + " steps=1 boundary=reflecting", "no momentum"},
      {line + " steps=1 boundary=outflow left-value=1", "needs a dirichlet"},
      {plane + " boundary=dirichlet", "first axis"},
      {gas + " left-value=1,0", "needs 3"},
      {gas + " right-value=1,0,-1", "pressure is -1"},
      {gas + " left-value=1,0,1-100*t steps=2 dt=1/50 time=euler", "boundary state"},
      {"law=euler values=1,0,1;0,0,0;1,1,1 steps=1", "density is 0"},
      {"law=euler values=1,1,1;0,0,0;1,1,0 steps=1", "pressure is 0"},
      {"law=shallow-water values=1,-1,1;0,0,0 steps=1", "depth is -1"},
      {gas + " gamma=1", "above 1"},
      {gas + " gamma=1.001", ""},
      {gas + " gravity=1", "belongs to --law shallow-water"},
      {gas + " flux=u", "belongs to scalar laws"},
      {"law=shallow-water values=1,1,1;0,0,0 steps=1 gravity=0", "must be positive"},
      {"law=shallow-water left=1,0 right=2,0 cells=3x3x3 steps=1", "no form in 3"},
      {line + " steps=1 gamma=2", "belongs to --law euler or stiffened-gas"},
      {line + " steps=1 law=eulr", "nearest first, are: euler, scalar, isothermal, shallow-water"},
      {line + " steps=1 limiter=van-lear", "van-leer, "},
      {line + " steps=1 limiter=VAN-LEER scheme=Central", ""},
      {line + " steps=1 epsilon=-1e-9", "negative"},
      {line + " steps=1 beta=0", "must be positive"},
      {line + " steps=1 time=euler-lw scheme=central", "upwind scheme only"},
      {line + " steps=1 time=jin-rk2 alpha=1", "belongs to Tang"},
      {line + " steps=1 alpha=1 tang-gamma=1", "alpha + gamma"},
      {line + " steps=1 dt=1/100 epsilon=1/100", "pole"},
      {line + " steps=1 dt=1/100 epsilon=1/100 precision=exact", "pole"},
      {line + " steps=1 dt=1/100 epsilon=1.0000000000001e-2", "pole"},
      {line + " steps=1 dt=1/100 epsilon=1.00000000001e-2", ""},
      {line + " steps=1 dt=1/100 epsilon=1.0000000000001e-2 precision=high", ""},
      {line + " steps=1 dt=1/100 precision=high epsilon=0.01" + std::string(45, '0') + "1", "pole"},
      {line + " steps=1 dt=1/100 precision=high epsilon=0.01" + std::string(43, '0') + "1", ""},
      {line + " steps=1 dt=1/100 epsilon=1/50 alpha=2", "pole"},
      {line + " steps=1 dt=1/100 epsilon=1.0000000000001 alpha=100", "pole"},
      {line + " steps=1 dt=1/100 epsilon=1.00000000001 alpha=100", ""},
      {gas + " dt=1/100 epsilon=1/100", "pole"},
      {line + " t-end=3/200 dt=1/100 epsilon=1/200", "pole"},
      {line + " steps=1 dt=1/100 epsilon=1/100 time=tang-damped", ""},
      {line + " steps=1 dt=1/100 epsilon=1/100 time=euler", ""},
      {line + " steps=1 v=0,0,0", "relaxed scheme"},
      {line + " steps=1 v=0,0 epsilon=1", "list(s) of 3"},
      {line + " steps=1 speed=0", "--speed must be positive"},
      {line + " steps=1 edges=0,1,2,3,4,5,6,7,8,9 cells=3x3 values=0,1,2,0,1,2,0,1,2", "on a line"},
      {line + " steps=1 speed=1 a=1", "not both"},
      {line + " steps=1 speed=1,2", "component"},
      {line + " steps=1 speed=2 speed-y=2", "along y"},
      {plane + " speed-y=2", "along y"},
      {line + " steps=1 a=5 precision=exact", "irrational"},
      {line + " steps=1 a=9/2 precision=exact", "irrational"},
      {line + " steps=1 flux=pi^0*abs(u) precision=exact", ""},
      {line + " steps=1 flux=sin(u) precision=exact", "no value in exact"},
      {line + " steps=1 dx=pi", ""},
      {line + " steps=1 flux=minmod(u)", "two or more"},
      {line, "--t-end or --steps"},
      {line + " t-end=-1e-9", "negative"},
      {line + " t-end=0", ""},
      {line + " t-end=0 steps=0", ""},
      {line + " t-end=1 steps=0", "do not agree"},
      {line + " t-end=1/50 steps=2 dt=1/100", ""},
      {line + " t-end=1/50 steps=3 dt=1/100", "do not agree"},
      {line + " t-end=1/50 steps=2 cfl=1/2", "do not agree"},
      {line + " steps=1 dt=1/100 cfl=1/2", "not both"},
      {line + " steps=1 dt=1/100 cfl-on=waves", "goes with --cfl"},
      {line + " steps=1 dt=1e-400", "zero in the working precision"},
      {line + " steps=1/2", "whole number"},
      {line + " steps=1 threads=0", "whole number"},
      {line + " t-end=1e9", "steps"},
      {line + " t-end=2 dt=1e-9", "steps"},
      {line + " t-end=1e9 cfl-on=waves", "steps"},
      {"law=shallow-water values=1,1,1;0,0,0 t-end=1 time=euler left-value=1+1e30*t,0",
       "too fast for any step"},
      {line + " t-end=1/50 snapshots=0,1/49", "times from 0"},
      {line + " t-end=1/50 snapshots=1/50,-1e-9", "times from 0"},
      {gas + " snapshots=0", "times from 0"},
      {"values=0,1,1e200 steps=2 dt=1 speed=1 flux=u^2", "u is "},
      {"values=0,1,2; steps=1", "not a finite number"},
      {parting + " cells=8x3 domain=0,8,0,3", "cell (1, 0)"},
      {parting + " cells=3x8 domain=0,3,0,8 axis=y", "cell (0, 1)"},
      {"values=0,1,2,3 steps=1 flux=u limiter=1/(r-1) precision=exact", "divides by zero"},
      {"left=1 right=0 cells=3x3x3 steps=1 grid-x=xi", "one or two axes"},
      {"problem=double-mach cells=10 t-end=0", ""},
      {"problem=double-mach cells=9 t-end=0", "too few cells"},
      {"values=0,1,1e400 steps=1", "too large for double"},
      {"values=0,1,1/0 steps=1", "not a finite number"},
      {"values=0,1,1e steps=1", "not a finite number"},
      {"values=0,1,1.2.3 steps=1", "not a finite number"},
      {"values=0,1,. steps=1", "not a finite number"},
      {"values=0,1,1e10001 steps=1", "not a finite number"},
      {"values=0,1,1e-10000 steps=1", ""},
      {"steps=1 values=0,1,1." + std::string(99998, '0'), ""},
      {"steps=1 values=0,1,1." + std::string(99999, '0'), "not a finite number"},
      {line + " steps=1 flux=u+0*((2^999)^199*2^999*2^198)", ""},
      {line + " steps=1 flux=u+0*((2^999)^199*2^999*2^199)", "too many digits"},
      {line + " steps=1 flux=u*1." + std::string(3996, '0'), ""},
      {line + " steps=1 flux=9*ATAN(U)", ""},
      {line + " steps=1 flux=aAzZ_09", "column 1: unknown name 'aazz_09'"},
      {line + " steps=1 flux=u+(u>1)*3/1024", "jumps near u = 1"},
      {line + " steps=1 flux=u+(u>0)/8", "jumps near u = 0"},
      {line + " steps=1 flux=u+(u>=2)/8", "jumps near u = 1.998"},
      {line + " steps=1 flux=2u", "column 2"},
      {line + " steps=1 flux=(u", "expected )"},
      {line + " steps=1 flux=u+", "expected a number"},
      {line + " steps=1 flux=u*1..2", "column 3: malformed"},
      {line + " steps=1 flux=u*w", "unknown name"},
      {line + " steps=1 flux=sin+u", "expected ("},
      {line + " steps=1 flux=sin(u", "expected , or )"},
      {line + " steps=1 flux=sin(u,u)", "one argument"},
      {line + " steps=1 flux=min(u)", "two or more"},
      {line + " steps=1 flux=if(u,1)", "two values"},
      {line + " steps=1 flux=u/(1-1)", "division by zero"},
      {"values=0,1/2,1/4 steps=1 speed=1 flux=u^1000", ""},
      {line + " steps=1 flux=u^1001", "limit of 1000"},
      {line + " steps=1 flux=u^600*u^401", "limit of 1000"},
      {line + " steps=1 flux=u*(10^999)^999", "too many digits"},
      {line + " steps=1 flux=" + std::string(101, '+') + "u", "nested deeper"},
      {line + " steps=1 flux=" + std::string(100, '+') + "u", ""},
      {line + " steps=1 flux=u*1." + std::string(3997, '0'), "longer than"}};
}

// The message with which `solve` refuses the flags; empty if it runs them.
std::string refusal_of(const std::string& flags) {
  std::map<std::string, std::string> values;
  std::istringstream words(flags);
  for (std::string word; words >> word;)
    values[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
  try {
    in_precision(parse_precision(values.try_emplace("precision", "double").first->second),
                 [&]<class T>() { run_problem(make_problem<T>(problem_from(Options(values)))); });
  } catch (const InputError& refusal) {
    return refusal.what();
  } catch (const Breakdown& breakdown) {
    return breakdown.what();
  }
  return "";
}

TEST(Settings, ThatDescribeNoRunAreRefusedAndTheirNeighboursRun) {
  for (const std::vector<Borderline>& listed : {of_any_run(), of_user_laws(), of_hard_problems()}) {
    for (const auto& [flags, refusal] : listed) {
      SCOPED_TRACE(flags.substr(0, 200));
      const std::string found = refusal_of(flags);
      EXPECT_EQ(found.empty(), refusal.empty()) << found;
      EXPECT_THAT(found, testing::HasSubstr(refusal));
    }
  }
}

}  // namespace
}  // namespace relaxcheck::detail
