"""Writes the export that the user chose, as a download."""

from dash.dcc.express import send_bytes
from typing_extensions import TypedDict

from npcp_core.exports.formats import export
from npcp_core.saved.document import from_document

from ..offline.page import page_html
from ..view.shapes import Subject


class ExportRequest(Subject):
    format: str
    include_route: bool = False


class Download(TypedDict):
    """A file in the form that dcc.Download takes, and what the user should know about it, if anything."""

    content: str
    filename: str
    type: str
    base64: bool
    warning: str


def deliver(request: ExportRequest) -> Download:
    """Write the analysis in the format that was asked for."""
    saved = from_document(request.document)
    made = export(saved, request.format, include_route=request.include_route, write_page=page_html)
    download: Download = send_bytes(made.content, made.file_name, made.media_type)
    download["warning"] = made.warning
    return download
