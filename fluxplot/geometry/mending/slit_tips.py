"""Warn of slits that stop just short of a surface or a joint: a hairline gap carries much heat."""

from collections.abc import Mapping

from ...arrays import dot
from ...problem import Condition
from ..curves import Curve, distance, foot
from ..frame import Frame
from ..layers import Layer, Role
from .meant_gaps import are_fixed_apart, is_plainly_apart, law_named
from .snapping import NEAR, CurveIndex


def short_slit_warnings(
    layers: list[Layer], conditions: Mapping[str, Condition], frame: Frame
) -> list[str]:
    """One for each end of a slit that points at a surface, and may have been meant to touch it."""
    barriers = [layer for layer in layers if _is_barrier(layer)]
    slits = [layer for layer in barriers if layer.role is Role.SLIT]
    # Each end of each slit, as the curve that runs towards it.
    tips = [(slit, tip) for slit in slits for tip in (slit.curves[0].reversed(), slit.curves[-1])]
    if not tips:
        return []
    near_tips = CurveIndex(barriers).near([tip.end for _, tip in tips], NEAR)

    warnings = []
    for (slit, tip), near in zip(tips, near_tips, strict=True):
        others = [(barriers[index], curve) for index, curve in near if barriers[index] is not slit]
        if not others:
            continue
        other, curve = min(others, key=lambda found: distance(found[1], tip.end))
        own_law = law_named(slit.boundaries[0], conditions)
        other_law = law_named(other.boundaries[other.curves.index(curve)], conditions)
        if are_fixed_apart(own_law, other_law) or not _stops_short(slit, tip, curve, frame):
            continue
        if not is_plainly_apart(tip.end, slit, curve, other, frame):
            gap = distance(curve, tip.end) * frame.scale
            is_joint = other.contact and other.role is not Role.OUTLINE
            target = "a joint" if is_joint else "a surface"
            warnings.append(
                f"Slit {slit.number} ends at {frame.describe(tip.end)}, {gap:.2g} from {target}. "
                "It is solved as typed; if they should touch, give more digits."
            )
    return warnings


def _is_barrier(layer: Layer) -> bool:
    """Whether a layer's curves are surfaces, or joints that resist."""
    if layer.role is Role.REGION:
        return bool(layer.contact)
    return layer.role is not Role.SLIT or layer.contact != 0


def _stops_short(slit: Layer, tip: Curve, surface: Curve, frame: Frame) -> bool:
    """Whether a small gap lies ahead of the tip, and not beside it."""
    gap = foot(surface, tip.end) - tip.end
    is_small = 4 * frame.rounding < abs(gap) < min(NEAR, 0.01 * slit.length)
    is_ahead = dot(gap, tip.velocity(1)) > 0.05 * abs(gap) * tip.length
    return is_small and is_ahead
