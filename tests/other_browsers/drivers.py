"""Debian's Firefox ESR and WebKitGTK, which Playwright cannot drive, behind the same few calls."""

import itertools
import json
import os
import shutil
import subprocess
import time
from contextlib import closing, contextmanager
from pathlib import Path

import websocket
from selenium import webdriver
from selenium.webdriver.remote.command import Command

WIDTH, HEIGHT = 1440, 900
PATIENCE_S = 60
_FIREFOX_PREFERENCES = """
// With no window, Firefox says that it has no mouse.
user_pref("ui.primaryPointerCapabilities", 6);
// It would fetch settings from its maker. It heeds this only with MOZ_REMOTE_SETTINGS_DEVTOOLS.
user_pref("services.settings.server", "data:,#remote-settings-dummy/v1");
"""


def _program(name):
    if path := shutil.which(name):
        return path
    raise RuntimeError(f"{name} is not installed. `make browsers` installs Debian's.")


class Firefox:
    """It speaks WebDriver BiDi itself, and so needs no driver."""

    def __init__(self, socket):
        self._socket, self._ids = socket, itertools.count()
        self._send("session.new", capabilities={})
        self._tab = {"context": self._send("browsingContext.create", type="tab")["context"]}
        self._send("browsingContext.setViewport", **self._tab, viewport={"width": WIDTH, "height": HEIGHT})

    def _send(self, method, **parameters):
        self._socket.send(json.dumps({"id": next(self._ids), "method": method, "params": parameters}))
        reply = json.loads(self._socket.recv())
        if reply["type"] != "success":
            raise RuntimeError(f"{method}: {reply['message']}")
        return reply["result"]

    def _remote_value(self, expression):
        reply = self._send("script.evaluate", expression=expression, target=self._tab, awaitPromise=True)
        if reply["type"] != "success":
            raise RuntimeError(reply["exceptionDetails"]["text"])
        return reply["result"]

    def go(self, url):
        self._send("browsingContext.navigate", **self._tab, url=url, wait="complete")

    def evaluate(self, expression):
        as_json = f"Promise.resolve({expression}).then((value) => JSON.stringify(value ?? null))"
        return json.loads(self._remote_value(as_json)["value"])

    def perform(self, source):
        self._send("input.performActions", **self._tab, actions=[source])

    def choose_file(self, selector, path):
        field = self._remote_value(f"document.querySelector({json.dumps(selector)})")
        self._send("input.setFiles", **self._tab, element={"sharedId": field["sharedId"]}, files=[str(path)])


class WebKit:
    def __init__(self, driver):
        self._driver = driver
        driver.set_window_size(WIDTH, HEIGHT)

    def go(self, url):
        self._driver.get(url)

    def evaluate(self, expression):
        return self._driver.execute_script(f"return ({expression})")

    def perform(self, source):
        self._driver.execute(Command.W3C_ACTIONS, {"actions": [source]})

    def choose_file(self, selector, path):
        self._driver.find_element("css selector", selector).send_keys(str(path))


@contextmanager
def firefox(folder):
    command = [_program("firefox-esr"), "--headless", "--profile", folder, "--remote-debugging-port", "0"]
    announcement = folder / "WebDriverBiDiServer.json"
    (folder / "user.js").write_text(_FIREFOX_PREFERENCES)
    with subprocess.Popen(command, env=os.environ | {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}) as process:
        try:
            deadline = time.monotonic() + PATIENCE_S
            while not (announcement.exists() and announcement.read_text().strip().endswith("}")):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError("Firefox did not start.")
                time.sleep(0.1)
            address = "ws://{ws_host}:{ws_port}/session".format_map(json.loads(announcement.read_text()))
            with closing(websocket.create_connection(address, PATIENCE_S, suppress_origin=True)) as socket:
                yield Firefox(socket)
        finally:
            process.terminate()


@contextmanager
def webkit(folder):
    """It needs a display, such as `xvfb-run` gives. With both programs named, Selenium downloads nothing."""
    service = webdriver.WebKitGTKService(_program("WebKitWebDriver"), log_output=str(folder / "log"))
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(max(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
    options.add_argument("--automation")
    with webdriver.WebKitGTK(options=options, service=service) as driver:
        yield WebKit(driver)
