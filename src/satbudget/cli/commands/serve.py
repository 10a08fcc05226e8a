"""`satbudget serve`."""

import time
from functools import partial
from typing import Annotated

import typer

from satbudget.cli import options, output
from satbudget.cli.commands.report import Templates

PANEL = "Look inside"
POLL_S = 0.25


def command(
    mission: options.MissionPath,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8765,
    open_: Annotated[bool, typer.Option("--open", help="Open it in your browser.")] = False,
    templates: Templates = None,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Show the HTML report on this machine, and refresh it as files are saved."""
    import webbrowser

    from satbudget.files import read_bytes
    from satbudget.language.includes import root_file
    from satbudget.reports.serve.live import LivePage
    from satbudget.reports.serve.server import serving
    from satbudget.reports.templating import extra_outputs

    # Check the arguments first. A fault in a file is shown on the page, but these must exit.
    read_bytes(root_file(mission))
    options.parse_settings(settings)
    extra_outputs(templates)

    evaluate = partial(options.evaluate, mission, settings, case, plugins)
    live = LivePage(mission, evaluate, templates, plugins or ())
    live.refresh()
    with serving(live, port) as address:
        output.say(f"{live.page.summary}\nServing at {address} until Ctrl+C")
        if open_:
            webbrowser.open(address)
        try:
            while True:
                time.sleep(POLL_S)
                if live.refresh():
                    output.say(f"{time.strftime('%H:%M:%S')} {live.page.summary}")
        except KeyboardInterrupt:
            return
