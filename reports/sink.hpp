// Where a text goes that several ranks may each hold a part of. This class itself is for a process that works
// alone.
#pragma once

#include <functional>
#include <ostream>
#include <span>
#include <string_view>

namespace relaxcheck::detail {

/// All ranks make each call together.
class Sink {
 public:
  explicit Sink(std::ostream& out) : out_(out) {}
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  virtual ~Sink() = default;

  /// For a text that all ranks have.
  virtual void once(std::string_view text) { out_ << text; }
  /// Each rank's part, in order. `write` may be called twice.
  virtual void in_order(const std::function<void(std::ostream&)>& write) { write(out_); }
  /// Each value becomes the largest that any rank has in its place. None may be NaN.
  virtual void raise_to_maximum(std::span<double> /*values*/) const {}

 protected:
  std::ostream& out() { return out_; }

 private:
  std::ostream& out_;
};

}  // namespace relaxcheck::detail
