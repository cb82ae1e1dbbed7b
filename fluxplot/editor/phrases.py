"""What the page says in the words of the text's physics. `page/wording.js` takes it up."""

from ..vocabulary import Vocabulary
from ..words import capitalised


def phrases_in(words: Vocabulary) -> dict[str, str]:
    """The page's hints and labels, by the names under which it asks for them."""
    high, low = words.high, words.low
    equipotentials = f"{words.equipotential}s"
    flow_lines = f"{words.flow_line}s"
    between = f"between the {high} surface and the {low}"
    driven = f"{words.flow} can flow" if words.is_thermal else f"two {words.potential.name}s differ"
    return {
        "first_conditions": f"Click an edge to make it {high}, {low} or {words.sealed}.",
        "first_net": f"The net and its results appear as soon as {driven}.",
        "second_condition": f"Click an edge to make it {high}, or draw a hole.",
        "select": f"Drag a shape. Click an edge or the {words.solid} to change it.",
        "outline": f"Draw the outline of the {words.solid}",
        "increments_symbol": words.increments_symbol,
        "increments": f"The number of {words.increment}s between the {equipotentials}",
        # Practise
        "sketch": f"Sketch the {words.net}",
        "equipotentials_pen": capitalised(words.equipotential),
        "equipotentials_hint": f"Draw {between}.",
        "equipotentials_step": f"Draw three or four {equipotentials} {between}.",
        "equipotentials_drawn": f"your {equipotentials}",
        "equipotentials_key": words.keys.equipotentials,
        "flow_lines_pen": capitalised(words.flow_line),
        "flow_lines_hint": f"Draw from {high} to {low}, across the {equipotentials}.",
        "flow_lines_step": (
            f"Cross them at right angles with {flow_lines}, so that the cells are square. "
            f"The last {words.lane} may be narrow."
        ),
        "flow_lines_drawn": f"your {flow_lines}",
        "flow_lines_key": words.keys.flow_lines,
    }


def figure_label(figure: str, words: Vocabulary) -> str:
    """What the button of a figure says."""
    own = {
        "plot": words.net,
        "temperature": words.potential.name,
        "flux": "flux" if words.is_thermal else words.shown_flux.name,
    }
    return capitalised(own.get(figure, figure))
