"""Tell which points are the same point."""

from collections import defaultdict


class Nodes:
    """Numbers points, taking those within the tolerance for one."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance, self.cell = tolerance, 64 * tolerance
        self.points: list[complex] = []
        self.grid: dict[tuple[int, int], list[int]] = defaultdict(list)

    def number(self, z: complex) -> int:
        x, y, reach = z.real / self.cell, z.imag / self.cell, self.tolerance / self.cell
        for i in {round(x - reach), round(x + reach)}:
            for j in {round(y - reach), round(y + reach)}:
                for node in self.grid.get((i, j), ()):
                    if abs(self.points[node] - z) <= self.tolerance:
                        return node
        self.grid[round(x), round(y)].append(len(self.points))
        self.points.append(z)
        return len(self.points) - 1
