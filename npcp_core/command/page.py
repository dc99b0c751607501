"""The one place where `npcp_core` imports the dashboard, which writes the interactive page."""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from ..saved.document import Saved


def write_page(saved: Saved, *, include_route: bool) -> bytes:
    """Write the interactive page. Dash is slow to import, so it is loaded only now."""
    if TYPE_CHECKING or _is_checkout():
        from components.offline.page import page_html
    else:
        from npcp_dashboard.offline.page import page_html
    return page_html(saved, include_route=include_route)


def _is_checkout() -> bool:
    """Whether `components` is our folder. Installed, it is named `npcp_dashboard`, and the name is free."""
    found = find_spec("components")
    ours = Path(__file__).resolve().parents[2] / "components"
    is_beside = bool(found and found.origin and Path(found.origin).resolve().parent == ours)
    return is_beside and (ours / "offline").is_dir()
