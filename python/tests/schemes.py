"""Textbook schemes on periodic grids."""

import numpy


def godunov(u, dx, dt):
    """For Burgers' equation. It is monotone up to a Courant number of 1."""
    flux = numpy.maximum(numpy.maximum(u, 0) ** 2, numpy.minimum(numpy.roll(u, -1), 0) ** 2) / 2
    return u - dt / dx * (flux - numpy.roll(flux, 1))


def lax_wendroff(u, dx, dt):
    """Richtmyer's form, for Burgers' equation. It is of second order, and not TVD."""
    right = numpy.roll(u, -1)
    flux = ((u + right) / 2 - dt / dx * (right**2 - u**2) / 4) ** 2 / 2
    return u - dt / dx * (flux - numpy.roll(flux, 1))


def rusanov_gas(q, dx, dt):
    """For the Euler equations in any number of dimensions."""
    density, momenta, energy = q[0], q[1:-1], q[-1]
    pressure = 0.4 * (energy - (momenta**2).sum(axis=0) / (2 * density))
    new = q.copy()
    for axis, width in enumerate(numpy.atleast_1d(dx)):
        velocity = momenta[axis] / density
        flux = q * velocity
        flux[1 + axis] += pressure
        flux[-1] += pressure * velocity
        speed = abs(velocity) + numpy.sqrt(1.4 * pressure / density)
        speed = numpy.maximum(speed, numpy.roll(speed, -1, axis))
        face = (flux + numpy.roll(flux, -1, axis + 1) - speed * (numpy.roll(q, -1, axis + 1) - q)) / 2
        new -= dt / width * (face - numpy.roll(face, 1, axis + 1))
    return new
