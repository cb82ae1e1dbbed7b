"""From pages to the files of the site."""

import re
import shlex
from collections import Counter
from collections.abc import Sequence
from typing import Any

import jinja2

from ..problem import vocabulary_of
from ..reading.examples import FOLDER
from ..vocabulary import HEAT, Vocabulary
from .order import groups, split_title
from .page import Page

FIXED_FILES = ("index.html", "README.md", "style.css")
_MARKDOWN = re.compile(r"[\\`*_\[\]<>#!|~&$@]|:(?=\S)|^[-+=]|(?<=www)\.|(?<=[0-9])[.)](?= )")


def page_path(name: str) -> str:
    return f"pages/{name}.html"


def site_files(pages: Sequence[Page], left_out: Sequence[str]) -> dict[str, bytes]:
    """The content of every file, by its path within the gallery."""
    html = _environment(autoescape=True)
    markdown = _environment(finalize=_as_markdown)
    titles = [page.problem.title for page in pages]
    grouped = [(heading, [pages[n] for n in members]) for heading, members in groups(titles)]
    ordered = [page for _, members in grouped for page in members]
    bundled = all(page.file.parent == FOLDER for page in pages)
    charts = [(page, answer) for page in ordered for answer in page.answers if answer.chart]
    words = _words_of(pages)
    # One table cannot set a charge beside a heat rate. The other pages have their cards.
    alike = [
        [page for page in members if vocabulary_of(page.problem) is words] for _, members in grouped
    ]
    shared = {
        "side_by_side": [members for members in alike if members],
        "groups": grouped,
        "pages": ordered,
        "charts": charts,
        "left_out": left_out,
        "bundled": bundled,
        "words": words,
    }
    texts = {}
    for name in FIXED_FILES:
        environment = markdown if name.endswith(".md") else html
        texts[name] = environment.get_template(name).render(shared)
    template = html.get_template("page.html")
    previous = [None, *ordered[:-1]]
    following = [*ordered[1:], None]
    for before, page, after in zip(previous, ordered, following, strict=True):
        own = {"page": page, "before": before, "after": after, "words": vocabulary_of(page.problem)}
        texts[page_path(page.name)] = template.render(shared | own)
    pictures = {picture.path: picture.content for page in pages for picture in page.pictures}
    return pictures | {name: text.encode(errors="replace") for name, text in texts.items()}


def _words_of(pages: Sequence[Page]) -> Vocabulary:
    """The words of the index: those of the physics that most pages have."""
    counts = Counter(vocabulary_of(page.problem) for page in pages)
    return max(counts, key=counts.__getitem__, default=HEAT)


def _environment(**options: Any) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **options,
    )
    environment.filters |= {
        "split_title": split_title,
        "quoted": shlex.quote,
        "words": vocabulary_of,
    }
    return environment


def _as_markdown(value: object) -> str:
    """Text on one line, with its signs escaped. Paths survive, since links honour escapes too."""
    return _MARKDOWN.sub(r"\\\g<0>", " ".join(str(value).split()))
