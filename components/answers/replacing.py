"""Answers whether a stored analysis is damaged, and gives what should take its place."""

from typing import Annotated, Any

from pydantic import WithJsonSchema
from typing_extensions import TypedDict

from npcp_core.saved.document import from_document, to_document
from npcp_core.saved.salvage import is_damaged, with_text_of

from ..view.shapes import Document, Subject


class Replacing(Subject):
    """`document` is the same activity from its file or from a backup."""

    stored: Annotated[Any, WithJsonSchema({})]


class Replacement(TypedDict):
    """`document` is None if the stored one is not damaged."""

    document: Document | None


def replace_damaged(request: Replacing) -> Replacement:
    """The request's document with the stored one's text, if the stored one cannot be opened."""
    stored = request.stored if isinstance(request.stored, dict) else {}
    if not is_damaged(stored):
        return Replacement(document=None)
    return Replacement(document=to_document(with_text_of(stored, from_document(request.document))))
