"""The body as a sheet to sketch on: with only as much of the answer as is asked for."""

from dataclasses import replace

from ...net.net import Net
from ...results.solution import Solution
from ..body.solved_body import SolvedBody
from ..marks import Brush, Depth, Drawing, Pen
from ..page.key import line_entry
from ..page.pages import BodyPage
from ..parts.body_panels import MIRROR_ENTRY, finish_panels, start_panels
from ..style import STYLES

_MARGIN = 26.0  # points round the body, for its labels
_PAPER = Brush("#faf8f1")
_TRUE_LINE = Pen("#00977f", 0.8, depth=Depth.NET)


def sheet_drawing(
    solution: Solution, size: complex, with_mirrors: bool, net: Net | None
) -> Drawing:
    """For a width + i·height in points. The true `net` is drawn if it is given."""
    # The window on an endless solid follows the net, and must not move when one is revealed.
    usual = SolvedBody(solution, solution.net())
    body = SolvedBody(solution, net) if net else usual
    linework = body.whole if net else body.whole.with_net([], [])
    view = replace(usual.whole_view, linework=linework, is_body=with_mirrors)

    style = replace(STYLES["color"], isotherm=_TRUE_LINE, adiabat=_TRUE_LINE)
    page = BodyPage(style, size, _MARGIN)
    [panel] = start_panels(page, body, [view])
    panel.fill(panel.shown.solid, _PAPER)
    surfaces, _ = finish_panels([panel], body)
    if not with_mirrors:
        surfaces = [entry for entry in surfaces if entry.text != MIRROR_ENTRY]
    if net:
        surfaces.insert(
            0,
            line_entry(
                f"the true net, for {body.words.increments_symbol} = {net.N}", style, _TRUE_LINE
            ),
        )
    page.add_key(surfaces)
    return page.finish()
