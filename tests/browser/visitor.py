"""What a user does on the page, and what they can read there."""

import re

from playwright.sync_api import expect

from tests.activity.builders import fit_bytes
from tests.browser.chromium import elbow_point, revealed
from tests.staircase import staircase

expect.set_options(timeout=30_000)

PUT_IN_PLACE = """({ database, ...storages }) => new Promise((resolve) => {
  for (const [storage, records] of Object.entries(storages))
    for (const [key, record] of Object.entries(records)) window[storage].setItem(key, JSON.stringify(record));
  if (!database) return resolve();
  const request = indexedDB.open("npcp", database.version);
  request.onupgradeneeded = () => {
    for (const [name, records] of Object.entries(database.stores)) {
      const store = request.result.createObjectStore(name);
      for (const [key, record] of Object.entries(records)) store.put(record, key);
    }
  };
  request.onsuccess = () => resolve(request.result.close());
})"""


class Visitor:
    def __init__(self, page, url, path):
        self.page, self.url = page, url
        self.errors, self.requests = [], []
        self._listeners = {
            "console": lambda message: message.type == "error" and self.errors.append(message.text),
            "pageerror": lambda error: self.errors.append(error.stack),
            "request": lambda request: self.requests.append(request),
        }
        for event, listener in self._listeners.items():
            page.on(event, listener)
        # A busy machine can take longer than Playwright's half minute to start a page.
        page.goto(url + path, timeout=120_000)
        expect(self.rows.first).to_be_attached()
        if not path:
            expect(self["#timeline .js-line"].first).to_be_attached()

    def leave(self):
        for event, listener in self._listeners.items():
            self.page.remove_listener(event, listener)

    def __getitem__(self, selector):
        return self.page.locator(selector)

    @property
    def rows(self):
        return self["#segments tbody tr"]

    def column(self, title, table="#segments"):
        return self[f'{table} td[data-title="{title}"]']

    def drop(self, **files):
        """Drop files on the page. The keywords are their names, with "_" for the dot."""
        self.drop_named({name.replace("_", "."): content for name, content in files.items()})

    def drop_named(self, files):
        listed = [{"name": name, "mimeType": "", "buffer": content} for name, content in files.items()]
        self["#upload input"].set_input_files(listed)

    def open_staircase(self, **changes):
        self.drop(stairs_fit=fit_bytes(staircase(**changes)))
        expect(self["#title"]).to_have_text("stairs")
        self.click_elbow(3)

    def press(self, name, within="body"):
        """Press a button, in a menu if that is where it is."""
        with revealed(
            self[within].get_by_role("button", name=name, exact=True, include_hidden=True)
        ) as button:
            button.click()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def enter(self, label, text):
        """Type into a field, in a menu if that is where it is, and press Enter."""
        with revealed(self.page.get_by_label(label, exact=True)) as field:
            field.fill(text)
            field.press("Enter")

    def click_elbow(self, count):
        self["#elbow"].scroll_into_view_if_needed()
        self.page.mouse.click(*elbow_point(self.page, count))
        self.shows(count)

    def shows(self, count):
        """Wait until the segmentation on view has this many changepoints."""
        expect(self["#elbow-count"]).to_have_value(str(count))

    def demo(self, name):
        self.press(name, within="#source")
        expect(self["#title"]).to_contain_text(name.removesuffix("s"))

    def axis(self, name):
        """Plot against "time" or "distance"."""
        self.press(f"Show by {name}")

    def on_timeline(self, x):
        """The place on the screen of a value of the x axis, in the top panel."""
        self["#timeline"].scroll_into_view_if_needed()
        box, (start, end) = self["#timeline .nsewdrag"].first.bounding_box(), self.x_range()
        return box["x"] + box["width"] * (x - start) / (end - start), box["y"] + 60

    def pick(self, x):
        self.page.mouse.click(*self.on_timeline(x))
        expect(self["#editor"]).to_be_visible()

    def annotate(self, name):
        """Name the staircase's second segment, and leave a note on it."""
        self.pick(450)
        self.enter("Name", name)
        self.enter("Note", "Into the wind")
        expect(self["#notes"]).to_contain_text("Into the wind")
        self.press("Done")

    def download(self, name):
        self.tab("Export")
        with self.page.expect_download() as download:
            self.press(name)
        return download.value.suggested_filename, download.value.path().read_bytes()

    def _graph(self, where, script):
        return self[f"{where} .js-plotly-plot"].evaluate(script)

    def traces(self, where, name):
        return [trace for trace in self._graph(where, "graph => graph.data") if trace.get("name") == name]

    def uprights(self, of, within="#timeline"):
        """The x values of one kind of vertical line on the timeline, such as "changes" or "laps"."""
        path = self[f"{within} .backdrop [data-of={of}]"].get_attribute("d")
        return sorted(float(x) for x in re.findall(r"M(\S+) ", path))

    def boundaries(self):
        """The x value of every boundary on the timeline, whether it is sharp or not."""
        return sorted(self.uprights("changes") + self.uprights("uncertain"))

    def x_range(self):
        return self._graph("#timeline", "graph => graph.layout.xaxis.range")

    def strokes(self, subplot="xy"):
        """The colours of the lines that are really drawn in a panel of the timeline."""
        lines = self[f"#timeline .subplot.{subplot} .js-line"]
        return set(lines.evaluate_all("lines => lines.map((line) => line.style.stroke)"))

    def fits_screen(self, selector):
        box, screen = self[selector].bounding_box(), self.page.viewport_size
        right, bottom = box["x"] + box["width"], box["y"] + box["height"]
        return min(box["x"], box["y"]) >= 0 and right <= screen["width"] and bottom <= screen["height"]
