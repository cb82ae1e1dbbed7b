"""The plane as a material sees it: at z + skew·conj(z), where that material is isotropic."""

from collections.abc import Iterable
from typing import TypeVar

from ..arrays import Points
from ..geometry.section import Section

_Z = TypeVar("_Z", complex, Points)


def seen(z: _Z, skew: complex) -> _Z:
    """Points or directions as a material of this skew sees them."""
    return z + skew * z.conjugate() if skew else z


def unseen(z: _Z, skew: complex) -> _Z:
    """The inverse of `seen`."""
    return (z - skew * z.conjugate()) / (1 - abs(skew) ** 2) if skew else z


def common_skew(section: Section, materials: Iterable[int]) -> complex:
    """The skew that these materials share, or none if they differ."""
    skews = {section.materials[material].skew for material in materials}
    return skews.pop() if len(skews) == 1 else 0j
