"""The first chart beside a bare page's, and then a drop, a correction and the elbow, in Chromium."""

from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from tests.browser.chromium import chromium
from tests.servers import serving

from .rig import waits
from .rig.bare import bare_page, figures_of
from .rig.inputs import files

_ROUNDS = 5
_FIRST_CHART_ROUNDS = 9


def main() -> None:
    with files() as inputs, serving() as server, chromium() as browser:
        print_first_chart(browser, server.url)
        print("\n| File | Drop | Correction | Count off the path | That / drop | Click | Slowest click |")
        print("|---|--:|--:|--:|--:|--:|--:|")
        for title, path in (("75-minute run", inputs.run), ("14-hour race", inputs.race)):
            _print_file(browser, server.url, title, path)


def print_first_chart(browser: Browser, url: str) -> None:
    """Time a first visit in turn with one to a page on which Plotly only draws the same two figures."""
    with waits.first_visit(browser, url) as (page, _):
        figures = figures_of(page)
    tables, charts, bare_charts = [], [], []
    with bare_page(figures) as bare_url:
        for _round in range(_FIRST_CHART_ROUNDS):
            with waits.first_visit(browser, url) as (_, arrivals):
                tables.append(arrivals["table"])
                charts.append(arrivals["chart"])
            with waits.first_visit(browser, bare_url, bare=True) as (_, arrivals):
                bare_charts.append(arrivals["chart"])
    table, chart, bare = median(tables), median(charts), median(bare_charts)
    print("| First visit, until the table | Until the chart | A bare page's chart | Chart / bare |")
    print(f"|--:|--:|--:|--:|\n| {table:.2f} s | {chart:.2f} s | {bare:.2f} s | {chart / bare:.2f} |")


def _print_file(browser: Browser, url: str, title: str, path: Path) -> None:
    drops, corrections, counts, clicks = [], [], [], []
    for _round in range(_ROUNDS):
        with waits.first_visit(browser, url) as (page, _):
            drops.append(waits.drop(page, path))
            corrections.append(waits.correct(page))
            page.keyboard.press("Escape")
            waits.segment_by_heart_rate(page)
            clicks += waits.clicks(page)
            counts.append(waits.count_off_the_path(page))
    drop, count = median(drops), median(counts)
    print(
        f"| {title} | {drop:.2f} s | {median(corrections):.2f} s | {count:.2f} s | {count / drop:.2f} "
        f"| {1000 * median(clicks):.0f} ms | {1000 * max(clicks):.0f} ms |"
    )
