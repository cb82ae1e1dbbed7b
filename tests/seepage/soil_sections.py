"""Sections of soil that several tests use, as mappings."""

import math

INF = math.inf


def patch(start, end, boundary):
    return {"from": list(start), "to": list(end), "boundary": boundary}


def sheet_pile(depth=4, layer=10, upstream=5, downstream=0, **more):
    return {
        "physics": "seepage",
        "k": 3e-5,
        "boundaries": {"upstream": upstream, "downstream": downstream},
        "outline": {"rectangle": {"x": [-INF, INF], "y": [-layer, 0]}},
        "patches": [patch((-INF, 0), (0, 0), "upstream"), patch((0, 0), (INF, 0), "downstream")],
        "slits": [{"points": [[0, 0], [0, -depth]]}],
        **more,
    }


def flat_dam(width=12, layer=8, left=5, right=0, cut_offs=(), **more):
    """Each cut-off is its x and its depth."""
    return {
        "physics": "seepage",
        "k": 3e-5,
        "boundaries": {"left": left, "right": right, "base": "impermeable"},
        "outline": {"rectangle": {"x": [-INF, INF], "y": [-layer, 0]}},
        "patches": [
            patch((-INF, 0), (0, 0), "left"),
            patch((0, 0), (width, 0), "base"),
            patch((width, 0), (INF, 0), "right"),
        ],
        "slits": [{"points": [[x, 0], [x, -depth]]} for x, depth in cut_offs],
        **more,
    }


def permeameter(bottom=5, top=3, **more):
    """A sample 1 wide and 2 high."""
    return {
        "physics": "seepage",
        "k": 1e-4,
        "boundaries": {"bottom": bottom, "top": top},
        "outline": {"rectangle": {"x": [0, 1], "y": [0, 2]}},
        "patches": [patch((0, 0), (1, 0), "bottom"), patch((0, 2), (1, 2), "top")],
        **more,
    }


def well(inner=12, **more):
    """Of radius 0.5, through an aquifer 8 thick under a named roof. The head is 16 at r = 30."""
    return {
        "physics": "seepage",
        "axisymmetric": True,
        "k": 1e-4,
        "boundaries": {"well": inner, "outer": 16, "roof": "impermeable"},
        "outline": {"rectangle": {"x": [0.5, 30], "y": [0, 8]}},
        "patches": [
            patch((0.5, 0), (0.5, 8), "well"),
            patch((30, 0), (30, 8), "outer"),
            patch((0.5, 8), (30, 8), "roof"),
        ],
        **more,
    }


def cofferdam(**more):
    return {
        "physics": "seepage",
        "k": 1e-5,
        "boundaries": {"river": 4, "pit": -3},
        "outline": {"rectangle": {"x": [-INF, INF], "y": [-16, 0]}},
        "holes": [{"rectangle": {"x": [-5, 5], "y": [-3, 1]}}],
        "patches": [
            patch((-INF, 0), (-5, 0), "river"),
            patch((5, 0), (INF, 0), "river"),
            patch((-5, -3), (5, -3), "pit"),
        ],
        "slits": [{"points": [[x, -3], [x, -9]]} for x in (-5, 5)],
        **more,
    }


def drain(hole=None, **more):
    hole = hole or {"circle": {"center": [0, -3], "radius": 0.3}}
    return {
        "physics": "seepage",
        "k": 1e-5,
        "boundaries": {"pond": 1, "drain": -2},
        "outline": {"rectangle": {"x": [-INF, INF], "y": [-INF, 0]}},
        "holes": [{**hole, "boundary": "drain"}],
        "patches": [patch((-INF, 0), (INF, 0), "pond")],
        **more,
    }
