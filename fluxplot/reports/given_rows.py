"""What the report repeats of its input."""

from ..problem import Problem, driving_temperature, vocabulary_of
from ..problem.laws import formulas_of, law_of, radiates
from ..problem.problem import used_boundaries
from .amounts import Amounts, undeclared_in_use
from .conditions import condition_text, slit_joints
from .materials import all_materials, conductivity_text, named_materials


def given_texts(problem: Problem) -> list[str]:
    """k, ℓ and the parameters. The first two have defaults and scale q, so they always show."""
    extent = "revolved about x = 0"
    if vocabulary_of(problem).is_thin:
        extent = "in a thin sheet"
    elif not problem.axisymmetric:
        extent = f"length ℓ = {problem.length:.6g} m"
    texts = [f"{_conductivity(problem)}, {extent}", *_undeclared(problem)]
    if problem.parameters:
        settings = [f"{name} = {_as_typed(value)}" for name, value in problem.parameters.items()]
        texts.append(", ".join(settings))
    return [*texts, *_unusual_conditions(problem), *slit_joints(problem)]


def material_texts(problem: Problem) -> list[str]:
    """Those that are used by name; or all, if some region generates heat or has a joint."""
    return all_materials(problem) if _has_active_regions(problem) else named_materials(problem)


def _has_active_regions(problem: Problem) -> bool:
    """Whether there are regions, and more than k to tell of them or of the rest of the solid."""
    is_active = any(region.generation or region.contact_resistance for region in problem.regions)
    return is_active or bool(problem.regions and problem.generation)


def _unusual_conditions(problem: Problem) -> list[str]:
    """Those that radiate or vary. Much in them is by default, or by the file's units."""
    used = used_boundaries(problem)
    texts = []
    for name, condition in problem.boundaries.items():
        law = law_of(condition)
        if name in used and (radiates(law) or formulas_of(law)):
            texts.append(f"{name}: {condition_text(problem, condition)}")
    return texts


def _undeclared(problem: Problem) -> list[str]:
    """What stands for `hot` and `cold`, where they have no temperature of their own."""
    amounts = Amounts(problem)
    levels = {
        name: driving_temperature(problem.boundaries[name]) for name in undeclared_in_use(problem)
    }
    texts = [f"{name} at {amounts.temperature(level or 0)}" for name, level in levels.items()]
    if amounts.is_symbolic:
        return [f"{' and '.join(texts)}, with {amounts.definition}"]
    return [f"{text} by default, since it is not declared" for text in texts]


def _conductivity(problem: Problem) -> str:
    words = vocabulary_of(problem)
    term = words.material_term
    if Amounts(problem).any_k:
        return f"any {term.symbol}"
    if problem.regions and (problem.material or _has_active_regions(problem)):
        return f"{term.symbol} by material"
    if problem.generation and not problem.material:
        [with_generation] = all_materials(problem)
        return with_generation
    text = conductivity_text(problem, words)
    return f"{text} outside the regions" if problem.regions else text


def _as_typed(value: float) -> str:
    """All the digits of a typed number, lest 0.9999999 pass for 1, but few of a computed one."""
    typed = f"{value:.12g}"
    return typed if float(typed) == value else f"{value:.6g}"
