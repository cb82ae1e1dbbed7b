"""Sections of each kind that a figure must cope with."""

from math import inf


def box(x, y, boundary="insulated"):
    return {"rectangle": {"x": x, "y": y}, "boundary": boundary}


def disc(x, y, diameter, boundary="insulated"):
    return {"circle": {"center": [x, y], "diameter": diameter}, "boundary": boundary}


ACROSS = {"left": "hot", "right": "cold"}
BLOCK = {
    "k": 150,
    "length": 2,
    "boundaries": {"hot": 75, "cold": 25},
    "outline": box([-0.5, 0.5], [-0.5, 0.5], "cold"),
    "holes": [disc(0, 0, 0.25, "hot")],
}
# T = 100 - 25 x, and S = 2.5 / 4.
SLAB = {"boundaries": {"hot": 100, "cold": 0}, "outline": box([0, 4], [0, 2.5], ACROSS)}
GROUND = {"outline": box([-inf, inf], [-inf, 0], {"top": "cold"}), "holes": [disc(0, -1, 0.5, "hot")]}
PLATE = {"outline": box([0, 1], [0, 1], {"top": "hot", "left": "cold", "right": "cold", "bottom": "cold"})}
STRIP = {"outline": box([0, 100], [0, 1], {"top": "hot", "bottom": "cold"}), "holes": [disc(20, 0.4, 0.4)]}
BOARD = {
    "units": "mm",
    "k": 2,
    "boundaries": {"chip": {"heat_rate": 40}, "air": {"ambient": -20, "h": 300}, "sun": {"heat_flux": 900}},
    "outline": box([0, 100], [0, 60], {"top": "air", "left": "sun"}),
    "holes": [disc(30, 30, 14, "chip")],
    "slits": [{"points": [[45, 10], [50, 45], [70, 50]]}],
    "regions": [{"rectangle": {"x": [75, 100], "y": [0, 60]}, "k": 20, "name": "steel"}],
    "probes": {f"P{n}": [60 + n, 20 + n % 2] for n in range(8)},
}
SECTIONS = {
    "block": BLOCK,
    "one increment": BLOCK | {"plot": {"increments": 1}},
    "sixty increments": BLOCK | {"plot": {"increments": 60}},
    "window": BLOCK | {"plot": {"window": {"x": [-0.3, -0.05], "y": [-0.2, 0.1]}}},
    "ground": GROUND,
    "buried sphere": GROUND | {"axisymmetric": True, "far": "cold"},
    "hot touches cold": PLATE,
    "strip": STRIP,
    "rod": {"outline": box([0, 1], [0, 400], {"top": "hot", "bottom": "cold"})},
    "board": BOARD,
    "pieces": {"outline": box([0, 3], [0, 3], ACROSS), "holes": [box([-1, 4], [1, 1.3]), disc(1, 2.2, 1)]},
    "survey": {
        "title": "A title that goes on and on " * 12,
        "boundaries": {"a long name " * 20: 1234.5678, "cold": 1234.5},
        "outline": box([500_000, 500_012], [4_649_776, 4_649_783], {"top": "cold"}),
        "holes": [disc(500_004, 4_649_779, 2, "a long name " * 20)],
    },
    "perforated": {
        "outline": box([0, 6], [0, 4], "cold"),
        "holes": [disc(n % 6 + 0.5, n // 6 + 0.45, 0.4, ("hot", "cold", "insulated")[n % 5 % 3]) for n in range(24)],
    },
}
