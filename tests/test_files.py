import errno
import os
from pathlib import Path

import pytest

from satbudget import files
from satbudget.errors import InputError


def tree(folder):
    return {p.relative_to(folder): p.is_file() and p.read_text() for p in folder.rglob("*")}


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
@pytest.mark.parametrize(("owner", "step", "calls"), [(os, "fsync", 3), (Path, "replace", 4)])
def test_a_failure_at_any_step_changes_no_file(tmp_path, monkeypatch, owner, step, calls, error):
    for name in "abc":
        (tmp_path / name).write_text(f"old {name}")
    before, real = tree(tmp_path), getattr(owner, step)
    contents = {"a": "new", "deep/er/d": "new", "b": None, "c": "new"}
    for failing in range(calls):
        count = iter(range(99))

        def fail(*arguments, count=count, failing=failing):
            if next(count) == failing:
                raise error
            return real(*arguments)

        monkeypatch.setattr(owner, step, fail)
        with pytest.raises((InputError, KeyboardInterrupt)):
            files.write_files({tmp_path / name: text for name, text in contents.items()})
        assert tree(tmp_path) == before
    monkeypatch.undo()
    files.write_files({tmp_path / name: text for name, text in contents.items()})
    assert [text for text in tree(tmp_path).values() if text] == ["new"] * 3


def test_a_source_that_changed_since_it_was_read_is_not_replaced(write):
    one, two = (files.read_text(write("old", name)) for name in ("one", "two"))
    two.path.write_text("saved in an editor")
    with pytest.raises(InputError, match="was changed while this command ran"):
        files.write_edited({one: b"new", two: b"new"})
    assert [f.path.read_text() for f in (one, two)] == ["old", "saved in an editor"]


def test_a_file_that_appeared_meanwhile_is_not_replaced(write):
    path = write("someone's")
    with pytest.raises(InputError, match="was changed while"):
        files.write_files({path: "new"}, {path: None})
    assert path.read_text() == "someone's"
