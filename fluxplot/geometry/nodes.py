"""Tell which points are the same point."""

from collections import defaultdict


class Nodes:
    """Numbers points, taking those within the tolerance for one."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self.cell = 64 * tolerance  # so wide that a search seldom needs a second cell
        self.points: list[complex] = []
        self.grid: dict[tuple[int, int], list[int]] = defaultdict(list)

    def number(self, z: complex) -> int:
        """The index in `points` of the point at z, which is added if it is new."""
        x = z.real / self.cell
        y = z.imag / self.cell
        reach = self.tolerance / self.cell
        for column in {round(x - reach), round(x + reach)}:
            for row in {round(y - reach), round(y + reach)}:
                for node in self.grid.get((column, row), ()):
                    if abs(self.points[node] - z) <= self.tolerance:
                        return node
        self.grid[round(x), round(y)].append(len(self.points))
        self.points.append(z)
        return len(self.points) - 1
