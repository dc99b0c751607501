"""Writes the exported page: the layout, the styles, the modules, Plotly and the content, all in one file."""

import base64
import gzip
import hashlib
from functools import cache
from importlib.resources import files
from xml.etree.ElementTree import Comment, Element, SubElement, tostring

from plotly.offline import get_plotlyjs
from pydantic_core import to_json

from npcp_core.display.text import one_line
from npcp_core.saved.document import Saved

from ..server import assets, modules, plotly_script
from .content import content_of
from .layout import body_of

_ENTRY = "offline.mjs"


def page_html(saved: Saved, *, include_route: bool) -> bytes:
    """Returns the analysis as one interactive HTML file that needs no server or network."""
    content = content_of(saved, include_route=include_route)
    icon = _data_url("image/svg+xml", (assets.FOLDER / "icon.svg").read_bytes())
    page = Element("html", lang="en-GB")
    head, body = SubElement(page, "head"), SubElement(page, "body")
    SubElement(head, "meta", charset="utf-8")
    SubElement(head, "meta", {"http-equiv": "Content-Security-Policy", "content": _policy()})
    SubElement(head, "meta", name="viewport", content="width=device-width, initial-scale=1")
    SubElement(head, "title").text = one_line(content["view"]["name"])
    SubElement(head, "link", rel="icon", href=icon)
    SubElement(head, "style").text = _styles()
    body.append(body_of(saved, content, icon))
    # In base64 no name or note can end the element that holds it.
    _add_packed(body, "packed-content", gzip.compress(to_json(content, inf_nan_mode="null"), 6, mtime=0))
    body.append(Comment(_plotly_licence()))
    _add_packed(body, "packed-plotly", plotly_script.compressed())
    SubElement(body, "script").text = _browser_check()
    SubElement(body, "script", type="module").text = _script()
    return f"<!doctype html>\n{tostring(page, encoding='unicode', method='html')}\n".encode()


def _add_packed(body: Element, id: str, gzipped: bytes) -> None:
    """Appends gzipped data to the body, as base64 in a script element that the browser does not run."""
    SubElement(body, "script", type="application/gzip", id=id).text = base64.b64encode(gzipped).decode()


def _data_url(media_type: str, content: bytes) -> str:
    """Returns the content as a base64 data URL."""
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


@cache
def _policy() -> str:
    """Returns a content security policy that forbids every request, and every inline script but ours."""
    scripts = _browser_check(), _script(), plotly_script.source()
    digests = (hashlib.sha256(each.encode()).digest() for each in scripts)
    hashes = " ".join(f"'sha256-{base64.b64encode(digest).decode()}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {hashes}; style-src 'unsafe-inline'; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )


@cache
def _browser_check() -> str:
    """Returns a classic script, which any browser can run, that tells one that is too old so."""
    return f"{assets.browser_check()}checkBrowser();"


@cache
def _styles() -> str:
    """Returns the dashboard's style sheets in the order in which Dash links them, and then this folder's."""
    sheets = [*sorted((assets.FOLDER / "styles").glob("*.css")), files(__package__) / "page.css"]
    return "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)


@cache
def _script() -> str:
    """Returns the page's modules as one script, which does not start in a browser that is too old."""
    start = f'if (!document.querySelector(".too-old")) loadModule("{_ENTRY}");'
    return modules.joined(assets.FOLDER, _ENTRY) + start


@cache
def _plotly_licence() -> str:
    """Returns the licence comment at the top of Plotly's script, so that it can be read without unpacking."""
    return "".join(get_plotlyjs().partition("*/")[:2])
