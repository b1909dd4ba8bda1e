"""Shallow water over a bed, on relaxcheck's grid protocol: Rusanov's flux, with g = 9.81.

    relaxcheck check --solver 'python3 shallow_water.py' --law shallow-water --gravity 9.81 --bed \\
        --boundary periodic,outflow,reflecting

The bed enters by the hydrostatic reconstruction of Audusse and others (2004). With the argument "unbalanced" it
enters by a central difference instead, which sets a lake in motion.
"""
import math
import sys

GRAVITY = 9.81
PERIODIC, REFLECTING = 0, 2

Cell = tuple[float, float, float]  # depth, discharge and the height of the bed


def ghost(own: Cell, far: Cell, boundary: int) -> Cell:
    depth, discharge, bed = own
    return far if boundary == PERIODIC else (depth, -discharge if boundary == REFLECTING else discharge, bed)


def face(left: Cell, right: Cell, balanced: bool) -> tuple[float, float, float]:
    """The flux of mass, and that of momentum as the left and the right cell see it."""
    (hl, ql, bl), (hr, qr, br) = left, right
    ul, ur = ql / hl, qr / hr
    dl, dr = (max(hl - max(br - bl, 0), 0), max(hr - max(bl - br, 0), 0)) if balanced else (hl, hr)
    speed = max(abs(ul) + math.sqrt(GRAVITY * hl), abs(ur) + math.sqrt(GRAVITY * hr))
    mass = (dl * ul + dr * ur - speed * (dr - dl)) / 2
    momentum = (dl * ul * ul + dr * ur * ur + GRAVITY * (dl * dl + dr * dr) / 2 - speed * (dr * ur - dl * ul)) / 2
    if balanced:
        return mass, momentum + GRAVITY * (hl * hl - dl * dl) / 2, momentum + GRAVITY * (hr * hr - dr * dr) / 2
    return mass, momentum + GRAVITY * hl * (br - bl) / 2, momentum - GRAVITY * hr * (br - bl) / 2


def step(cells: list[Cell], ratio: float, boundary: int, balanced: bool) -> list[Cell]:
    padded = [ghost(cells[0], cells[-1], boundary), *cells, ghost(cells[-1], cells[0], boundary)]
    faces = [face(left, right, balanced) for left, right in zip(padded, padded[1:])]
    return [(depth - ratio * (ahead[0] - behind[0]), discharge - ratio * (ahead[1] - behind[2]), bed)
            for (depth, discharge, bed), behind, ahead in zip(cells, faces, faces[1:])]


def main() -> None:
    for line in sys.stdin:
        nx, _ny, _nz, dx, _dy, _dz, dt, steps, boundary, *values = map(float, line.split())
        n = int(nx)
        cells = list(zip(values[:n], values[n:2 * n], values[2 * n:]))
        for _ in range(int(steps)):
            cells = step(cells, dt / dx, int(boundary), "unbalanced" not in sys.argv)
        print(*(cell[0] for cell in cells), *(cell[1] for cell in cells), flush=True)


if __name__ == "__main__":
    main()
