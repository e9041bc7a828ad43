"""Fits the rational function of normal_probability() in src/core/kernels/normal.h.

It stands for Φ(−z) exp(z²/2) from z = 0 to 38. Least squares on Chebyshev points, weighted again and
again by the last denominator, make the relative error small. It needs mpmath.
"""
import mpmath as mp  # type: ignore

DEGREE, END, POINTS = 9, 38, 200

mp.mp.dps = 60
# The points are even in the angle of z/(z + 4), in which the function is nearly a polynomial.
shares = [(1 - mp.cospi((i + 0.5) / POINTS)) / 2 * END / (END + 4) for i in range(POINTS)]
points = [(z, mp.ncdf(-z) * mp.exp(z * z / 2)) for z in (4 * u / (1 - u) for u in shares)]

below = [mp.mpf(1)]
for _ in range(8):
    weights = [1 / (y * mp.polyval(below[::-1], z)) for z, y in points]
    rows = [[w * z**k for k in range(1, DEGREE + 1)] + [-w * y * z**k for k in range(1, DEGREE + 2)]
            for w, (z, y) in zip(weights, points)]
    terms = list(mp.qr_solve(mp.matrix(rows), mp.matrix([w * (y - 0.5) for w, (_, y) in zip(weights, points)]))[0])
    above, below = [mp.mpf(0.5), *terms[:DEGREE]], [mp.mpf(1), *terms[DEGREE:]]

for part in (above, below):
    print("{" + ", ".join(repr(float(term)) for term in part) + "},")
worst = max(abs(mp.polyval(above[::-1], z) / mp.polyval(below[::-1], z) / y - 1) for z, y in points)
print("largest relative error:", mp.nstr(worst, 2))
