"""`make pictures` renews the README's animation, the pictures of the page and the home-screen icons."""

import base64
import io
from pathlib import Path

from PIL import Image, ImageDraw
from playwright.sync_api import Browser, FloatRect, Page, ViewportSize, expect

from npcp_core import analyse, demo
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from tests.browser.chromium import DESKTOP, PROJECTOR, chromium, elbow_point, revealed
from tests.servers import serving

IMAGES = Path(__file__).with_name("images")
ASSETS = Path(__file__).parents[1] / "assets"

_SCREEN = ViewportSize(width=1440, height=820)
_MOST_BYTES = 2_000_000
_GLIDE_FRAMES, _GLIDE_MS = 8, 40
_FILE_NAME = "Track session (simulated).fit"
_TRANSFER = """([content, name]) => {
  const transfer = new DataTransfer();
  transfer.items.add(new File([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], name));
  return transfer;
}"""

Place = tuple[float, float]


class Film:
    """An animation made of screenshots. Those hold no pointer, so one is drawn on them."""

    def __init__(self, page: Page, pointer: Place) -> None:
        self.page, self.pointer = page, pointer
        self.scene = Image.new("RGB", (_SCREEN["width"], _SCREEN["height"]))
        self.frames: list[tuple[Image.Image, int]] = []

    def hold(self, milliseconds: int) -> None:
        """Take a screenshot once the page is at rest, and show it for this long."""
        _settle(self.page)
        self.scene = Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")
        self._add(milliseconds)

    def glide(self, to: Place) -> None:
        """Add frames in which the pointer moves to a place."""
        start = self.pointer
        for step in range(1, _GLIDE_FRAMES + 1):
            share = 1 - (1 - step / _GLIDE_FRAMES) ** 2
            self.pointer = (start[0] + share * (to[0] - start[0]), start[1] + share * (to[1] - start[1]))
            self._add(_GLIDE_MS)

    def save(self, path: Path) -> None:
        first, *rest = (frame.quantize(255, dither=Image.Dither.NONE, kmeans=1) for frame, _ in self.frames)
        first.save(
            path, save_all=True, append_images=rest, duration=[each for _, each in self.frames], loop=0
        )
        if path.stat().st_size > _MOST_BYTES:
            raise SystemExit(f"{path.name} is over {_MOST_BYTES:,} bytes.")

    def _add(self, milliseconds: int) -> None:
        """Add the last screenshot as a frame, with the pointer drawn on it."""
        frame, (x, y) = self.scene.copy(), self.pointer
        arrow = [(0, 0), (0, 22), (5, 17), (9, 26), (13, 24), (9, 16), (16, 16)]
        ImageDraw.Draw(frame).polygon([(x + dx, y + dy) for dx, dy in arrow], fill="black", outline="white")
        self.frames.append((frame, milliseconds))


def main() -> None:
    with serving() as server, chromium() as browser:
        _icons(browser)
        _animation(_opened(browser, server.url, _SCREEN))
        _stills(_opened(browser, server.url, DESKTOP))
        _talk(_opened(browser, server.url, PROJECTOR))


def _icons(browser: Browser) -> None:
    """Draw the icon on a full square, since a home screen rounds the corners itself."""
    icon = (ASSETS / "icon.svg").read_text(encoding="utf-8")
    for size in (192, 512):
        page = browser.new_page(viewport=ViewportSize(width=size, height=size))
        page.set_content(f'<body style="margin: 0; padding: 8%; background: #1b2030">{icon}')
        page.screenshot(path=ASSETS / f"icon-{size}.png")


def _opened(browser: Browser, url: str, viewport: ViewportSize) -> Page:
    """Open the page in a new tab of this size, and wait for its chart."""
    page = browser.new_page(viewport=viewport)
    page.goto(url)
    page.wait_for_selector("#timeline .js-line")
    return page


def _settle(page: Page) -> None:
    """Wait until the page has stopped asking the server and drawing."""
    page.wait_for_timeout(300)
    expect(page.locator("#busy")).to_be_empty(timeout=60_000)
    page.wait_for_timeout(500)


def _animation(page: Page) -> None:
    """Record the README's tour: a hilly run's story, the elbow, and an interval session being dropped."""
    film = Film(page, (900, 420))
    film.hold(2600)
    for line in page.locator("#story [data-place]").all()[:2]:
        box = line.bounding_box()
        assert box is not None
        film.glide((box["x"] + 220, box["y"] + box["height"] / 2))
        page.mouse.move(*film.pointer)
        film.hold(1800)
    suggested = page.locator("#segments tbody tr").count() - 1
    for count in (4, 18, suggested):
        film.glide(elbow_point(page, count))
        page.mouse.click(*film.pointer)
        page.mouse.move(0, 0)
        film.hold(1400)
    content = export(Saved(analyse(demo("intervals"))), "fit").content
    dragged = {
        "dataTransfer": page.evaluate_handle(_TRANSFER, [base64.b64encode(content).decode(), _FILE_NAME])
    }
    page.locator("#timeline").dispatch_event("dragenter", dragged)
    film.hold(300)
    film.glide((640, 440))
    film.hold(500)
    page.locator("#upload button").dispatch_event("drop", dragged)
    expect(page.locator("#title")).to_contain_text("Track session", timeout=60_000)
    page.get_by_role("button", name="No", exact=True).click()
    page.mouse.move(0, 0)
    film.hold(3000)
    film.save(IMAGES / "tour.gif")


def _stills(page: Page) -> None:
    """Take the guide's pictures."""

    def shoot(name: str, *selectors: str, most_px: int = 2000) -> None:
        """Save the part of the page from the first of these elements down to the last."""
        page.mouse.move(0, 0)
        page.evaluate("scrollTo(0, 0)")
        _settle(page)
        first, last = (page.locator(each).bounding_box() for each in (selectors[0], selectors[-1]))
        assert first is not None
        assert last is not None
        height = min(last["y"] + last["height"] - first["y"], most_px)
        clip = FloatRect(x=first["x"], y=first["y"], width=first["width"], height=height)
        page.screenshot(path=IMAGES / f"{name}.png", clip=clip, full_page=True)

    page.locator("#story [data-place]").filter(has_text="climb").last.click()
    shoot("dashboard", ".shell", most_px=DESKTOP["height"])
    page.get_by_role("tab", name="Alternatives").click()
    page.get_by_role("button", name="Pin this one").click()
    page.locator("#path-map [role=option]").nth(3).click()
    shoot("alternatives", ".tools")
    page.get_by_role("tab", name="Segments").click()
    with revealed(page.get_by_role("button", name="Intervals", exact=True, include_hidden=True)) as button:
        button.click()
    _settle(page)
    page.locator("#timeline .picker").click(position={"x": 338, "y": 8})
    page.get_by_role("slider", name="End of the segment").press("Shift+ArrowRight")
    page.get_by_label("Name", exact=True).fill("Into the wind")
    page.get_by_label("Name", exact=True).press("Enter")
    shoot("intervals", ".stage", "#segments tbody tr:nth-child(5)")


def _talk(page: Page) -> None:
    """Take the picture of a step of the talk, in presentation mode."""
    page.goto(f"{page.url}how-it-works#pruning")
    with revealed(page.get_by_role("button", name="Present", include_hidden=True)) as button:
        button.click()
    for _ in range(2):
        _settle(page)
        page.keyboard.press("PageDown")
        page.wait_for_timeout(8000)
    page.screenshot(path=IMAGES / "talk.png")


if __name__ == "__main__":
    main()
