! The 2-D Euler equations on relaxcheck's grid protocol: minmod slopes, the HLL flux and Heun's method.
!   gfortran -O2 euler2d.f90 -o euler2d
!   relaxcheck check --solver ./euler2d --law euler --dimensions 2 --boundary periodic,outflow,reflecting
! With the argument "leaky", both ghost cells of a wall copy the cell beside it, which is a fault.
program euler2d
  use iso_fortran_env, only: output_unit, real64
  implicit none
  integer, parameter :: periodic = 0, reflecting = 2, most_values = 4*512*512
  real(real64), parameter :: gamma = 1.4_real64
  real(real64), allocatable :: values(:), q(:, :, :), stage(:, :, :)
  real(real64) :: dx, dy, dz, dt
  integer :: nx, ny, nz, steps, boundary, n, status
  character(len=8) :: variant

  call get_command_argument(1, variant)
  allocate (values(most_values))
  do
    read (*, *, iostat=status) nx, ny, nz, dx, dy, dz, dt, steps, boundary, values(:min(4*nx*ny, most_values))
    if (status /= 0) exit
    if (4*nx*ny > most_values) error stop "too many cells"
    q = reshape(values, [nx, ny, 4])
    do n = 1, steps
      stage = q + change(q)
      q = (q + stage + change(stage))/2
    end do
    write (*, *) q
    flush (output_unit)
  end do

contains

  ! Of one forward Euler step. Along y, the two momenta change places.
  function change(u)
    real(real64), intent(in) :: u(:, :, :)
    real(real64) :: change(nx, ny, 4)
    integer :: i, j
    do j = 1, ny
      change(:, j, :) = -dt/dx*flux_differences(u(:, j, :))
    end do
    do i = 1, nx
      change(i, :, [1, 3, 2, 4]) = change(i, :, [1, 3, 2, 4]) - dt/dy*flux_differences(u(i, :, [1, 3, 2, 4]))
    end do
  end function

  function flux_differences(line) result(differences)
    real(real64), intent(in) :: line(:, :)
    real(real64) :: differences(size(line, 1), 4)
    real(real64) :: w(4, -1:size(line, 1) + 2), slope(4, 0:size(line, 1) + 1), flux(4, 0:size(line, 1))
    integer :: m, i, inner
    m = size(line, 1)
    do i = 1, m  ! density, velocities and pressure
      w(1, i) = line(i, 1)
      w(2:3, i) = line(i, 2:3)/line(i, 1)
      w(4, i) = (gamma - 1)*(line(i, 4) - w(1, i)*sum(w(2:3, i)**2)/2)
    end do
    do i = 1, 2
      inner = merge(i, 1, boundary == reflecting .and. variant /= "leaky")
      w(:, 1 - i) = w(:, merge(m + 1 - i, inner, boundary == periodic))
      w(:, m + i) = w(:, merge(i, m + 1 - inner, boundary == periodic))
      if (boundary == reflecting) w(2, [1 - i, m + i]) = -w(2, [1 - i, m + i])
    end do
    slope = minmod(w(:, 0:m + 1) - w(:, -1:m), w(:, 1:m + 2) - w(:, 0:m + 1))
    do i = 0, m
      flux(:, i) = hll(w(:, i) + slope(:, i)/2, w(:, i + 1) - slope(:, i + 1)/2)
    end do
    differences = transpose(flux(:, 1:m) - flux(:, 0:m - 1))
  end function

  elemental real(real64) function minmod(a, b)
    real(real64), intent(in) :: a, b
    minmod = max(min(a, b), min(max(a, b), 0.0_real64))
  end function

  function hll(left, right) result(flux)
    real(real64), intent(in) :: left(4), right(4)
    real(real64) :: flux(4), ql(4), qr(4), fl(4), fr(4), cl, cr, low, high
    call describe(left, ql, fl, cl)
    call describe(right, qr, fr, cr)
    low = min(left(2) - cl, right(2) - cr, 0.0_real64)
    high = max(left(2) + cl, right(2) + cr, 0.0_real64)
    flux = (high*fl - low*fr + low*high*(qr - ql))/(high - low)
  end function

  subroutine describe(w, conserved, flux, sound)
    real(real64), intent(in) :: w(4)
    real(real64), intent(out) :: conserved(4), flux(4), sound
    conserved = [w(1), w(1)*w(2), w(1)*w(3), w(4)/(gamma - 1) + w(1)*(w(2)**2 + w(3)**2)/2]
    flux = w(2)*conserved + w(4)*[0.0_real64, 1.0_real64, 0.0_real64, w(2)]
    sound = sqrt(gamma*w(4)/w(1))
  end subroutine

end program
