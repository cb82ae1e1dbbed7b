"""Writes docs/validation.md: `python -m benchmarks.validation`."""

from pathlib import Path

import fluxplot

from .electric_references import ELECTRIC
from .references import REFERENCES, STANDARDS, Reference, Standard, look_up
from .seepage_references import SEEPAGE
from .source_references import SOURCES, Known

PAGE = Path(__file__).parent.parent / "docs" / "validation.md"
_MOST_FIGURES = 12  # of one case; with more, only the worst is shown
_TEXT = """\
# Validation

`python -m benchmarks.validation` writes the first five tables from the sections in
[references.py](../benchmarks/references.py) and [source_references.py](../benchmarks/source_references.py). The tests
check the same sections.

## Closed forms and published values

Each section is solved with `--tol 1e-9`. The figure is the conductance in W/K, which is S where k = 1. *Width* is the
relative distance between the bounds, and *Within* says whether the reference lies between them. *Measured* is how far
the S that a ruler gives, on the net at 12 increments, is from the converged one.

| Section | Reference | fluxplot | Width | Within | Measured | Source |
|---|--:|--:|--:|---|--:|---|
{references}

## Standard test cases

These give temperatures and heat rates to a few digits. They are solved at the default tolerance.
ISO 10211's case 1 has an analytical solution, which is summed here for its 28 points; the table shows the one that
agrees least. The standards' other figures are second-hand, from other programs' validation reports.

| Case | Figure | Published | fluxplot | Allowed | Met |
|---|---|--:|--:|--:|---|
{standards}

## Sources, joints and radiation

These are solved at the default tolerance. A figure goes by its key in the report, and *Error* is relative.

| Section | Figure | Reference | fluxplot | Error | Source |
|---|---|--:|--:|--:|---|
{sources}

## Seepage

These are from [seepage_references.py](../benchmarks/seepage_references.py), and are solved and listed in the same way.

| Section | Figure | Reference | fluxplot | Error | Source |
|---|---|--:|--:|--:|---|
{seepage}

## Electrostatics and current

These are from [electric_references.py](../benchmarks/electric_references.py), and are listed in the same way.

| Section | Figure | Reference | fluxplot | Error | Source |
|---|---|--:|--:|--:|---|
{electric}
"""


def reference_row(reference: Reference) -> str:
    solution = fluxplot.solve(reference.geometry, tol=1e-9)
    assert solution.conductance_bounds
    lower, upper = solution.conductance_bounds
    measured = solution.net(12).measured_S
    return _row(
        reference.name,
        f"{reference.conductance:#.11g}",
        f"{solution.conductance:#.11g}",
        f"{(upper - lower) / upper:.0e}",
        _verdict(lower <= reference.conductance <= upper),
        f"{measured / solution.S - 1:+.2%}" if measured and solution.S else "",
        reference.source,
    )


def standard_rows(standard: Standard) -> list[str]:
    report = fluxplot.solve(standard.geometry).to_dict()
    figures = list(standard.values.items())
    if len(figures) > _MOST_FIGURES:
        figures = [max(figures, key=lambda figure: abs(look_up(report, figure[0]) - figure[1]))]
    rows = []
    for n, (key, published) in enumerate(figures):
        value = look_up(report, key)
        figure = key.replace("probes.", "T at ").replace("q_per_length", "q′, W/m")
        figure = figure.replace("bridge.L2D", "L2D, W/(m·K)")
        met = _verdict(abs(value - published) <= standard.within)
        rows.append(
            _row("" if n else standard.name, figure, f"{published}", f"{value:.3f}", f"±{standard.within}", met)
        )
    return rows


def source_rows(known: Known) -> list[str]:
    report = fluxplot.solve(known.geometry).to_dict()
    rows = []
    for n, (key, truth) in enumerate(known.values.items()):
        value = look_up(report, key)
        figures = (f"{truth:#.8g}", f"{value:#.8g}", f"{abs(value / truth - 1):.0e}")
        rows.append(_row("" if n else known.name, f"`{key}`", *figures, "" if n else known.source))
    return rows


def _verdict(holds: bool) -> str:
    return "yes" if holds else "**NO**"


def _row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    standards = [row for standard in STANDARDS for row in standard_rows(standard)]
    text = _TEXT.format(
        electric="\n".join(row for known in ELECTRIC for row in source_rows(known)),
        references="\n".join(map(reference_row, REFERENCES)),
        standards="\n".join(standards),
        seepage="\n".join(row for known in SEEPAGE for row in source_rows(known)),
        sources="\n".join(row for known in SOURCES for row in source_rows(known)),
    )
    campaign = "".join(PAGE.read_text(encoding="utf-8").partition("\n## The random campaign")[1:])
    PAGE.write_text(text + campaign, encoding="utf-8")
    print(text)
