import textwrap

import pytest

import satbudget
from satbudget.errors import InputError
from satbudget.exchange.importing import import_file
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.reading import read_book


@pytest.fixture
def saved(tmp_path):
    def save(name, text):
        path = tmp_path / name
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return save


@pytest.fixture
def cells():
    """Each table's name, with its rows as lists of texts."""

    def texts(row):
        return [row.cells[i].text if i in row.cells else "" for i in range(max(row.cells) + 1)]

    return lambda path: {s.name: list(map(texts, s.rows)) for s in read_book(path).sheets}


@pytest.fixture
def mission(tmp_path):
    """A file's result when it is imported, which `include:` must give too."""

    def evaluate(path):
        (tmp_path / "imported.yaml").write_text(import_file(path, Choices())[1], encoding="utf-8")
        (tmp_path / "including.yaml").write_text(f"name: x\ninclude: [{path.name}]\n")
        imported, included = (
            satbudget.load(tmp_path / f"{name}.yaml").evaluate()
            for name in ("imported", "including")
        )
        assert list(imported.mission.parts) == list(included.mission.parts)
        assert list(imported.verdicts) == list(included.verdicts)
        if imported.mission.parts:
            assert imported.text("mass.total") == included.text("mass.total")
        return imported

    return evaluate


@pytest.fixture
def refusal():
    def message(path):
        with pytest.raises(InputError) as caught:
            read_book(path)
        (problem,) = caught.value.problems
        return f"{problem.where}: {problem.cause}"

    return message
