"""Our own matplotlib settings, for one thread at a time, with the caller's left as they are.

matplotlib reads one global table, `rcParams`. `rc_context` writes to it: other threads then draw
with our values, and lose any that they set meanwhile. So nothing is written. While we draw, the
table answers our thread from another.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib

_OURS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "fluxplot",
    "pdf.fonttype": 42,
    "hatch.linewidth": 0.5,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.hinting": "no_hinting",  # so that text is as wide as it was measured, at any resolution
}
_TURN = threading.RLock()  # neither a Figure nor matplotlib's caches can serve two threads at once
_thread = threading.local()


class _ByThread(matplotlib.RcParams):
    def __getitem__(self, key: Any) -> Any:
        if getattr(_thread, "is_drawing", False) and key in _settings():
            return _settings()[key]
        return super().__getitem__(key)


@contextmanager
def own_settings() -> Iterator[None]:
    """Use matplotlib's defaults and ours, in this thread, within the block. Blocks may nest."""
    with _TURN:
        was_drawing = getattr(_thread, "is_drawing", False)
        kind = type(matplotlib.rcParams)
        try:
            matplotlib.rcParams.__class__ = _ByThread
            _thread.is_drawing = True
            yield
        finally:
            _thread.is_drawing = was_drawing
            matplotlib.rcParams.__class__ = kind


@cache
def _settings() -> dict[str, Any]:
    # As a plain dict, since RcParams changes the warnings filters while it lists its keys.
    defaults: Any = dict.items(matplotlib.rcParamsDefault)
    left_alone = ("backend", "interactive")
    return {key: value for key, value in defaults if not key.startswith(left_alone)} | _OURS
