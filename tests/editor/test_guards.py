"""Who the server answers, and what it reads."""

import json
import socket
from http.client import HTTPConnection

import psutil
import pytest

from fluxplot.editor.guards import MAX_REQUEST
from fluxplot.editor.routes import ROUTES
from fluxplot.reading.examples import FOLDER


def test_it_listens_on_the_loopback_address_alone(server):
    process = psutil.Process(server.process.pid)
    sockets = [one for each in (process, *process.children()) for one in each.net_connections()]
    assert [tuple(one.laddr) for one in sockets if one.status == "LISTEN"] == [("127.0.0.1", server.port)]


def test_the_page_needs_the_token(server):
    assert server.request("GET", f"/?token={server.token}").status == 200
    wrong = ("", "?token=", f"?token={server.token[:-1]}", f"?token={server.token}0", "?token=%C3%A9", "main.js")
    for ending in (*wrong, f"main.js?token={server.token}", f"/{server.token}/main.js"):
        response = server.request("GET", f"/{ending}")
        assert response.status == 403, ending
        assert server.token.encode() not in response.data


@pytest.mark.parametrize("route", ROUTES)
def test_every_route_needs_the_token(server, route):
    for path in (f"/api/{route}", f"/{'0' * len(server.token)}/api/{route}"):
        assert server.request("POST", path, b"{}").status == 403


@pytest.mark.parametrize(
    "header, value, status",
    [
        ("Host", "localhost:{port}", 200),
        ("Host", "example.com:{port}", 403),
        ("Host", "127.0.0.1.example.com:{port}", 403),
        ("Host", "127.0.0.1", 403),
        ("Origin", "http://127.0.0.1:{port}", 200),
        ("Origin", "http://example.com", 403),
        ("Origin", "http://127.0.0.1:1", 403),
        ("Origin", "null", 403),
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(server, header, value, status):
    headers = {header: value.format(port=server.port)}
    version = server.call("start")["file"]["version"]
    body = json.dumps({"text": "changed", "version": version}).encode()
    assert server.request("GET", f"/?token={server.token}", headers=headers).status == status
    assert server.request("POST", f"/{server.token}/api/save", body, headers).status == status
    assert (server.path.read_text(encoding="utf-8") == "changed") == (status == 200)


def test_a_request_that_states_too_great_a_length_is_refused_unread(server):
    headers = {"Content-Length": str(MAX_REQUEST + 1)}
    assert server.request("POST", f"/{server.token}/api/solve", headers=headers).status == 413


def test_a_request_in_chunks_is_refused_at_the_limit(server):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.putrequest("POST", f"/{server.token}/api/solve")
    connection.putheader("Transfer-Encoding", "chunked")
    connection.endheaders()
    for size in (MAX_REQUEST, 1):  # and the body has no end
        connection.send(b"%x\r\n%s\r\n" % (size, b" " * size))
    assert connection.getresponse().status == 413
    connection.close()


def test_a_request_that_is_left_unfinished_does_no_harm(server):
    start = f"POST /{server.token}/api/save HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\nContent-Length: 99\r\n\r\n"
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        connection.sendall(f'{start}{{"text": ""}}'.encode())
    assert "4S.1" in server.call("start")["file"]["text"]


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b"\xff",
        b"[" * 100_000,
        b"{}",
        b'{"text": 1}',
        b'{"text": "", "size": [1]}',
        b'{"text": "", "size": [NaN, 1]}',
        b'{"text": "", "increments": "6"}',
    ],
    ids=lambda body: str(body[:30]),
)
def test_a_malformed_request_gets_a_message(server, body):
    response = server.request("POST", f"/{server.token}/api/solve", body)
    assert response.status == 400
    assert "request" in json.loads(response.data)["error"]["message"]


def test_only_the_files_of_the_page_are_served(server):
    script = server.request("GET", f"/{server.token}/main.js")
    assert (script.status, script.getheader("Content-Type")) == (200, "text/javascript; charset=utf-8")
    for name in ("../app.py", "..%2Fapp.py", "../../gallery/templates/style.css", server.path.name, server.path):
        assert server.request("GET", f"/{server.token}/{name}").status == 404


@pytest.mark.parametrize("path", ["/", "/?token={token}", "/{token}/main.js", "/{token}/nothing"])
def test_every_answer_tells_the_browser_to_load_nothing_foreign(server, path):
    response = server.request("GET", path.format(token=server.token))
    policy = dict(rule.split(" ", 1) for rule in response.getheader("Content-Security-Policy").split("; "))
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert policy["script-src"] == policy["connect-src"] == "'self'"
    assert response.getheader("X-Content-Type-Options") == "nosniff"
    assert response.getheader("Access-Control-Allow-Origin") is None


def blade(name):
    return f"drawing: {{file: {json.dumps(str(name))}, outer: hot, holes: cold}}"


def test_drawings_are_read_only_from_the_files_folder(server, tmp_path):
    folder = server.path.parent
    outside = tmp_path / "part.dxf"
    (folder / "parts").mkdir()
    for path in (outside, folder / "parts" / "part.dxf"):
        path.write_bytes((FOLDER / "drawing-blade.dxf").read_bytes())
    (folder / "link.dxf").symlink_to(outside)
    (folder / "elsewhere").symlink_to(tmp_path)
    upwards = f"../{tmp_path.name}/part.dxf"
    assert (folder / upwards).exists()

    assert server.call("solve", text=blade("parts/part.dxf"))["S"] > 0
    # A file that is not there gets the same words, so that they tell nothing.
    names = (outside, upwards, upwards.replace("/", "\\"), "link.dxf", "elsewhere/part.dxf", "../none.dxf")
    for name in names:
        for route in ("solve", "probe", "download"):
            error = server.call(route, text=blade(name), x=0, y=0, format="json")["error"]
            assert "outside the folder" in error["message"], (name, route)
            assert error["line"] == 1


@pytest.mark.parametrize("name", ["drawing-blade", "drawing-kiln"])
def test_bundled_examples_still_find_their_drawings(server, name):
    text = server.call("example", name=name)["text"]
    assert server.call("solve", text=text)["drawing"]["marks"]


def test_an_example_is_named_and_not_reached_by_a_path(server):
    assert "There is no example" in server.call("example", name=str(server.path))["error"]["message"]
