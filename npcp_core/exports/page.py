"""The interactive page is made of the dashboard's panels, so the dashboard writes it.

The library imports nothing of the dashboard, and only this format waits for Dash to load. An entry point
would not do: a checkout or an image that was never installed has none.
"""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from ..saved.document import Saved

_IN_CHECKOUT = Path(__file__).resolve().parents[2] / "components"


def page_html(saved: Saved, *, include_route: bool) -> bytes:
    writer = import_module(f"{_dashboard()}.offline.page")
    content: bytes = writer.page_html(saved, include_route=include_route)
    return content


def _dashboard() -> str:
    """Its folder's name where the checkout is on the path, else the name under which it is installed."""
    found = find_spec(_IN_CHECKOUT.name)
    # Anyone's package may be called "components".
    is_ours = found and found.origin and Path(found.origin).resolve().parent == _IN_CHECKOUT
    return _IN_CHECKOUT.name if is_ours and (_IN_CHECKOUT / "offline").is_dir() else "npcp_dashboard"
