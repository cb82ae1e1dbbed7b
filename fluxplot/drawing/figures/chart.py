"""A sweep's chart: S beside the formula of Table 4.1, and that formula's deviation below."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator

from ...problem import vocabulary_of
from ...reports.numbers import beyond_bounds, scale_unit
from ...reports.statements import own_headline
from ...reports.sweep_report import heading, place
from ...results.quantity_table import results_of
from ...results.sweep import Point, Sweep
from ...words import capitalised, case_name
from ..fonts import font_for
from ..page.text_line import TextLine
from ..saving import PortableFigure
from ..settings import own_settings
from ..style import STYLES, Style, blend

_WIDTH = 648  # points, as the flux plot
_MOST_CURVES, _MOST_DOTS, _MOST_FIXED = 8, 60, 4
_LABELS = {
    "bridge.psi": "Linear transmittance ψ (W/(m·K))",
    "S": "Shape factor S (m)",
    "conductance": "Conductance (W/K)",
    "q": "Heat rate q (W)",
}
_MARKERS = "osD^vPX*"
_FORMULA: dict[str, Any] = {"lw": 1.3, "ls": (0, (4, 2.2))}
_LEGEND: dict[str, Any] = {
    "fontsize": 9,
    "title_fontsize": 9,
    "frameon": False,
    "handlelength": 2.6,
}
_MISSING: dict[str, Any] = {"marker": "x", "ms": 6, "ls": "none"}


def draw_chart(sweep: Sweep, points: Sequence[Point]) -> Figure:
    """Along the parameter with the most values, with a curve for each combination of the others.

    It shows the peak that generation makes, or a thermal bridge's ψ; else S, the conductance or q.
    """
    style = STYLES[sweep.problem.plot.style]
    along = max(range(len(sweep.axes)), key=lambda n: len(sweep.axes[n].values))
    words = vocabulary_of(sweep.problem)
    key, label, unit_size = _charted(sweep, points) if words.is_thermal else _own(sweep, points)
    curves = _curves(sweep, points, along)
    shown = _some(list(curves))
    tables = [
        point.report["table"]
        for name in shown
        for point in curves[name]
        if point.report.get("table") and words.is_thermal
    ]
    with own_settings():
        figure, axes = _page(
            sweep.problem.title, not all(table["exact"] for table in tables), style
        )
        entries = []
        for n, name in enumerate(shown):
            color = blend(style.surfaces, n / max(1, len(shown) - 1))
            marker = _MARKERS[n] * (len(curves[name]) <= _MOST_DOTS)
            pen: dict[str, Any] = {"color": color, "marker": marker, "ms": 4, "lw": 1.6}
            _draw_curve(
                axes, curves[name], along, key, pen, color if len(shown) > 1 else style.surfaces[-1]
            )
            entries.append(Line2D([], [], label=name or "Converged", **pen))
        color = style.ink if len(shown) > 1 else style.surfaces[-1]
        notes = [
            Line2D([], [], label=formula, color=color, **_FORMULA) for formula in _formulas(tables)
        ]
        if any(_value(point, key) is None for name in shown for point in curves[name]):
            notes.append(Line2D([], [], label="No finite result", color=style.faint, **_MISSING))
        if len(shown) > 1:
            title = f"{len(shown)} of {len(curves)} curves" if len(shown) < len(curves) else None
            axes[0].legend(
                handles=entries, title=title, loc="upper left", bbox_to_anchor=(1, 1), **_LEGEND
            )
        if notes:
            figure.legend(
                handles=entries * (len(shown) == 1) + notes, loc="outside lower center", **_LEGEND
            )
        axes[0].set_ylabel(label)
        axes[-1].set_xlabel(_axis_label(sweep, points, along), parse_math=False)
        if not key.startswith("extremes."):  # a temperature has no natural zero
            _choose_scale(axes[0], [value for point in points if (value := _value(point, key))])
        if unit_size != 1:
            axes[0].yaxis.set_major_formatter(_ticks(lambda value: f"{value / unit_size:.6g}"))
    return figure


def _charted(sweep: Sweep, points: Sequence[Point]) -> tuple[str, str, float]:
    """The key of the result to show, its label, and the size in SI of the label's unit."""
    generated = [_value(point, "generated") or 0 for point in points]
    if not any(generated):
        key = next((key for key in _LABELS if any(_value(point, key) for point in points)), "S")
        return key, _LABELS[key], 1
    words = vocabulary_of(sweep.problem)
    end, word = ("max", words.highest) if max(generated) > 0 else ("min", words.lowest)
    unit = words.potential_unit(sweep.problem.temperature_units)
    return f"extremes.{end}", f"{capitalised(word)} point ({unit})", 1


def _own(sweep: Sweep, points: Sequence[Point]) -> tuple[str, str, float]:
    """The same in another physics: its own first result, or else the rate."""
    headlines = (own_headline(sweep.problem, point.report) for point in points)
    entry = next(filter(None, headlines), results_of(sweep.problem)["q"].entry())
    term = entry.result.term
    greatest = max(_value(point, entry.key) or 0 for point in points)
    size, unit = scale_unit(greatest, term.unit)
    return entry.key, f"{capitalised(term.name)} {term.symbol} ({unit})", size


def _value(point: Point, key: str) -> Any:
    """By its dotted key in the report; None if the point has none."""
    found: Any = point.report
    for part in key.split("."):
        found = found.get(part) if found else None
    return found


def _axis_label(sweep: Sweep, points: Sequence[Point], along: int) -> str:
    """Such as "D, with w = 1": a size means little without those that stay the same."""
    solved = [point.report["parameters"] for point in points if point.report]
    varied = {axis.name for axis in sweep.axes}
    fixed = [
        f"{name} = {value:.6g}"
        for name, value in (solved[0] if solved else {}).items()
        if name not in varied
        and value is not None
        and all(other[name] == value for other in solved)
    ]
    return heading(sweep.axes[along]) + f", with {', '.join(fixed)}" * (
        0 < len(fixed) <= _MOST_FIXED
    )


def _curves(sweep: Sweep, points: Sequence[Point], along: int) -> dict[str, list[Point]]:
    others = [n for n in range(len(sweep.axes)) if n != along]
    curves: dict[tuple[float, ...], list[Point]] = {}
    for point in sorted(points, key=lambda point: point.values[along]):
        curves.setdefault(tuple(point.values[n] for n in others), []).append(point)
    return {
        place([sweep.axes[n] for n in others], values): curves[values] for values in sorted(curves)
    }


def _some(names: list[str]) -> list[str]:
    """Evenly chosen, where all would be too many to tell apart."""
    return [names[round(n)] for n in np.linspace(0, len(names) - 1, min(len(names), _MOST_CURVES))]


def _formulas(tables: Iterable[Mapping[str, Any]]) -> list[str]:
    by_case = {table["case"]: table for table in tables}
    return [
        f"Table 4.1, {case_name(case)}: S = {table['formula']}{' (exact)' * table['exact']}"
        for case, table in by_case.items()
    ]


def chart_page(title: str, heights: list[int], style: Style) -> tuple[Figure, list[Axes]]:
    """A titled figure with Axes of these relative heights, one above the other."""
    figure = PortableFigure(
        figsize=(_WIDTH / 72, 6.4 if len(heights) > 1 else 4.8), layout="constrained"
    )
    figure.get_layout_engine().set(w_pad=0.2, h_pad=0.1, hspace=0)  # type: ignore[union-attr, call-arg]
    words = TextLine(title, 13, style.ink, bold=True).shortened(_WIDTH - 40)
    figure.suptitle(
        words.text,
        x=20 / _WIDTH,
        ha="left",
        fontproperties=font_for(words.text, words.size, words.bold),
        color=style.ink,
        parse_math=False,
    )
    axes = list(
        figure.subplots(len(heights), sharex=True, height_ratios=heights, squeeze=False)[:, 0]
    )
    for panel in axes:
        panel.spines[["top", "right"]].set_visible(False)
        panel.spines[:].set_color(style.faint)
        panel.tick_params(which="both", color=style.faint, labelcolor=style.ink, labelsize=9)
        panel.grid(color=style.rule, lw=0.4, alpha=0.7)
    return figure, axes


def _page(title: str, with_deviation: bool, style: Style) -> tuple[Figure, list[Axes]]:
    figure, axes = chart_page(title, [2, 1] if with_deviation else [2], style)
    if with_deviation:
        axes[1].axhline(0, color=style.faint, lw=0.8)
        axes[1].set_ylabel("Formula's deviation")
        axes[1].yaxis.set_major_formatter(
            _ticks(lambda y: f"{round(y, 12):+g}%" if round(y, 12) else "0")
        )
        figure.align_ylabels()
    return figure, axes


def _draw_curve(
    axes: list[Axes],
    points: list[Point],
    along: int,
    key: str,
    pen: dict[str, Any],
    formula_color: str,
) -> None:
    x = np.array([point.values[along] for point in points])
    y = np.array([_value(point, key) for point in points], dtype=float)
    axes[0].plot(x, y, **pen)
    for point in points:
        if not point.report.get("converged") and (bounds := _value(point, f"{key}_bounds")):
            axes[0].vlines(point.values[along], *bounds, color=pen["color"], lw=1)
    missing = x[np.isnan(y)]
    on_axis = axes[0].get_xaxis_transform()
    axes[0].plot(
        missing, np.full(len(missing), 0.025), transform=on_axis, color=pen["color"], **_MISSING
    )
    if key not in _LABELS:
        return
    formula, deviation = np.transpose([_formula(point) for point in points])
    axes[0].plot(x, formula, color=formula_color, **_FORMULA)
    if len(axes) > 1:
        axes[1].plot(x, 100 * deviation, **pen)[0].set_color(formula_color)


def _formula(point: Point) -> tuple[float, float]:
    table = point.report.get("table")
    return (
        (table["S"], beyond_bounds(table["deviation"], point.report["accuracy"]))
        if table
        else (np.nan, np.nan)
    )


def _choose_scale(panel: Axes, values: list[float]) -> None:
    if values and max(values) > 12 * min(values) > 0:
        panel.set_yscale("log")
        if max(values) < 1000 * min(values):
            panel.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        panel.yaxis.set_major_formatter(_ticks("{:g}".format))
        panel.yaxis.set_minor_formatter(_ticks(lambda _: ""))
    elif values and 1.005 * min(values) < max(values) < 1.5 * min(values):
        panel.margins(y=0.1)
    elif values and min(values) < 0:
        panel.axhline(0, color=panel.spines["bottom"].get_edgecolor(), lw=0.8)
    else:  # from zero, also so that rounding noise on a constant cannot pass for a trend
        panel.set_ylim(0, 1.06 * max(panel.dataLim.y1, *values) if values else 1)


def _ticks(text: Callable[[float], str]) -> FuncFormatter:
    return FuncFormatter(lambda value, _: text(value).replace("-", "−"))
