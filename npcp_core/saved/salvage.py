"""Recovers the user's text from a document that can no longer be opened."""

from dataclasses import replace
from typing import Any

from ..errors import NpcpError
from .document import FORMAT_VERSION, MAX_COMMENT_LENGTH, MAX_TITLE_LENGTH, Saved, from_document
from .notes import MAX_NOTES, Note, check_notes


def is_damaged(document: dict[str, Any]) -> bool:
    """Whether a document cannot be opened. One from a newer npcp is not damaged, since that can open it."""
    version = document.get("format_version")
    if isinstance(version, int | float) and version > FORMAT_VERSION:
        return False
    try:
        from_document(document)
    except NpcpError:
        return True
    return False


def with_text_of(damaged: dict[str, Any], sound: Saved) -> Saved:
    """A sound analysis of the same activity, with the damaged document's title, comment and notes added.

    The text of a note that has lost its place goes in the comment, and so does a plan that would be lost.
    """
    notes, remarks = [], [_text(damaged, "comment"), sound.comment]
    stored_notes = damaged.get("notes")
    for stored in stored_notes if isinstance(stored_notes, list) else []:
        try:
            note = Note.parse(stored)
            check_notes([note], len(sound.analysis.activity))
            notes.append(note)
        except NpcpError:
            remarks.append(": ".join(filter(None, (_text(stored, "name"), _text(stored, "text")))))
    plan = _text(damaged.get("corrections"), "plan")
    if plan and plan != sound.analysis.corrections.plan:
        remarks.append(f"Plan: {plan}")
    return replace(
        sound,
        title=_text(damaged, "title")[:MAX_TITLE_LENGTH] or sound.title,
        comment="\n".join(dict.fromkeys(filter(None, remarks)))[:MAX_COMMENT_LENGTH],
        notes=tuple(dict.fromkeys([*notes, *sound.notes]))[:MAX_NOTES],
    )


def _text(record: object, key: str) -> str:
    """The string under a key of a JSON object. It is empty if either is of another type."""
    value = record.get(key) if isinstance(record, dict) else None
    return value if isinstance(value, str) else ""
