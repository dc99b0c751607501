import socket
import sys
import threading
import webbrowser
from types import SimpleNamespace

import pytest

from components import serve


@pytest.fixture
def start(monkeypatch):
    """Runs the command with a server that takes any port, as waitress does on Windows, and stops at once.
    Gives the addresses that were opened in a browser."""
    opened = []
    monkeypatch.setattr(serve, "ready_server", lambda: SimpleNamespace(config={"MAX_CONTENT_LENGTH": 1}))
    monkeypatch.setattr(serve, "create_server", lambda *_, **__: SimpleNamespace(run=list, effective_port=81))
    monkeypatch.setattr(webbrowser, "open", opened.append)
    monkeypatch.setattr(sys, "platform", "linux")
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "SSH_CONNECTION"):
        monkeypatch.delenv(name, raising=False)

    def run(*arguments, terminal=True, **environment):
        monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        before = set(threading.enumerate())
        serve.main(["--port", "0", *arguments])
        for thread in set(threading.enumerate()) - before:
            thread.join()
        return opened

    return run


def test_a_port_in_use_is_reported_even_where_the_server_would_share_it(start, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(SystemExit, match="1"):
        start("--port", str(taken.getsockname()[1]))
    assert capsys.readouterr().err.startswith("Cannot listen")


def test_a_terminal_on_a_desktop_opens_the_browser(start):
    assert start(DISPLAY=":0") == ["http://127.0.0.1:81/"]


@pytest.mark.parametrize(
    ("arguments", "surroundings"),
    [
        (["--no-browser"], {"DISPLAY": ":0"}),
        ([], {"DISPLAY": ":0", "terminal": False}),
        ([], {"DISPLAY": ":0", "SSH_CONNECTION": "yes"}),
        ([], {}),
    ],
)
def test_no_browser_opens_elsewhere_or_when_asked_not_to(start, arguments, surroundings):
    assert start(*arguments, **surroundings) == []
