"""Ideal magnetohydrodynamics on a line, on relaxcheck's grid protocol: Rusanov's flux, with gamma = 5/3 and Bx = 3/4.

    relaxcheck check --case mhd.toml --solver 'python3 mhd.py' --boundary periodic,reflecting --suite monotone

With the argument "tension" the magnetic tension has the wrong sign, and with "wall" a wall leaves By as it is.
"""
import math
import sys

GAMMA, BX = 5 / 3, 3 / 4
PERIODIC, REFLECTING = 0, 2
MIRROR = (1, -1, 1, 1, 1 if "wall" in sys.argv else -1, -1, 1)
TENSION = -BX if "tension" in sys.argv else BX

Cell = list[float]  # rho, mx, my, mz, By, Bz and E


def flux_and_speed(cell: Cell) -> tuple[Cell, float]:
    rho, mx, my, mz, by, bz, energy = cell
    u, v, w = mx / rho, my / rho, mz / rho
    magnetic = (BX * BX + by * by + bz * bz) / 2
    pressure = (GAMMA - 1) * (energy - (mx * u + my * v + mz * w) / 2 - magnetic)
    total = pressure + magnetic
    flux = [mx, mx * u + total - BX * BX, my * u - TENSION * by, mz * u - BX * bz, by * u - BX * v, bz * u - BX * w,
            (energy + total) * u - BX * (BX * u + by * v + bz * w)]
    return flux, abs(u) + math.sqrt((GAMMA * pressure + 2 * magnetic) / rho)  # a bound of the fast wave


def ghost(own: Cell, far: Cell, boundary: int) -> Cell:
    if boundary == REFLECTING:
        return [sign * value for sign, value in zip(MIRROR, own)]
    return far if boundary == PERIODIC else own


def step(cells: list[Cell], ratio: float, boundary: int) -> list[Cell]:
    padded = [ghost(cells[0], cells[-1], boundary), *cells, ghost(cells[-1], cells[0], boundary)]
    fluxes, speeds = zip(*map(flux_and_speed, padded))
    faces = []
    for j in range(len(cells) + 1):
        speed = max(speeds[j], speeds[j + 1])
        faces.append([(f + g - speed * (right - left)) / 2
                      for f, g, left, right in zip(fluxes[j], fluxes[j + 1], padded[j], padded[j + 1])])
    return [[value - ratio * (out - into) for value, into, out in zip(cell, behind, ahead)]
            for cell, behind, ahead in zip(cells, faces, faces[1:])]


def main() -> None:
    for line in sys.stdin:
        nx, _ny, _nz, dx, _dy, _dz, dt, steps, boundary, *values = map(float, line.split())
        cells = [values[j::int(nx)] for j in range(int(nx))]
        for _ in range(int(steps)):
            cells = step(cells, dt / dx, int(boundary))
        print(*(value for field in zip(*cells) for value in field), flush=True)


if __name__ == "__main__":
    main()
