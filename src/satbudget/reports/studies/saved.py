"""The studies that a mission saves under `studies:`, run for its reports."""

from dataclasses import dataclass, field

from satbudget.engine.result import Result
from satbudget.errors import Fault, InputError
from satbudget.git import GitFault
from satbudget.language.study_schema import Study
from satbudget.reports.charts.plotting import Chart, picture
from satbudget.reports.studies import diff, headroom, history, montecarlo, sensitivity, sweep
from satbudget.reports.studies.view import OptionHint, Table, View
from satbudget.studies.diff.comparison import run_diff
from satbudget.studies.headroom.limits import run_headroom
from satbudget.studies.history import run_history
from satbudget.studies.montecarlo.sampling import run_montecarlo
from satbudget.studies.revisions import AbsentError, at_revision
from satbudget.studies.sensitivity import run_sensitivity
from satbudget.studies.sweep.grid import run_sweep

MOST_ROWS = 60


@dataclass(frozen=True)
class SavedStudy:
    """`svg` is a complete image, or empty. `columns` and `rows` are the study's main table."""

    name: str
    title: str
    summary: str
    columns: list[str]
    rows: list[list[str]]
    svg: str
    chart: Chart | None = field(default=None, compare=False)


def run_saved(result: Result, jobs: int = 1) -> list[SavedStudy]:
    """Run every saved study. Errors from all of them are raised together."""
    done, errors = [], []
    for name, study in result.mission.studies.items():
        try:
            done.append(_saved_study(name, study, _run(result, study, jobs)))
        except (GitFault, AbsentError) as error:  # an unpacked archive must still give a report
            cause = error.cause if isinstance(error, Fault) else error.problems[0].cause
            done.append(SavedStudy(name, study.title or name, f"Not run: {cause}.", [], [], ""))
        except Fault as fault:
            errors.append(fault.at(study.where(study.kind), name))
        except InputError as error:
            errors += [p._replace(where=p.where or study.where(study.kind)) for p in error.problems]
    if errors:
        raise InputError(*errors)
    return done


def _run(result: Result, study: Study, jobs: int) -> View:
    show, require = study.show, study.require
    match study.kind:
        case "sweep" | "cases":
            return sweep.view(
                run_sweep(result, study.sweep or {}, study.cases, show, require, jobs)
            )
        case "sensitivity":
            tornado = run_sensitivity(
                result, study.sensitivity, study.step or None, study.inputs, jobs
            )
            return sensitivity.view(tornado, study.top)
        case "headroom":
            within = study.within or None
            return headroom.view(
                [run_headroom(result, n, within, require, jobs) for n in study.headroom]
            )
        case "montecarlo":
            return montecarlo.view(
                run_montecarlo(result, study.montecarlo, study.seed, show, require, jobs)
            )
        case "history":
            since = study.since or None
            return history.view(
                run_history(result, study.history, tags=study.tags, since=since, last=study.last)
            )
    if study.diff in result.mission.cases:
        return diff.view(
            run_diff(
                result, result.vary(case=study.diff), ("the base design", f"the case {study.diff}")
            )
        )
    with at_revision(result.mission, study.diff) as old:
        return diff.view(run_diff(old, result, (study.diff, "now")))


def _saved_study(name: str, study: Study, view: View) -> SavedStudy:
    table = next((table for table in view.tables() if table.rows), Table("", [], []))
    sentences = [*view.summary, *(note for note in view.notes if not isinstance(note, OptionHint))]
    if len(table.rows) > MOST_ROWS:
        sentences.append(f"The table shows the first {MOST_ROWS} of {len(table.rows):,} rows.")
    svg = picture(view.draw, "svg").decode()
    return SavedStudy(
        name,
        study.title or name,
        " ".join(sentences),
        list(table.columns),
        [list(row) for row in table.rows[:MOST_ROWS]],
        svg[svg.index("<svg") :],
        Chart(study.title or name, view.draw),
    )
