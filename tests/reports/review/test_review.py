"""`import --review`, as its user sees it."""

import http.client
import json
import os
import re
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import satbudget
from satbudget.reports.review.server import reviewing
from satbudget.reports.review.view import Review

SHEET = """\
Osa,Kpl,Paino,,Altitude,510
Frame,1,300
<img src=x onerror=alert(1)>,2,45
Old boom,1,80
Total,,390
"""


def cell(page, address):
    return page.locator(f'[data-cell="{address}"]')


def test_range_columns_and_rows_are_corrected_by_clicking_and_saved(page, write, tmp_path):
    command = [sys.executable, "-m", "satbudget", "import", write(SHEET, "a.csv").name]
    command += ["-o", "a.yaml", "--review"]
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    env = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(command, cwd=tmp_path, env=env, text=True, **pipes) as process:
        try:
            page.goto(re.search(r"http://127\.0\.0\.1:\d+/", process.stderr.readline())[0])
            expect(page.locator("#headline")).to_contain_text("Please choose")
            expect(page.locator("#save")).to_be_disabled()
            expect(cell(page, "A3")).to_have_text("<img src=x onerror=alert(1)>")

            cell(page, "A1").click()
            cell(page, "C5").click()
            page.get_by_text("Read only this range").click()
            for letter, meaning, unit in (("C", "mass", "g"), ("B", "count", "")):
                page.locator("thead").get_by_role("button", name=letter, exact=True).click()
                page.get_by_label("Meaning").select_option(meaning)
                page.locator("#unit").fill(unit)
                page.get_by_text("Apply").click()
            expect(page.locator("#headline")).to_contain_text("Differs: mass 470 g")
            expect(page.locator("#totals tbody td")).to_have_text(["C5 Total", "390 g", "470 g"])
            expect(cell(page, "C5")).to_have_class(re.compile("differs"))

            page.get_by_role("button", name="4", exact=True).click()
            page.get_by_role("button", name="skip", exact=True).click()
            expect(page.locator("#headline")).to_contain_text("Confirmed: mass 390 g")
            colours = {"A1": "header", "A2": "name", "B2": "factor", "C2": "figure"}
            for address, colour in (
                colours | {"C4": "skip", "C5": "agrees", "F1": "outside"}
            ).items():
                expect(cell(page, address)).to_have_class(re.compile(colour))

            assert not (tmp_path / "a.yaml").exists()
            page.get_by_text("Save a.yaml").click()
            out, err = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, out[:9]) == (0, "Confirmed")
    assert "--range A1:C5" in err
    assert satbudget.load(tmp_path / "a.yaml").evaluate()["mass.total"].m_as("g") == pytest.approx(
        390
    )


def test_a_question_is_answered_and_undone_on_the_page(page, root):
    path = root / "tests/exchange/tables/cases/08-two-versions-on-a-sheet.xlsx"
    with reviewing(Review(path, [], None), [], 0) as (address, saved):
        page.goto(address)
        page.get_by_role("button", name="After the review").click()
        expect(page.locator("#headline")).to_contain_text("Confirmed: power 6 W")
        expect(cell(page, "B3")).to_have_class(re.compile("outside"))
        page.get_by_text("Undo").click()
        cell(page, "A2").drag_to(cell(page, "B6"))
        page.get_by_text("Read only this range").click()
        expect(page.locator("#headline")).to_contain_text("Confirmed: power 6.5 W")
        page.get_by_text("Finish").click()
        assert saved.get(timeout=30) == [("range", "A2:B6")]


def test_only_the_page_on_this_machine_is_answered(write):
    with reviewing(Review(write(SHEET, "a.csv"), [], None), [], 0) as (address, saved):
        place = urlsplit(address)

        def ask(method, path, body=None, **headers):
            connection = http.client.HTTPConnection(place.hostname, place.port, timeout=30)
            connection.request(
                method, path, body, {k.replace("_", "-"): v for k, v in headers.items()}
            )
            response = connection.getresponse()
            return response.status, response.read().decode()

        token = re.search(r'data-token="(\w+)"', ask("GET", "/")[1])[1]
        assert place.hostname == "127.0.0.1"
        assert ask("GET", "/", Host="example.org")[0] == 403
        assert ask("GET", "/a.csv")[0] == 404
        assert ask("POST", "/save")[0] == 403
        for body in ("{", '[["output", "x"]]', '[["range", 3]]', "3"):
            assert ask("POST", "/read", body, X_Token=token)[0] == 400
        state = json.loads(ask("POST", "/save", '[["range", "Z"]]', X_Token=token)[1])
        assert "is no range" in state["error"]
        assert saved.empty()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("--into", "."), "--review shows a table"),
        (("--range", "7"), "is no range"),
        (("-o", "."), "folder"),
    ],
)
def test_bad_arguments_exit_before_a_page_is_served(cli, write, arguments, said):
    ran = cli("import", write(SHEET, "a.csv"), "--review", *arguments)
    assert (ran.code, said in ran.err) == (2, True)
