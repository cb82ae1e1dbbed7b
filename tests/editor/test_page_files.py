"""The page and files: saving, drafts, a lost server, downloads, examples and drawings."""

import json
import re

import pytest
from editor_page import BLOCK, TUBE, EditorPage
from playwright.sync_api import expect

from fluxplot.reading.examples import find_example

WIDER = BLOCK.replace("D: 0.25", "D: 0.5")
THEIRS = BLOCK.replace("k: 150", "k: 15")


@pytest.fixture
def edited(page, server):
    """The page, with the block's hole made wider and not yet saved."""
    editor = EditorPage(page, server)
    expect(editor.file_state).to_have_text("Saved")
    editor.field("D").fill("0.5")
    expect(editor.file_state).to_have_text("Unsaved")
    return editor


def on_disk(server):
    return server.path.read_text(encoding="utf-8")


def test_save_writes_the_file(edited, server):
    assert on_disk(server) == BLOCK
    edited.button("Save").dblclick()
    expect(edited.file_state).to_have_text("Saved")
    assert on_disk(server) == WIDER

    edited.field("N").fill("9")
    expect(edited.file_state).to_have_text("Unsaved")
    edited.page.keyboard.press("Control+s")
    expect(edited.file_state).to_have_text("Saved")
    assert on_disk(server) == WIDER.replace("increments: 6", "increments: 9")
    assert not edited.complaints


def test_a_change_made_outside_is_overwritten_only_on_request(edited, server):
    server.path.write_text(THEIRS, encoding="utf-8")
    edited.button("Save").click()
    edited.button("Cancel").click()
    expect(edited.file_state).to_have_text("Unsaved")
    assert on_disk(server) == THEIRS

    edited.button("Save").click()
    edited.button("Overwrite").click()
    expect(edited.file_state).to_have_text("Saved")
    assert on_disk(server) == WIDER


def test_a_change_made_outside_can_be_loaded_and_undo_brings_the_edits_back(edited, server):
    server.path.write_text(THEIRS, encoding="utf-8")
    edited.button("Save").click()
    edited.button("Load the file").click()
    expect(edited.text).to_have_value(THEIRS)
    expect(edited.file_state).to_have_text("Saved")
    edited.button("Undo").click()
    expect(edited.text).to_have_value(WIDER)
    assert on_disk(server) == THEIRS


def test_a_page_without_edits_follows_the_file(page, server):
    editor = EditorPage(page, server)
    server.path.write_text(THEIRS, encoding="utf-8")
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(editor.text).to_have_value(THEIRS)
    expect(editor.file_state).to_have_text("Saved")


def test_a_reload_keeps_the_edits_until_they_are_discarded(edited):
    edited.page.reload()
    expect(edited.text).to_have_value(WIDER)
    expect(edited.file_state).to_have_text("Unsaved")
    edited.button("Discard them").click()
    expect(edited.text).to_have_value(BLOCK)
    edited.page.reload()
    expect(edited.text).to_have_value(BLOCK)


def test_edits_of_an_older_file_come_back_but_do_not_overwrite_it_unasked(edited, server):
    server.path.write_text(THEIRS, encoding="utf-8")
    for _ in range(2):
        edited.page.reload()
        expect(edited.notices).to_contain_text("block.yaml has changed")
        expect(edited.text).to_have_value(WIDER)
    edited.button("Save").click()
    expect(edited.button("Overwrite")).to_be_visible()
    assert on_disk(server) == THEIRS


def test_saved_edits_do_not_come_back(edited, server):
    edited.button("Save").click()
    expect(edited.file_state).to_have_text("Saved")
    later = EditorPage(edited.page.context.new_page(), server, THEIRS)
    expect(later.text).to_have_value(THEIRS)


def test_each_tab_keeps_its_own_edits(edited, server):
    other = EditorPage(edited.page.context.new_page(), server)
    other.text.fill(TUBE)
    edited.page.reload()
    expect(edited.text).to_have_value(WIDER)
    other.page.reload()
    expect(other.text).to_have_value(TUBE)


def test_the_page_recovers_when_the_connection_does(edited):
    edited.page.route("**/api/*", lambda route: route.abort())
    edited.field("D").fill("0.25")
    expect(edited.notices).to_contain_text("The server has stopped")
    edited.expect_state("offline")
    edited.page.unroute("**/api/*")
    assert edited.S() == pytest.approx(8.595, abs=1e-3)
    expect(edited.notices).to_be_empty()


def test_edits_outlive_the_server(page, start_server, tmp_path):
    first = start_server(tmp_path / "block.yaml")
    editor = EditorPage(page, first, BLOCK)
    first.stop()
    editor.field("D").fill("0.5")
    expect(editor.notices).to_contain_text("The server has stopped")
    assert editor.download("YAML").path().read_text(encoding="utf-8") == WIDER
    editor.button("Save").click()
    expect(editor.notices).to_contain_text("block.yaml was not written")

    second = start_server(first.path, port=first.port)
    expect(editor.notices).to_contain_text("The server has a new address")
    again = EditorPage(page.context.new_page(), second)
    again.button("Save").click()
    expect(again.file_state).to_have_text("Saved")
    assert on_disk(second) == WIDER


def test_downloads_are_of_the_present_text_and_figure(edited):
    edited.button("Temperature").click()
    expect(edited.button("Temperature")).to_have_attribute("aria-pressed", "true")
    for form, start in {"PNG": b"\x89PNG", "PDF": b"%PDF", "SVG": b"<?xml"}.items():
        download = edited.download(form)
        assert download.suggested_filename == f"block-temperature.{form.lower()}"
        assert download.path().read_bytes().startswith(start)
    report = json.loads(edited.download("JSON").path().read_bytes())
    assert report["parameters"]["D"] == 0.5
    assert not edited.complaints

    edited.text.fill("outline: 3")
    edited.page.get_by_text("Download", exact=True).click()
    edited.button("PNG").click()
    expect(edited.notices).to_contain_text("There is no PNG to download")


def test_with_no_file_the_page_offers_a_blank_section_and_the_examples(page, start_server):
    editor = EditorPage(page, start_server())
    page.get_by_role("button", name="Blank section").click()
    expect(page.get_by_text("Draw a section")).to_be_visible()
    expect(page.locator("#grid .fine")).to_be_visible()
    expect(editor.fault).to_be_hidden()

    editor.button("Examples").click()
    page.get_by_role("button", name="Hole in a square block").click()
    assert editor.S() == pytest.approx(8.595, abs=1e-3)
    with page.expect_download() as download:
        editor.button("Save").click()
    assert download.value.path().read_text(encoding="utf-8") == BLOCK
    page.reload()
    expect(editor.text).to_have_value(BLOCK)
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert not editor.complaints


def test_a_picked_picture_becomes_the_section(page, server):
    editor = EditorPage(page, server)
    with page.expect_file_chooser() as chooser:
        editor.button("Import").click()
    chooser.value.set_files(find_example("drawing-kiln").with_suffix(".png"))
    expect(editor.text).to_have_value(re.compile(r"file: drawing-kiln\.png"))
    assert editor.S() > 0
    editor.button("Undo").click()
    expect(editor.text).to_have_value(BLOCK)


def drop(page, name, text):
    transfer = page.evaluate_handle(
        """([name, text]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], name));
            return transfer;
        }""",
        [name, text],
    )
    page.dispatch_event("#picture", "drop", {"dataTransfer": transfer})


def test_a_dropped_file_is_read_or_else_refused_with_the_text_kept(page, server):
    editor = EditorPage(page, server)
    drop(page, "part.dxf", "no drawing")
    expect(editor.notices).to_contain_text("part.dxf was not imported")
    expect(editor.text).to_have_value(BLOCK)

    drop(page, "blade.dxf", find_example("drawing-blade").with_suffix(".dxf").read_text())
    expect(editor.text).to_have_value(re.compile(r"file: blade\.dxf"))
    assert server.path.with_name("blade.dxf").exists()

    drop(page, "tube.yaml", TUBE.replace("\n", "\r\n"))
    expect(editor.text).to_have_value(TUBE)
