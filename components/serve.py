"""The `npcp-dashboard` command."""

import argparse
import logging
from collections.abc import Sequence

from flask import Flask
from waitress.server import create_server

from .factory import create_app
from .warm_up import warm_up


def ready_server() -> Flask:
    """The WSGI application, with every kernel compiled or loaded so that no user waits for one."""
    warm_up()
    server: Flask = create_app().server
    return server


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="npcp-dashboard", description="Serve the npcp dashboard.")
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=_port, default=8050, help="port to listen on (default: %(default)s)")
    options = parser.parse_args(arguments)

    print("Starting npcp. The first start compiles the search, which can take a minute.", flush=True)
    # A browser asks for more scripts at once than there are threads, which is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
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
        address = f"{options.host}:{options.port}"
        parser.exit(1, f"Cannot listen on {address} ({error}). Choose another with --host or --port.\n")
    host = f"[{options.host}]" if ":" in options.host else options.host
    port = getattr(server, "effective_port", options.port)
    print(f"npcp is ready at http://{host}:{port}/ (Ctrl+C stops it)", flush=True)
    server.run()


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("a port is a whole number from 0 to 65535")
    return int(text)
