#include "solver/detail/laws/law.hpp"
#include "solver/tests/support.hpp"

namespace relaxcheck::detail {
namespace {

using testing::ElementsAre;

TEST(Laws, AVectorNeedNotBeTheSecondComponent) {
  const std::array quantities{Quantity{Role::density, "mass", "mass"},
                              Quantity{Role::scalar, "heat", "warmth"},
                              Quantity{Role::vector, "field", "field"}, Quantity{Role::scalar, "dye", "dye"}};
  const Components plane(quantities, 2);
  EXPECT_THAT(plane.conserved_names(), ElementsAre("mass", "heat", "field_x", "field_y", "dye"));
  EXPECT_THAT(plane.vectors(), ElementsAre(2));
  EXPECT_THAT((std::array{plane.from_line(1, 1), plane.from_line(2, 1), plane.from_line(3, 1)}),
              ElementsAre(1, 3, 4));
}

}  // namespace
}  // namespace relaxcheck::detail
