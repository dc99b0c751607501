"""A page on which Plotly draws the dashboard's two figures and nothing else, as a baseline."""

import gzip
import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import Page
from plotly.offline import get_plotlyjs

_FIGURES = """() => ["timeline", "elbow"].map((id) => {
  const { data, layout } = document.querySelector(`#${id} .js-plotly-plot`);
  return { id, data, layout };
})"""
_PAGE = """<!doctype html><meta charset="utf-8"><div id="timeline"></div><div id="elbow"></div>
<script src="plotly.js"></script>
<script>
for (const {{ id, data, layout }} of {figures}) Plotly.newPlot(id, data, layout, {config});
</script>"""


def figures_of(dashboard: Page) -> str:
    """The timeline and the elbow as the dashboard has drawn them, in JSON."""
    return json.dumps(dashboard.evaluate(_FIGURES))


@contextmanager
def bare_page(figures: str) -> Iterator[str]:
    """Serve a page that draws these figures with Plotly's script as it ships, and give its address."""
    page = _PAGE.format(figures=figures, config="{ displayModeBar: false }")
    files = {
        "/": ("text/html", gzip.compress(page.encode(), 6)),
        "/plotly.js": ("text/javascript", gzip.compress(get_plotlyjs().encode(), 6)),
    }

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            if self.path not in files:
                return self.send_error(404)
            media_type, content = files[self.path]
            self.send_response(200)
            self.send_header("Content-Type", f"{media_type}; charset=utf-8")
            self.send_header("Content-Encoding", "gzip")
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            self.wfile.write(content)
            return None

        def log_message(self, *_: object) -> None:
            """Log nothing."""

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
