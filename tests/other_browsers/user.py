"""What a user does with the mouse and the keys, and what they can read, through either driver."""

import json
import time

from selenium.webdriver.common.keys import Keys

from tests.other_browsers.drivers import PATIENCE_S

_LISTEN = """(() => {
    window.faults = [];
    addEventListener("error", (event) => faults.push(event.message));
    addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
    addEventListener("securitypolicyviolation", (event) => faults.push(event.blockedURI));
})()"""
# MiniBrowser would ask where to save a file, in a dialog that no driver reaches.
_CATCH_DOWNLOAD = """(() => {
    window.downloaded = null;
    const address = URL.createObjectURL;
    let latest;
    URL.createObjectURL = (blob) => address(latest = blob);
    HTMLAnchorElement.prototype.dispatchEvent = function () {
        latest.text().then((text) => (downloaded = [this.download, text]));
    };
})()"""


def _all(selector):
    return f"[...document.querySelectorAll({json.dumps(selector)})]"


class User:
    def __init__(self, driver):
        self.driver = driver

    def visit(self, url):
        """Leaving a page checks that nothing has gone wrong in it."""
        self.check_faults()
        self.driver.go(url)
        self.driver.evaluate(_LISTEN)
        self.wait_for("#timeline .js-line")
        self.wait_for("#segments td")

    def check_faults(self):
        assert self.driver.evaluate("window.faults ?? []") == []

    def wait(self, expression, is_right=bool):
        deadline = time.monotonic() + PATIENCE_S
        while not is_right(found := self.driver.evaluate(expression)):
            assert time.monotonic() < deadline, f"{expression} is still {found}"
            time.sleep(0.2)
        return found

    def wait_for(self, selector):
        self.wait(f"{_all(selector)}.length")

    def text(self, selector):
        return self.driver.evaluate(f"{_all(selector)}[0].textContent")

    def reads(self, selector, *texts):
        self.wait(f"{_all(selector)}.map((each) => each.textContent)", lambda found: found == list(texts))

    def place(self, selector, index=0, across=0.5):
        """Where on the screen an element is, once it is visible and has been scrolled to."""
        shown = f"{_all(selector)}.filter((each) => each.getBoundingClientRect().height)[{index}]"
        scroll = "each.scrollIntoView({block: 'nearest'})"
        box = self.wait(f"((each) => each && ({scroll}, each.getBoundingClientRect().toJSON()))({shown})")
        return round(box["x"] + across * box["width"]), round(box["y"] + box["height"] / 2)

    def drag(self, start, *onwards):
        moves = [{"type": "pointerMove", "x": x, "y": y, "duration": 0} for x, y in (start, *onwards)]
        down, up = ({"type": each, "button": 0} for each in ("pointerDown", "pointerUp"))
        steps = [moves[0], down, *moves[1:], up]
        self.driver.perform({"type": "pointer", "id": "mouse", "actions": steps})

    def click(self, selector, index=0, across=0.5):
        self.drag(self.place(selector, index, across))

    def type(self, keys):
        steps = [{"type": each, "value": key} for key in keys for each in ("keyDown", "keyUp")]
        self.driver.perform({"type": "key", "id": "keyboard", "actions": steps})

    def enter(self, label, text):
        self.click(f"[aria-label='{label}']")
        self.type(text + Keys.RETURN)

    def click_elbow(self, count):
        counts = self.wait(f"{_all('#elbow .point')}.map((each) => each.__data__.x)")
        self.click("#elbow .point", counts.index(count))
        self.wait("document.querySelector('#elbow-count').value", lambda shown: shown == str(count))

    def export(self, format):
        """The file's name and text."""
        self.driver.evaluate(_CATCH_DOWNLOAD)
        self.click("#export-tab")
        self.click(f"[data-action=export][data-value={format}]")
        return self.wait("downloaded")
