"""`npcp trend`: one athlete's heart rate at their usual pace, over the weeks."""

import json
import sys
from argparse import Namespace
from dataclasses import replace
from functools import partial

from ..activity.choices import CHOICES
from ..activity.sports import OTHER
from ..analysis import analyse
from ..corrections.model import Corrections
from ..following import tables
from ..following.report import Outing, Report
from ..saved.document import Saved
from ..settings import Display, Method
from .batch import gather_inputs, run_each, shown_label
from .inputs import Source
from .job import Outcome
from .reading import read_source
from .table import grid
from .terminal import say

_FORMAT_VERSION = 1


def run(arguments: Namespace) -> int:
    """Follow the activities that the arguments name, and return the command's exit status."""
    given = vars(arguments)
    choices = {key: given[key] for key in CHOICES if given.get(key) is not None}
    activities: list[Outing] = []

    def collect(outcome: Outcome) -> str:
        label = shown_label(outcome)
        if outcome.outing is None:
            say(f"{label}: {outcome.refusal}", sys.stderr)
            return "refused"
        activities.append(replace(outcome.outing, name=label))
        return "analysed"

    job = partial(_measure, sport=arguments.sport, choices=choices)
    status = run_each(gather_inputs(arguments.files), job, collect, all_members=True)
    if activities:
        report = Report(activities, Display(units=arguments.units, speed=arguments.speed), arguments.sport)
        lines = [json.dumps(_as_json(report), allow_nan=False)] if arguments.json else _as_text(report)
        for line in lines:
            say(line, sys.stdout)
    return status


def _measure(source: Source, *, sport: str | None, choices: dict[str, str]) -> Outcome:
    """Read and measure one input. A folder may mix sports, so it takes `sport` only if it names none."""
    found = read_source(source, choices)
    if found is None:
        return Outcome(source.label, source.name, is_skipped=True)
    activity = found.analysis.activity if isinstance(found, Saved) else found
    if sport and activity.sport in (None, OTHER):
        activity = activity.with_sport(sport)
    corrections = found.analysis.corrections if isinstance(found, Saved) else Corrections()
    analysis = analyse(activity, Method(by="auto"), corrections=corrections)
    return Outcome(source.label, source.name, outing=Outing.of(source.label, analysis))


def _as_json(report: Report) -> dict[str, object]:
    """The report as the object that `--json` prints."""
    activities = [
        {"file": each.pop("name"), **each, "start": each["start"] and each["start"].isoformat()}
        for each in report.records()
    ]
    return {
        "format_version": _FORMAT_VERSION,
        "summary": report.summary,
        "change_bpm": report.trend.change,
        "activities": activities,
    }


def _as_text(report: Report) -> list[str]:
    """The sentence, the latest outing's line, and a table of all outings."""
    outings, records = report.outings, report.records()
    lines = [report.summary]
    if outings:
        rows = list(tables.outing_rows(outings, outings, report.trend, report.units).values())
        latest = next(each["text"] for each in reversed(records) if each["heart_rate"])
        lines += [f"{rows[-1]['Date']}: {latest}"] if latest else []
        lines += ["", *grid({title: [row[title] for row in rows] for title in rows[0]}), ""]
        lines.append(tables.outing_note(outings, report.units))
    if unused := len(records) - len(outings):
        lines.append(
            f"{unused} of {len(records)} activities not counted. To count, one must be a dated "
            f"{'run' if report.measure == 'pace' else 'ride with power'}, no copy of another, with heart "
            "rate and 4 steady minutes after the first 8."
        )
    return lines
