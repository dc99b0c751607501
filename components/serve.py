"""The `npcp-dashboard` command."""

import argparse
import logging
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import Sequence
from typing import NoReturn

from flask import Flask
from waitress.server import create_server

from . import phone
from .factory import create_app
from .warm_up import warm_up

_EVERY_ADDRESS = ("0.0.0.0", "::", "*")


def ready_server() -> Flask:
    """The WSGI application, with every kernel compiled or loaded so that no user waits for one."""
    warm_up()
    server: Flask = create_app().server
    return server


def main(arguments: Sequence[str] | None = None) -> None:
    """Parse the command's options, and serve the dashboard until it is stopped."""
    parser = argparse.ArgumentParser(prog="npcp-dashboard", description="Serve the npcp dashboard.")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    where.add_argument("--phone", action="store_true", help="serve the local network, and print a QR code")
    parser.add_argument("--port", type=_port, default=8050, help="port to listen on (default: %(default)s)")
    parser.add_argument("--no-browser", action="store_true", help="do not open the page in a browser")
    options = parser.parse_args(arguments)
    if options.phone:
        options.host, addresses = "0.0.0.0", phone.own_addresses()
        if not phone.on_local_networks(addresses):
            parser.exit(1, "This computer is on no local network. Join the phone's Wi-Fi, and start again.\n")

    def cannot_listen(error: Exception) -> NoReturn:
        """Exit with a message that the address cannot be used, and why."""
        address = f"{options.host}:{options.port}"
        parser.exit(1, f"Cannot listen on {address} ({error}). Choose another with --host or --port.\n")

    print("Starting npcp. The first start compiles the search, which can take a minute.", flush=True)
    # A browser asks for more scripts at once than there are threads, which is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        _check_free(options.host, options.port)
    except (OSError, ValueError) as error:
        cannot_listen(error)
    application = ready_server()
    try:
        server = create_server(
            application,
            host=options.host,
            port=options.port,
            # Past these sizes waitress would spool an activity to a temporary file.
            inbuf_overflow=application.config["MAX_CONTENT_LENGTH"] + 1,
            outbuf_overflow=application.config["MAX_CONTENT_LENGTH"] + 1,
            max_request_body_size=application.config["MAX_CONTENT_LENGTH"],
        )
    except (OSError, ValueError) as error:
        cannot_listen(error)
    host = f"[{options.host}]" if ":" in options.host else options.host
    port = getattr(server, "effective_port", options.port)
    if options.phone:
        # The same address as without the option, since a browser keeps a library for each address.
        host = parser.get_default("host")
        print(phone.instructions(addresses, port, sys.stdout.encoding))
    print(f"npcp is ready at http://{host}:{port}/ (Ctrl+C stops it)", flush=True)
    if _on_a_desktop() and not options.no_browser:
        local = "localhost" if host.strip("[]") in _EVERY_ADDRESS else host
        # With some browsers, this call does not return until they are closed.
        threading.Thread(target=webbrowser.open, args=(f"http://{local}:{port}/",), daemon=True).start()
    server.run()


def _check_free(host: str, port: int) -> None:
    """Raise OSError if the port is in use. On Windows, waitress would share it without a word."""
    wanted = socket.getaddrinfo(
        None if host == "*" else host, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE
    )
    for family, kind, _, _, address in wanted:
        with socket.socket(family, kind) as probe:
            # Outside Windows, SO_REUSEADDR only ignores the connections of a server that has just stopped.
            probe.setsockopt(
                socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1
            )
            probe.bind(address)


def _on_a_desktop() -> bool:
    """Whether someone started this from a terminal, with a screen on which to show a browser."""
    has_screen = sys.platform in ("win32", "darwin") or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY"))
    )
    return sys.stdout.isatty() and has_screen and "SSH_CONNECTION" not in os.environ


def _port(text: str) -> int:
    """Parse the value of --port."""
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("a port is a whole number from 0 to 65535")
    return int(text)
