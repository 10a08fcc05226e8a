"""The manual's examples run, and its generated pages are current."""

import contextlib
import doctest
import io
import re
import shlex
import shutil
from collections import Counter
from itertools import pairwise
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from satbudget.cli.app import run
from satbudget.modelling.model import registered
from satbudget.reports.markdown import render_markdown
from satbudget.reports.text.models import manual_pages
from satbudget.subsystems.discovery import built_in_models
from satbudget.units.parsing import is_unit

PAGES = "audit ci commands file-format flight formulas packs plugins python"
PAGES += " lifetime links one-orbit reqif studies sysml tutorial units variants verdicts"
BLOCK = re.compile(r"(?:<!-- (file|edit): (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)
LINKS = ("link_open", "image")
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
    for name in [name for name in registered if name.startswith("team.")]:
        del registered[name]


def test_every_unit_in_the_table_is_known(root):
    table = (root / "docs/units.md").read_text(encoding="utf-8").split("## Known units")[1]
    symbols = " ".join(re.findall(r"\| `(.*?)`", table.split("Combine")[0])).split()
    assert len(symbols) > 100
    assert [symbol for symbol in symbols if not is_unit(symbol)] == []


def parse(page):
    """Return the anchors that GitHub gives a page's headings, and the targets of its links."""
    tokens = MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))
    anchors, targets, seen = set(), [], Counter()
    for before, token in pairwise(tokens):
        children = token.children or []
        targets += [x.attrs.get("href") or x.attrs["src"] for x in children if x.type in LINKS]
        if before.type == "heading_open":
            title = "".join(child.content for child in children).lower()
            anchor = re.sub(r"[^\w -]", "", title).replace(" ", "-")
            anchors.add(f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
            seen[anchor] += 1
    return anchors, targets


def broken_links(pages):
    parsed = {page.resolve(): parse(page) for page in pages}
    for page, (_, targets) in parsed.items():
        for target in targets:
            scheme, _, path, _, anchor = urlsplit(target)
            file = (page.parent / unquote(path)).resolve() if path else page
            anchors = parsed[file][0] if file in parsed else ()
            if not scheme and (not file.exists() or (anchor and anchor not in anchors)):
                yield page.name, target


def test_every_link_and_anchor_leads_somewhere(root):
    assert list(broken_links([root / "README.md", *root.glob("docs/**/*.md")])) == []


def test_a_broken_link_or_anchor_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A `b`.c\n[1](#a-bc) [2](page.md#d) ![3](none.png) `[4](code)`\n")
    assert [target for _, target in broken_links([page])] == ["page.md#d", "none.png"]


def test_the_readme_lists_every_page(root):
    table = (root / "README.md").read_text(encoding="utf-8").split("## Manual")[1]
    assert [x.name for x in root.glob("docs/*.md") if f"(docs/{x.name})" not in table] == []


def test_the_architecture_names_every_package_and_only_paths_that_exist(root):
    page = (root / "docs/architecture.md").read_text(encoding="utf-8")
    source = root / "src/satbudget"
    named = set(re.findall(r"`([\w./]+)`", page))
    modules = (*source.glob("[!_]*.py"), *(x.parent for x in source.glob("*/__init__.py")))
    assert {module.stem for module in modules} <= named
    inside = [path.as_posix() for path in source.rglob("*")]
    for name in (name.rstrip("/") for name in named if name.endswith((".py", "/"))):
        assert (root / name).exists() or any(x.endswith(f"/{name}") for x in inside), name


def test_the_pages_of_models_are_current(root):
    docs = root / "docs"
    written = {
        path.relative_to(docs).as_posix(): path.read_text(encoding="utf-8")
        for path in (docs / "models.md", *docs.glob("subsystems/*.md"))
    }
    stale = {name for name, _ in written.items() ^ manual_pages(built_in_models()).items()}
    assert not stale, f"{min(stale)} {STALE} models"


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
