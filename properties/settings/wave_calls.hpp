// How the solver follows the waves of a system. Each throws Breakdown if it goes wrong.
#pragma once

namespace relaxcheck::detail {

void glance_at_waves();
void keep_steps_equal_below_the_speed();

}  // namespace relaxcheck::detail
