! Three schemes for Burgers' equation, speaking relaxcheck's line protocol.
!   gfortran -O2 burgers.f90 -o burgers
!   relaxcheck check --solver './burgers godunov' --flux burgers --cfl 0.9
program burgers
  use iso_fortran_env, only: output_unit, real64
  implicit none
  integer, parameter :: most_cells = 100000
  real(real64), allocatable :: u(:), faces(:)
  real(real64) :: dx, dt
  character(len=16) :: scheme
  integer :: n, j, status

  call get_command_argument(1, scheme)
  allocate (u(0:most_cells + 1), faces(0:most_cells))
  do
    read (*, *, iostat=status) n, dx, dt, (u(j), j=1, min(n, most_cells))
    if (status /= 0) exit
    if (n > most_cells) error stop "too many cells"
    u(0) = u(n)
    u(n + 1) = u(1)
    do j = 0, n
      faces(j) = face_flux(u(j), u(j + 1))
    end do
    write (*, *) u(1:n) - dt/dx*(faces(1:n) - faces(0:n - 1))
    flush (output_unit)
  end do

contains

  real(real64) function face_flux(left, right)
    real(real64), intent(in) :: left, right
    select case (scheme)
    case ("godunov")
      face_flux = max(max(left, 0.0_real64)**2, min(right, 0.0_real64)**2)/2
    case ("lax-wendroff")
      face_flux = (left**2 + right**2)/4 - dt/dx*(left + right)**2*(right - left)/8
    case ("roe")  ! with no entropy fix
      face_flux = merge(left, right, left + right > 0)**2/2
    case default
      error stop "the scheme is godunov, lax-wendroff or roe"
    end select
  end function

end program
