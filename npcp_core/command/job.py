"""All the work on one file. It prints and writes nothing, so that it can run in any process."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ..activity.model import Activity
from ..analysis import analyse
from ..corrections.model import Corrections
from ..editing.actions import count_most_like, only_fixed
from ..editing.saved_edits import with_corrections, with_settings, with_shown
from ..errors import NpcpError, Question
from ..exports.formats import Export, export
from ..saved.document import Saved, find_shown
from ..settings import Athlete, Display, Method
from .inputs import Source
from .page import write_page
from .reading import READ_ALL, read_source
from .request import Request
from .result import result_for
from .table import table_for

if TYPE_CHECKING:
    from ..following.report import Outing

_OPTIONS_LISTED = 100


@dataclass(frozen=True)
class Outcome:
    label: str
    name: str
    lines: tuple[str, ...] = ()
    """For standard output."""
    remarks: tuple[str, ...] = ()
    """For standard error."""
    exports: tuple[Export, ...] = ()
    outing: "Outing | None" = None
    """For `npcp trend`."""
    refusal: str | None = None
    is_skipped: bool = False
    """Whether it is a member of an archive that proved to be no activity."""


Job = Callable[[Source], Outcome]
"""It must be picklable, to be sent to another process."""


def attempt(job: Job, source: Source) -> Outcome:
    """Do a job on one file. Any failure becomes the outcome's refusal."""
    try:
        return job(source)
    except NpcpError as error:
        advice = (
            [READ_ALL] if any(each.key == "member" and not each.assumed for each in error.questions) else []
        )
        refusal = " ".join([str(error), *_flags_for(error.questions), *advice])
    except Exception as error:  # noqa: BLE001 - a fault of ours on one file must not lose the others
        refusal = f"npcp failed on this file ({type(error).__name__}: {error}). Please report it as a bug."
    return Outcome(source.label, source.name, refusal=refusal)


def analyse_source(source: Source, request: Request) -> Outcome:
    """Read, analyse and export one source, and word the result."""
    outcome = Outcome(source.label, source.name)
    found = read_source(source, request.choices)
    if found is None:
        return replace(outcome, is_skipped=True)
    saved, remarks = _override(found, request) if isinstance(found, Saved) else _search(found, request)
    saved = _with_choices(saved, request)
    exports = tuple(
        export(saved, name, include_route=request.include_route, write_page=write_page)
        for name in request.formats
    )
    remarks += dict.fromkeys(each.warning for each in exports if each.warning)
    if request.as_json:
        lines = [json.dumps(result_for(saved, source.label), allow_nan=False)]
    else:
        lines = table_for(saved, details=request.details)
        remarks += [*saved.analysis.warnings, *_flags_for(saved.analysis.activity.questions)]
    return replace(outcome, lines=tuple(lines), remarks=tuple(remarks), exports=exports)


def _search(activity: Activity, request: Request) -> tuple[Saved, list[str]]:
    """Analyse an activity as the flags ask. Also gives any remarks on the corrections."""
    if request.sport:
        activity = activity.with_sport(request.sport)
    corrections, remarks = request.corrections.added_to(Corrections(), activity)
    analysis = analyse(activity, Method(**request.method), Athlete(**request.athlete), corrections)
    return Saved(analysis, Display(**request.display)), remarks


def _override(saved: Saved, request: Request) -> tuple[Saved, list[str]]:
    """Apply the flags to a saved analysis. Also gives any remarks on the corrections."""
    before = saved.analysis
    # With the original file out of reach, no flag could answer a question about it.
    saved = with_settings(
        replace(saved, analysis=replace(before, activity=replace(before.activity, questions=()))),
        method=Method(**dict(before.method) | request.method),
        athlete=Athlete(**dict(before.athlete) | request.athlete),
        display=Display(**dict(saved.display) | request.display),
        sport=request.sport,
    )
    if not request.corrections:
        return saved, []
    corrections, remarks = request.corrections.added_to(before.corrections, before.activity)
    shown = saved.analysis.segmentation(saved.chosen).changepoints
    saved = with_corrections(saved, corrections, None)
    if corrections.plan != before.corrections.plan:
        return saved, remarks
    wanted = {*corrections.fixed, *(each for each in shown if not corrections.bars(each))}
    return replace(saved, chosen=count_most_like(saved.analysis, wanted)), remarks


def _with_choices(saved: Saved, request: Request) -> Saved:
    """Choose and pin the segmentations that the flags name."""
    if request.corrections.use_laps and request.changepoints is None:
        saved = with_shown(saved, only_fixed(saved.analysis))
    if request.changepoints is not None:
        saved = replace(saved, chosen=request.changepoints)
    if request.pinned is not None:
        saved = replace(saved, pinned=request.pinned, pinned_boundaries=None)
    find_shown(saved)
    return saved


def _flags_for(questions: Iterable[Question]) -> list[str]:
    """For each question about a file, a sentence that names the flag that answers it."""
    sentences = []
    for question in questions:
        options = ", ".join(f'"{option}"' for option in question.options[:_OPTIONS_LISTED])
        assumed = f' (now "{question.assumed}")' if question.assumed else ""
        prompt = question.prompt if question.prompt.endswith(("?", ".")) else f"{question.prompt}:"
        sentences.append(f"{prompt} Set --{question.key} to one of {options}{assumed}.")
    return sentences
