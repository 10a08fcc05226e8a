"""List the public interface of the satbudget that is installed, one fact a line.

    python tests/compatibility/interface.py WORKSPACE > interface.json

To freeze a release, store a workspace that it wrote and its output of this script in a new folder
beside `format1/`. Never write a stored folder again: later versions may add, but never remove.
"""

import contextlib
import inspect
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import typing
from enum import EnumType
from pathlib import Path

import typer

import satbudget
from satbudget import studies
from satbudget.cli.app import build_app, run

MISSION = "models/demo"
JSON_COMMANDS = [
    f"check {MISSION}",
    f"check {MISSION} {MISSION}",
    f"check {MISSION} --since HEAD",
    f"audit {MISSION}",
    f"get {MISSION} mass.total",
    f"budget {MISSION}",
    f"budget {MISSION} downlink",
    f"why {MISSION} SYS-1",
    f"impact {MISSION} altitude",
    f"diff {MISSION} --set camera.mass=3kg --set altitude=600km",
    f"headroom {MISSION} camera.mass bus.radio.power",
    f"sweep {MISSION} camera.mass=500g:2500g:3",
    f"sensitivity {MISSION} SYS-1",
    f"montecarlo {MISSION} -n 50",
    f"history {MISSION} mass.total SYS-1",
    "models",
    f"import edited.xlsx --into {MISSION}",
    "import demo.reqif",
    "import demo.sysml",
    f"import demo.reqif --into {MISSION} --write",
]


def output_of(command):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        code = run(command.split())
    if code not in (0, 1):
        sys.exit(f"'{command}' ended with exit code {code}")
    return printed.getvalue()


def commands_and_flags():
    program = typer.main.get_command(build_app())
    for name, command in {"satbudget": program, **program.commands}.items():
        yield name
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        yield from (f"{name} argument {position}" for position in range(len(arguments)))
        hints = typing.get_type_hints(inspect.unwrap(command.callback))
        for option in (p for p in command.params if p not in arguments):
            kinds = (hints.get(option.name), *typing.get_args(hints.get(option.name)))
            choices = [choice for kind in kinds if isinstance(kind, EnumType) for choice in kind]
            for flag in option.opts:
                yield f"{name} {flag}"
                yield from (f"{name} {flag} {choice}" for choice in choices)


def key_paths(content, path=""):
    if isinstance(content, dict):
        for key, item in content.items():
            yield f"{path}.{key}"
            yield from key_paths(item, f"{path}.{key}")
    elif isinstance(content, list):
        for item in content:
            yield from key_paths(item, f"{path}[]")


def json_keys():
    for command in JSON_COMMANDS:
        document = json.loads(output_of(f"{command} --format json"))
        yield from (f"{command}: {path}" for path in key_paths(document))


def ports(path, port):
    """A port with its unit and choices, and the ports inside it."""
    yield f"{path} [{getattr(port, 'unit', type(port).__name__)}]"
    if port.optional or getattr(port, "default", None) is not None:
        yield f"{path} is optional"
    yield from (f"{path} = {choice}" for choice in getattr(port, "choices", ()))
    if isinstance(port, satbudget.Each):
        yield from ports(f"{path}.*", port.item)
    for name, column in getattr(port, "columns", {}).items():
        yield from ports(f"{path}.{name}", column)


def model_ports():
    for record in json.loads(output_of("models --format json"))["models"]:
        name = record["name"]
        for key, port in satbudget.find_model(name).inputs.items():
            yield from ports(f"{name} input {key}", port)
        yield from (f"{name} output {out['name']} [{out['unit']}]" for out in record["outputs"])


def signature(name, item):
    """The name, and for each parameter its position, its keyword and its default."""
    yield name
    is_own = getattr(item, "__module__", "").startswith("satbudget")
    if not (is_own and callable(item)):
        return
    for position, parameter in enumerate(inspect.signature(item).parameters.values()):
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name}({parameter.name}) is argument {position}"
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            yield f"{name}({parameter.name}) is a keyword"
        if parameter.default is not parameter.empty:
            yield f"{name}({parameter.name}) defaults to {parameter.default!r}"


def python_names():
    for module in (satbudget, studies):
        for name in module.__all__:
            if name != "Result":  # users get one from `evaluate`, and never construct it
                yield from signature(f"{module.__name__}.{name}", getattr(module, name))
    loaded = satbudget.load(MISSION)
    result = loaded.evaluate()
    yield f"satbudget.{satbudget.Result.__name__}"
    for label, instance in {"load()": loaded, "Result": result}.items():
        for name in (name for name in dir(instance) if not name.startswith("_")):
            is_method = inspect.isfunction(getattr(type(instance), name, None))
            yield from signature(f"{label}.{name}", getattr(instance, name) if is_method else None)
    yield from (f"Result.compliance[{column}]" for column in result.compliance)
    yield from (f"Result.budget()[{column}]" for column in result.budget("mass"))


def template_attributes():
    output_of(f"report {MISSION} --templates templates -o out")
    yield from (f"report writes {path.name}" for path in Path("out").iterdir())
    yield from Path("out/attributes.txt").read_text(encoding="utf-8").split()


def main(workspace):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        os.chdir(shutil.copytree(workspace, Path(scratch, "workspace")))
        git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for step in ("init -q", "add .", "-c commit.gpgsign=false commit -q -m Start"):
            subprocess.run([*git, *step.split()], check=True)
        lists = (commands_and_flags, model_ports, python_names, template_attributes, json_keys)
        print(json.dumps({facts.__name__: sorted(set(facts())) for facts in lists}, indent=0))


if __name__ == "__main__":
    main(sys.argv[1])
