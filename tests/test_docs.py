"""The manual's examples run, and its generated pages are current."""

import contextlib
import doctest
import io
import re
import shlex
import shutil

import pytest

from satbudget.cli.app import run
from satbudget.modelling.model import registered
from satbudget.reports.markdown import render_markdown
from satbudget.reports.text.models import manual_page
from satbudget.subsystems.discovery import built_in_models
from satbudget.units.parsing import is_unit

PAGES = "ci commands file-format flight formulas packs plugins python"
PAGES += " lifetime links one-orbit studies tutorial units validation variants verdicts"
BLOCK = re.compile(r"(?:<!-- (file|edit): (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)
STALE = "is out of date: run python docs/generate.py"


def replay(session):
    for step in session.removeprefix("$ ").split("\n$ "):
        command, _, expected = step.partition("\n")
        program, *arguments = shlex.split(command)
        if program == "cd":
            yield arguments[0]
            continue
        with contextlib.redirect_stdout(shown := io.StringIO()), contextlib.redirect_stderr(shown):
            run(arguments)
        pair = expected.strip() + "\n", shown.getvalue().replace("\\", "/")
        assert doctest.OutputChecker().check_output(*pair, doctest.ELLIPSIS), (
            f"{command}\n{pair[1]}"
        )
        assert "error" in expected or ": error: " not in pair[1], pair[1]


def edit(path, diff):
    old, new = (
        "".join(x[1:] for x in diff.splitlines(True) if x[0] in mark) for mark in ("- ", "+ ")
    )
    assert old in path.read_text(encoding="utf-8")
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


@pytest.mark.parametrize("page", ["README.md", *(f"docs/{name}.md" for name in PAGES.split())])
def test_the_examples_run_as_shown(root, tmp_path, monkeypatch, page):
    for folder in ("models", "requirements"):
        shutil.copytree(root / folder, tmp_path / folder)
    monkeypatch.chdir(here := tmp_path)
    blocks = BLOCK.findall((root / page).read_text(encoding="utf-8"))
    assert any(language in ("console", "pycon") for _, _, language, _ in blocks)
    for action, name, language, text in blocks:
        if action == "file":
            (here / name).parent.mkdir(exist_ok=True)
            (here / name).write_text(text, encoding="utf-8")
        elif action == "edit":
            edit(here / name, text)
        elif language == "console":
            for folder in replay(text):
                monkeypatch.chdir(here := here / folder)
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
            assert not doctest.DocTestRunner().run(examples).failed
    registered.pop("team.dose", None)


def test_every_unit_in_the_table_is_known(root):
    table = (root / "docs/units.md").read_text(encoding="utf-8").split("## Known units")[1]
    symbols = " ".join(re.findall(r"\| `(.*?)`", table.split("Combine")[0])).split()
    assert len(symbols) > 100
    assert [symbol for symbol in symbols if not is_unit(symbol)] == []


def test_every_link_leads_somewhere_and_every_page_is_listed(root):
    pages = sorted(root.glob("docs/*.md"))
    for page in (root / "README.md", *pages):
        prose = re.sub(
            r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL
        )
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
            assert (page.parent / target).exists(), (page.name, target)
    readme = (root / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in pages if f"docs/{page.name}" not in readme] == []


def test_the_page_of_models_is_current(root):
    written = (root / "docs/models.md").read_text(encoding="utf-8")
    is_current = written == manual_page(built_in_models())
    assert is_current, f"docs/models.md {STALE}"


def test_each_committed_compliance_matrix_is_current(root, shipped, mission_name):
    path = root / "reports" / mission_name / "compliance.md"
    texts = path.read_text(encoding="utf-8"), render_markdown(shipped(mission_name))
    old, new = (re.split(r"(\d+\.\d+)", text) for text in texts)
    # On another processor, an integrator's figure may round the other way in its last digit.
    is_current = old[::2] == new[::2] and all(
        abs(float(a) - float(b)) <= 1.01 * 10 ** -max(len(x.partition(".")[2]) for x in (a, b))
        for a, b in zip(old[1::2], new[1::2], strict=True)
    )
    assert is_current, f"{path} {STALE}"
