"""The pictures of the page that are not budgets: the models' series and the saved studies."""

import base64
from typing import NamedTuple

from satbudget.engine.evaluation import located
from satbudget.engine.result import Result
from satbudget.errors import Fault
from satbudget.reports.charts.plotting import Chart
from satbudget.reports.charts.series import Series, series_of


class PlotFigure(NamedTuple):
    title: str
    analyses: list[str]
    chart: Chart


class StudyFigure(NamedTuple):
    """`image` is a data: URL. It is empty for a study that could not run."""

    name: str
    title: str
    summary: str
    columns: list[str]
    rows: list[list[str]]
    image: str
    chart: Chart | None = None


def plot_figures(result: Result) -> list[PlotFigure]:
    """Return the models' plots. One that several analyses share is listed only once."""
    figures: dict[tuple[str, Series], PlotFigure] = {}
    for name, plot in result.plots.items():
        analysis = name
        while analysis not in result.mission.analyses:
            analysis = analysis.rpartition(".")[0]
        try:
            series = series_of(plot)
        except ValueError as error:  # a plugin's lines of unlike length or kind
            cause = error.cause if isinstance(error, Fault) else "its arrays differ in length"
            fault = Fault(f"cannot draw the plot {name}: {cause}", "mend the model's Plot")
            raise located(fault, result.design.where(analysis)) from None
        figure = PlotFigure(plot.title, [], Chart(plot.title, series.draw))
        figures.setdefault((plot.title, series), figure).analyses.append(analysis)
    return list(figures.values())


def study_figures(result: Result) -> list[StudyFigure]:
    if not result.mission.studies:
        return []
    from satbudget.reports.studies.saved import run_saved

    return [
        StudyFigure(s.name, s.title or s.name, s.summary, s.columns, s.rows, _image(s.svg), s.chart)
        for s in run_saved(result)
    ]


def _image(svg: str) -> str:
    """Return the SVG as a data: URL, so that its ids and styles cannot clash with the page's."""
    return svg and "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
