#include "properties/proofs/symbolic.hpp"

#include "properties/proofs/symbolic_line.hpp"
#include "solver/detail/schemes/kernels_impl.hpp"
#include "solver/detail/stepping/stepper_impl.hpp"

namespace relaxcheck::detail {

z3::expr Symbolic::in(z3::context& context) const {
  return term_ ? term_->expression : context.real_val(to_text(constant_).c_str());
}

bool Symbolic::is_same(const Symbolic& other) const {
  if (term_ && other.term_) return z3::eq(term_->expression, other.term_->expression);
  return !term_ && !other.term_ && constant_ == other.constant_;
}

template <class Result, class Operation>
Result Symbolic::combine(const Symbolic& a, const Symbolic& b, Operation operation) {
  const std::optional<Term>& any = a.term_ ? a.term_ : b.term_;
  if (!any) return Result(operation(a.constant_, b.constant_));
  return Result(Term(any->context, operation(a.in(any->context->z3), b.in(any->context->z3))));
}

Symbolic operator+(const Symbolic& a, const Symbolic& b) {
  if (a.is(0) || b.is(0)) return a.is(0) ? b : a;
  return Symbolic::combine<Symbolic>(a, b, std::plus<>());
}
Symbolic operator-(const Symbolic& a, const Symbolic& b) {
  if (b.is(0) || a.is_same(b)) return b.is(0) ? a : Symbolic(0);
  return Symbolic::combine<Symbolic>(a, b, std::minus<>());
}

Symbolic operator*(const Symbolic& a, const Symbolic& b) {
  if (a.is(1) || b.is(0)) return b;
  if (b.is(1) || a.is(0)) return a;
  return Symbolic::combine<Symbolic>(a, b, std::multiplies<>());
}

Symbolic operator/(const Symbolic& a, const Symbolic& b) {
  if (!b.term_) return a * Symbolic(Exact(1 / b.constant_));
  b.term_->context->divisors.push_back(b.term_->expression);
  if (a.is(0)) return a;
  return Symbolic::combine<Symbolic>(a, b, std::divides<>());
}

SymbolicCondition operator<(const Symbolic& a, const Symbolic& b) {
  if (a.is_same(b)) return false;
  return Symbolic::combine<SymbolicCondition>(a, b, std::less<>());
}
SymbolicCondition operator==(const Symbolic& a, const Symbolic& b) {
  return Symbolic::combine<SymbolicCondition>(a, b, std::equal_to<>());
}

Symbolic select(const SymbolicCondition& condition, const Symbolic& yes, const Symbolic& no) {
  if (const bool* known = std::get_if<bool>(&condition)) return *known ? yes : no;
  if (yes.is_same(no)) return yes;
  const Term& test = std::get<Term>(condition);
  return Symbolic(
      Term(test.context, z3::ite(test.expression, yes.in(test.context->z3), no.in(test.context->z3))));
}

Symbolic root_of(const Symbolic& x, const Symbolic& other) {
  if (const auto known = x.term_ || x.constant_ < 0 ? std::nullopt : exact_root(x.constant_))
    return Symbolic(*known);
  const std::shared_ptr<TermContext>& context = (x.term_ ? x : other).term_.value().context;
  const z3::expr square = x.in(context->z3);
  const z3::expr root = context->z3.real_const(("root" + std::to_string(square.id())).c_str());
  context->roots.emplace(root.id(), std::array{root, square});
  return Symbolic(Term(context, root));
}

template class Kernels<Symbolic>;
template const Kernels<Symbolic>& standard_kernels();
template class Stepper<Symbolic>;

}  // namespace relaxcheck::detail
