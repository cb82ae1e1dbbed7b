"""The API: each route is `POST api/NAME`, relative to the page, with a JSON object both ways.

Any request may have an `id`, which its answer repeats, and a `client`, a random text that tells one
page from another. Let the ids of a client be rising whole numbers. Any answer may be one of these:

    {id, superseded: true}               a newer request of that client has replaced this one
    {id, error: {message, line, point}}  `line` counts from 1, `point` is [x, y]; both may be null

Places are in the file's units. The status is 200 even for an error in the text. To abort a request
stops its work.

To add routes, give a module of your own a table like `ROUTES`, and merge it in below. A handler is
an async function of a `Call`, and may raise GeometryError. It leaves slow work to `call.work`.
"""

import asyncio
import base64
import binascii
from urllib.parse import quote

from starlette.responses import Response

from ..errors import GeometryError
from ..problem.checks import choice
from ..problem.physics import HEAT, RULES
from ..reading import examples
from . import dropping, practice, readout, solving, start_screen
from .calls import Answer, BadRequest, Call, Handler
from .document import Document
from .edits import routes as edits
from .geometry_file import Changed
from .solving import View
from .starters import starter_text

_MEDIA_TYPES = {
    "png": "image/png",
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "json": "application/json",
}


async def start(call: Call) -> Answer:
    """{} → {file, examples: [{name, title, group}], blank, blanks: [{label, remark, text}]}

    `file` is null if the command was given none; the page then saves by a download. Otherwise it
    is {name, path, text, version}, as the file is now. One that does not exist yet has the version
    null and the text `blank`, that of a section with no shapes. `blanks` has one for each physics.
    """
    call.editor.pool.replenish()
    file = call.editor.file
    blank = start_screen.blank_text()
    about_file = None
    if file:
        text, version = await asyncio.to_thread(file.read)
        about_file = {
            "name": file.path.name,
            "path": str(file.path),
            "text": text if version else blank,
            "version": version,
        }
    listed = start_screen.listed_examples()
    return {"file": about_file, "examples": listed, "blank": blank, "blanks": start_screen.blanks()}


async def example(call: Call) -> Answer:
    """{name} → {text}"""
    return {"text": examples.find_example(call.get("name", str)).read_text(encoding="utf-8")}


async def solve(call: Call) -> Answer:
    """{text, figure?, increments?, size?} → all that the page shows. A newer one replaces it.

    `increments` is N; by default the file's, or one that reads well. `size` is the view's
    [width, height] in points (3/4 of its CSS pixels), for which the labels are laid out. The same
    text is not solved again. The answer has:

        drawing     as `plot.drawing().to_dict()` gives it
        figure      which it is: "plot", if the section lacks the one that was asked for
        figures     the names of those that it has; `figure_labels` has what the page calls each
        N, M, S     M and S may be null
        converged   whether the bounds are within the tolerance
        headline    {label, text, details}: S or the conductance, or else the peak or heat rate
        report      [{label, text}], as the command prints it; a label "" continues the row before
        warnings    sentences
        title, units
        physics     null if the text names one that there is not
        phrases     the page's words in that physics, by name
        parameters  [{name, value, line, typed, plain, number, unit, span}]

    A parameter's `value` is the report's, and `typed` its text. It is `plain` if that is a `number`
    with at most a `unit`, as "250 mm" is. `text.slice(...span)` is then that number.

    With an `error` there are still `physics`, `phrases` and `parameters`. Those are null if the
    text is not YAML, and each `value` null if it cannot be read. If it can be read but not solved,
    there are also `title`, `units`, `warnings` and mostly `shapes`, the figure of `fluxplot check`
    in the form of `drawing`.
    """
    return await call.work(solving.show, _view(call), lane="solve")


async def probe(call: Call) -> Answer:
    """{text, x, y} → {T, flux: [x, y], texts}. Send the text of the net that is shown.

    T is the potential in the file's unit, and the flux is in SI units. `texts` are ready to show.
    Outside the solid they are null, null and [].
    """
    return await call.work(readout.read_out, call.get("x", float), call.get("y", float))


async def save(call: Call) -> Answer:
    """{text, version} → {version, remarks}, or else {conflict: {text, version}}

    `version` is the one that `start` or the last `save` gave. If the file has changed since, it is
    left alone, and `conflict` has it as it is now. To overwrite it, save with that version.
    """
    file = call.editor.file
    if file is None:
        raise GeometryError("There is no file to save to. Download the text.")
    text = call.get("text", str)
    try:
        version, remarks = await asyncio.to_thread(file.save, text, call.optional("version", str))
    except Changed as changed:
        return {"conflict": changed.content._asdict()}
    return {"version": version, "remarks": remarks}


async def download(call: Call) -> Response:
    """{text, format, figure?, increments?} → the file, for the format png, svg, pdf or json

    The header Content-Disposition names it. An answer without that header is an error.
    """
    form = choice(call.get("format", str), "The format", _MEDIA_TYPES)
    view = _view(call)
    data, figure = await call.work(solving.file_bytes, view, f".{form}")
    stem = call.editor.path.stem
    if view.figure != "plot" and form != "json":
        stem += f"-{figure}"
    disposition = f"attachment; filename*=UTF-8''{quote(stem, errors='replace')}.{form}"
    return Response(data, 200, {"Content-Disposition": disposition}, _MEDIA_TYPES[form])


async def drop(call: Call) -> Answer:
    """{name, data, physics?} → {name, text, remarks}, for a DXF file or a picture, in base 64

    It is stored beside the file, under the `name` that comes back, and `text` is a geometry to
    start from. If the drawing cannot be read at all, that is an error, and nothing is stored.
    """
    try:
        data = base64.b64decode(call.get("data", str), validate=True)
    except (binascii.Error, ValueError):
        raise BadRequest("The request needs 'data', in base 64.") from None
    editor = call.editor
    path = dropping.place_for(call.get("name", str), data, editor.path)
    physics = choice(call.optional("physics", str) or HEAT, "The physics", RULES)
    nothing = Document("", editor.path)
    text, remarks = await editor.pool.run(starter_text, nothing, path.name, data, physics)
    dropping.store(path, data)
    if editor.file is None:
        remarks.append(f"Keep {path.name} in the folder where you save this text, which reads it.")
    return {"name": path.name, "text": text, "remarks": remarks}


def _view(call: Call) -> View:
    figure = call.optional("figure", str) or View.figure
    increments = call.optional("increments", int)
    return View(figure, increments, call.view_size() or View.size)


ROUTES: dict[str, Handler] = {
    "start": start,
    "example": example,
    "solve": solve,
    "probe": probe,
    "save": save,
    "download": download,
    "drop": drop,
    **edits.ROUTES,
    **practice.ROUTES,
}
