import http.client
import re
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import satbudget
from satbudget.reports.serve.live import LivePage
from satbudget.reports.serve.server import serving


@pytest.fixture
def port(demo_path):
    live = LivePage(demo_path, lambda: satbudget.load(demo_path).evaluate())
    live.refresh()
    with serving(live, 0) as address:
        yield urlsplit(address).port


def get(port, path, host):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
    connection.request("GET", path, headers={"Host": host})
    with connection.getresponse() as answer:
        found = answer.status, answer.read().decode()
    connection.close()
    return found


def test_it_answers_only_to_a_loopback_name_and_serves_no_file(port):
    for host in (f"127.0.0.1:{port}", "localhost:9000"):
        status, text = get(port, "/", host)
        assert (status, "Demo 3U" in text) == (200, True)
    for host in ("example.org", f"localhost.example.org:{port}", ""):
        status, text = get(port, "/", host)
        assert (status, "Demo 3U" in text) == (403, False)
    assert get(port, "/mission.yaml", "localhost")[0] == 404


def test_a_port_in_use_is_bad_input(port, cli, demo_path):
    ran = cli("serve", demo_path, "--port", port)
    assert ran.code == 2
    assert f"cannot listen on port {port}" in ran.err


def test_a_missing_mission_is_bad_input(cli, tmp_path):
    ran = cli("serve", tmp_path / "none.yaml", "--port", 0)
    assert (ran.code, "does not exist" in ran.err) == (2, True)


def test_the_page_follows_the_files(page, demo_path):
    command = [sys.executable, "-m", "satbudget", "serve", demo_path, "--port", "0"]
    good = demo_path.read_text(encoding="utf-8")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert "2 fail" in server.stdout.readline()
            page.goto(re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0])
            page.fill("[name=search]", "launch mass")
            demo_path.write_text(good.replace("2 kg", "2 m"), encoding="utf-8")
            expect(page.locator(".verdict h2")).to_have_text("No verdict: the mission has errors")
            expect(page.locator("pre", has_text="spare_mass")).to_be_visible()
            demo_path.write_text(good.replace("2 kg", "3 kg"), encoding="utf-8")
            expect(page.locator(".verdict h2")).to_contain_text("Nothing fails")
            expect(page.locator("#shown")).to_contain_text("1 of 8")
            assert not page.errors
        finally:
            server.terminate()
    expect(page.locator("#live")).to_contain_text("may be out of date")
    page.close()
    page.errors.clear()  # the browser logs each request that the stopped server refuses
