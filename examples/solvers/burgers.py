"""Three schemes for Burgers' equation, speaking relaxcheck's line protocol.

    relaxcheck check --solver 'python3 burgers.py godunov' --flux burgers --cfl 0.9

An optional second argument is the number of significant digits to print.
"""
import sys


def flux(u: float) -> float:
    return u * u / 2


def godunov(left: float, right: float, _ratio: float) -> float:
    return max(flux(max(left, 0.0)), flux(min(right, 0.0)))


def lax_wendroff(left: float, right: float, ratio: float) -> float:
    speed = (left + right) / 2
    return (flux(left) + flux(right) - ratio * speed * speed * (right - left)) / 2


def roe(left: float, right: float, _ratio: float) -> float:
    """With no entropy fix."""
    return flux(left if left + right > 0 else right)


def main() -> None:
    face_flux = {"godunov": godunov, "lax-wendroff": lax_wendroff, "roe": roe}[sys.argv[1]]
    digits = int(sys.argv[2]) if len(sys.argv) > 2 else 17
    for line in sys.stdin:
        _cells, dx, dt, *u = map(float, line.split())
        ratio = dt / dx
        faces = [face_flux(left, right, ratio) for left, right in zip(u[-1:] + u, u + u[:1])]
        new = (value - ratio * (right - left) for value, left, right in zip(u, faces, faces[1:]))
        print(" ".join(f"{value:.{digits}g}" for value in new), flush=True)


if __name__ == "__main__":
    main()
