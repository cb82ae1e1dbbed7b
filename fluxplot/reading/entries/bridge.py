"""Reads `bridge`."""

from dataclasses import replace

from ...problem import Bridge, Flank
from ...problem.bridge import check_humidity
from ..amounts.units import BARE, COEFFICIENT, RESISTANCE
from ..syntax.tree import Node
from . import keys
from .keys import Fields
from .numbers import Numbers


def read_bridge(node: Node, values: Numbers) -> Bridge:
    fields = Fields(node, "'bridge'", keys.BRIDGE)
    flanks = [_flank(item, values) for item in fields.entries("flanks")]
    Rsi = None
    if "Rsi" in fields:
        Rsi = values.positive(fields["Rsi"], "'Rsi'", RESISTANCE)
    humidity = None
    if "humidity" in fields:
        humidity = _humidity(fields["humidity"], values)
    return Bridge(flanks, Rsi, humidity, where=node.where)


def _flank(node: Node, values: Numbers) -> Flank:
    fields = Fields(node, "a flank", keys.FLANK)
    length = values.positive(fields["length"], "A flank's length")
    if fields.one_of("at", "U") == "at":
        at = values.point(fields["at"], "A flank's point")
        return Flank(at=at, length=length, where=node.where)
    U = values.positive(fields["U"], "A flank's U", COEFFICIENT)
    return Flank(U=U, length=length, where=node.where)


def _humidity(node: Node, values: Numbers) -> float:
    """In per cent, with or without the sign."""
    if isinstance(node.value, str) and node.value.endswith("%"):
        number = replace(node, value=node.value.removesuffix("%").strip())
        return values.number(number, "The humidity", BARE, check_humidity)
    humidity = values.number(node, "The humidity", BARE, check_humidity)
    if humidity <= 1:
        values.warn(
            node,
            f"The humidity is in per cent, and is read as {humidity:g}%. "
            f"For {100 * humidity:g}%, write {100 * humidity:g}.",
        )
    return humidity
