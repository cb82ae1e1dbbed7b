"""Builds the pages side by side, and publishes those that succeed."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from ..results.workers import reason, side_by_side
from .folder import check_folder, publish
from .order import page_names
from .page import Page, make_page
from .site import FIXED_FILES, page_path, site_files


@dataclass(frozen=True)
class Failure:
    file: Path
    message: str


def build_gallery(
    files: Sequence[Path], output: Path, advance: Callable[[], None] = lambda: None
) -> tuple[list[Page], list[Failure]]:
    """Writes the site to `output`, and gives its pages and the files that failed.

    `advance` is called as each file is done. If all fail, the output is left as it is.
    """
    named = page_names(files)
    inputs = {str(file) for file in files}
    check_folder(output, [*FIXED_FILES, *map(page_path, named)], inputs)
    done: dict[int, Page | Failure] = {}
    with closing(side_by_side(_make_page, list(named.items()))) as outcomes:
        for index, outcome in outcomes:
            if isinstance(outcome, Exception):
                done[index] = _failure(files[index], outcome)
            else:
                done[index] = outcome
            advance()
    in_order = [done[index] for index in sorted(done)]
    pages = [page for page in in_order if isinstance(page, Page)]
    failures = [failure for failure in in_order if isinstance(failure, Failure)]
    if pages:
        inputs.update(*(page.problem.inputs for page in pages))
        left_out = [failure.file.name for failure in failures]
        publish(output, site_files(pages, left_out), inputs)
    return pages, failures


def _make_page(named_file: tuple[str, Path]) -> Page:
    return make_page(*named_file)


def _failure(file: Path, error: Exception) -> Failure:
    message = reason(error)
    return Failure(file, message if file.name in message else f"{file.name}: {message}")
