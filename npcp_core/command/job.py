"""All the work on one file. It prints and writes nothing, so that it can run in any process."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ..activity.limits import MAX_UPLOAD_BYTES
from ..activity.read import read_file
from ..analysis import analyse
from ..errors import NpcpError, Question
from ..exports.formats import Export, export
from ..saved.document import Saved, is_saved, load
from ..settings import Athlete, Display, Method
from .flags import Request
from .result import result_for
from .table import table_for

_OPTIONS_LISTED = 100


@dataclass(frozen=True)
class Outcome:
    path: Path
    lines: tuple[str, ...] = ()
    """For standard output."""
    remarks: tuple[str, ...] = ()
    """For standard error."""
    exports: tuple[Export, ...] = ()
    refusal: str | None = None


def process(path: Path, request: Request) -> Outcome:
    try:
        saved = _open(path, request)
        exports = tuple(export(saved, name, include_route=request.include_route) for name in request.formats)
    except NpcpError as error:
        return Outcome(path, refusal=" ".join([str(error), *_flags_for(error.questions)]))
    if request.as_json:
        return Outcome(path, (json.dumps(result_for(saved, str(path)), allow_nan=False),), (), exports)
    remarks = (*saved.analysis.warnings, *_flags_for(saved.analysis.activity.questions))
    return Outcome(path, tuple(table_for(saved, details=request.details)), remarks, exports)


def _open(path: Path, request: Request) -> Saved:
    saved = _read_saved(path)
    if saved is None:
        activity = read_file(path, request.choices)
        analysis = analyse(activity, Method(**request.method), Athlete(**request.athlete))
        saved = Saved(analysis, Display(**request.display))
    else:
        saved = _override(saved, request)
    chosen = saved.chosen if request.changepoints is None else request.changepoints
    pinned = saved.pinned if request.pinned is None else request.pinned
    for count in (chosen, pinned):
        saved.analysis.segmentation(count)
    return replace(saved, chosen=chosen, pinned=pinned)


def _read_saved(path: Path) -> Saved | None:
    try:
        if not path.is_file() or path.stat().st_size > MAX_UPLOAD_BYTES:
            return None
        data = path.read_bytes()
    except OSError:
        return None  # The reader meets the same fault, and has the words for it.
    return load(data) if is_saved(data) else None


def _override(saved: Saved, request: Request) -> Saved:
    before = saved.analysis
    method = Method(**dict(before.method) | request.method)
    athlete = Athlete(**dict(before.athlete) | request.athlete)
    display = Display(**dict(saved.display) | request.display)
    # With the original file out of reach, no flag could answer a question about it.
    activity = replace(before.activity, questions=())
    if method == before.method:
        return replace(saved, analysis=replace(before, activity=activity, athlete=athlete), display=display)
    # Counts belong to the old path, whereas notes belong to stretches of the activity.
    return Saved(analyse(activity, method, athlete), display, notes=saved.notes)


def _flags_for(questions: Iterable[Question]) -> list[str]:
    sentences = []
    for question in questions:
        options = ", ".join(f'"{option}"' for option in question.options[:_OPTIONS_LISTED])
        assumed = f' (now "{question.assumed}")' if question.assumed else ""
        prompt = question.prompt if question.prompt.endswith(("?", ".")) else f"{question.prompt}:"
        sentences.append(f"{prompt} Set --{question.key} to one of {options}{assumed}.")
    return sentences
