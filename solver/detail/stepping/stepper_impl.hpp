// The definitions of Stepper, for the files that instantiate it.
#pragma once

#include "solver/detail/stepping/positive_steps.hpp"
#include "solver/detail/stepping/stepper.hpp"
#include "solver/detail/transport/cartesian_geometry.hpp"
#include "solver/detail/transport/wave_transport.hpp"

namespace relaxcheck::detail {

template <class T>
std::unique_ptr<Transport<T>> make_transport(const StepContext<T>& context) {
  context.method.validate();
  if (is_algebraic<T> && !context.method.has_rational_pair())
    throw InputError(
        advised(context.method.time_name() + " has coefficients that are not fractions", remedy::use_high));
  if (context.method.scheme == FaceScheme::suliciu && !context.domain.law->fluid_form())
    throw InputError(remedy::suliciu_needs_a_fluid);
  if (context.method.scheme == FaceScheme::suliciu && is_algebraic<T>)
    throw InputError(
        advised("suliciu's speeds are square roots, which are not fractions", remedy::use_floating_point));
  if (context.method.time == TimeScheme::hancock && context.domain.law->coordinates() > 0)
    throw InputError(remedy::hancock_has_no_position);
  if (context.method.positivity && !context.domain.law->takes_vacuum())
    throw InputError(remedy::positivity_needs_flow);
  if (!Ordered<T> && (context.method.positivity || context.method.local_speed))
    throw InputError("positivity and local speeds have no form on symbols");
  if (context.method.numerical_flux && context.domain.law->coordinates() > 0)
    throw InputError(remedy::numerical_flux_has_no_position);
  if (context.user_flux &&
      std::max<std::size_t>(context.method.numerical_flux->results.size(), 1) != context.domain.components())
    throw InputError("the numerical flux does not fit the law");
  if (context.domain.grid.curved()) {
    for (const auto& sides : context.domain.boundaries) {
      if (context.domain.law->vectors().empty() &&
          std::ranges::count(sides, BoundaryKind::reflecting, &Boundary<T>::kind) > 0)
        throw InputError(remedy::user_walls_are_straight);
    }
    if constexpr (is_algebraic<T>) {
      throw InputError(advised("a curved grid has irrational face lengths", remedy::use_floating_point));
    } else {
      return make_curved_transport(context);
    }
  }
  if constexpr (std::same_as<T, double>) {
    if (auto fused = make_wave_transport(context)) return fused;
  }
  return std::make_unique<SweepTransport<T, CartesianGeometry<T>>>(context);
}

template <class T>
class Stepper<T>::Stages {  // NOLINT(clang-analyzer-optin.performance.Padding): the driver needs the context
 public:
  Stages(Domain<T> domain, Method method, const Kernels<T>& kernels, std::size_t threads)
      : context{std::move(domain), std::move(method), kernels, threads},
        driver(context, context.method.time_scheme()->rules, make_transport(context)) {}

  void configure(const Speeds<T>& speeds, const T& dt) {
    // These look at all the components of a face together, with the speed of the first.
    if (!context.method.positivity && !context.method.local_speed) return driver.configure(speeds, dt);
    Shared& shared = shared_.emplace(Shared{speeds, dt});
    for (std::size_t axis = 0; axis < 3; ++axis) shared.speeds[axis].fill(speeds[axis][0]);
    driver.configure(shared.speeds, dt);
  }

  bool step(const T& time, bool guarded) {
    if constexpr (Ordered<T>) {
      if (context.method.positivity && shared_) {
        if (!positive_) positive_ = std::make_shared<PositiveSteps<T>>(context, driver);
        return positive_->step(shared_->speeds, shared_->dt, time, guarded);
      }
    }
    return driver.step(time, guarded, [&](std::size_t number, const Field<T>& stage) {
      require_short_stage(context, number, stage);
      return true;
    });
  }

  /// Calls `visit(offset, number)` with the place of each row in a field and in a column.
  template <class Visit>
  void for_each_row(const Visit& visit) const {
    const Shape& shape = context.layout.shape;
    for (std::size_t number = 0; number < shape.count(); number += shape.cells[0]) {
      visit(context.layout.offset(shape.index_of(number)), number);
    }
  }

  void scatter(const Columns<T>& columns, Field<T>& field) const {
    const auto fits = [&](const std::vector<T>& column) {
      return column.size() == context.layout.shape.count();
    };
    if (columns.size() != field.blocks() || !std::all_of(columns.begin(), columns.end(), fits)) {
      throw InputError("the state needs " + std::to_string(field.blocks()) + " list(s) of " +
                       std::to_string(context.layout.shape.count()) + " values");
    }
    for (std::size_t b = 0; b < columns.size(); ++b) {
      for_each_row([&](std::size_t offset, std::size_t number) {
        std::copy_n(&columns[b][number], context.layout.shape.cells[0], field.block(b) + offset);
      });
    }
  }

  std::vector<T> gather(const T* block) const {
    std::vector<T> column;
    column.reserve(context.layout.shape.count());
    for_each_row([&](std::size_t offset, std::size_t /*number*/) {
      column.insert(column.end(), block + offset, block + offset + context.layout.shape.cells[0]);
    });
    return column;
  }

  StepContext<T> context;
  ImexDriver<T> driver;

 private:
  struct Shared {
    Speeds<T> speeds;
    T dt;
  };

  std::optional<Shared> shared_;
  std::shared_ptr<PositiveSteps<T>> positive_;
};

template <class T>
Stepper<T>::Stepper(Domain<T> domain, Method method, const Kernels<T>& kernels, std::size_t threads)
    : stages_(std::make_unique<Stages>(std::move(domain), std::move(method), kernels, threads)) {}

template <class T>
Stepper<T>::Stepper(Stepper&&) noexcept = default;

template <class T>
Stepper<T>& Stepper<T>::operator=(Stepper&&) noexcept = default;

template <class T>
Stepper<T>::~Stepper() = default;

template <class T>
void Stepper<T>::set_state(const Columns<T>& u) {
  stages_->scatter(u, *stages_->driver.u);
  if (!method().relaxing()) return;
  stages_->driver.for_each_flux([&](std::size_t block, std::size_t offset, const T* flux, std::size_t count) {
    std::copy_n(flux, count, stages_->driver.v->block(block) + offset);
  });
}

template <class T>
void Stepper<T>::set_relaxation(const Columns<T>& v) {
  if (!method().relaxing())
    throw InputError("a relaxed scheme has v = f(u); give an epsilon above 0 to set v");
  stages_->scatter(v, *stages_->driver.v);
}

template <class T>
void Stepper<T>::configure(const Speeds<T>& speeds, const T& dt) {
  stages_->configure(speeds, dt);
}

template <class T>
void Stepper<T>::set_rates(const T& beta, const T& epsilon) {
  stages_->context.beta = beta;
  stages_->context.epsilon = epsilon;
}

template <class T>
void Stepper<T>::step(const T& time) {
  stages_->step(time, false);
}

template <class T>
bool Stepper<T>::step_if_physical(const T& time) {
  return stages_->step(time, true);
}

template <class T>
std::optional<std::size_t> Stepper<T>::unsolved_cell() const {
  return stages_->driver.source.failed_cell();
}

template <class T>
std::vector<T> Stepper<T>::u(std::size_t component) const {
  return stages_->gather(stages_->driver.u->block(component));
}

template <class T>
std::vector<T> Stepper<T>::v(std::size_t component, std::size_t axis) const {
  const std::size_t components = domain().components();
  if (method().relaxing()) return stages_->gather(stages_->driver.v->block(axis * components + component));
  Field<T> flux(components, stages_->context.layout.size);
  stages_->for_each_row([&](std::size_t offset, std::size_t /*number*/) {
    domain().law->flux(axis, stages_->context.states(*stages_->driver.u, offset),
                       flux.rows(0, components, offset), domain().grid.shape.cells[0], nullptr);
  });
  return stages_->gather(flux.block(component));
}

template <class T>
Rows<const T> Stepper<T>::row(std::size_t j, std::size_t k) const {
  return stages_->context.states(*stages_->driver.u, stages_->context.layout.offset({0, j, k}));
}

template <class T>
const Domain<T>& Stepper<T>::domain() const {
  return stages_->context.domain;
}

template <class T>
const Method& Stepper<T>::method() const {
  return stages_->context.method;
}

}  // namespace relaxcheck::detail
