"""Table 4.1 of Incropera, DeWitt, Bergman and Lavine: conduction shape factors by formula.

`CASES` maps the numbers 1 to 15, "plane wall", "cylindrical wall", "spherical wall" and "furnace"
to the table's rows. `evaluate` works one out, and returns an `Evaluation`.

>>> from fluxplot.handbook import CASES, evaluate
>>> CASES[6].formula
'2πL / ln(1.08 w/D)'
>>> round(evaluate(6, D="250 mm", w=1, L=2).S, 2)
8.59
"""

from .cases import CASES
from .evaluation import Evaluation, evaluate

__all__ = ["CASES", "Evaluation", "evaluate"]
