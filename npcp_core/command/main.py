"""The `npcp` command. It imports only what the words on the command line call for."""

import gc
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import NoReturn

from ..errors import NpcpError
from .terminal import say

_INTERRUPTED = 130


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Raise argparse's complaint as an NpcpError, in place of printing the usage and exiting."""
        raise NpcpError(f"{message[:1].upper()}{message[1:]}. See {self.prog} --help.")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the `npcp` command with these arguments, or else the process's, and return its exit status."""
    if argv is not None:
        return _run(argv)
    # The process is ours. Nothing here multiplies large matrices, so BLAS need start no threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make some 200,000 objects that last. Looking for garbage among them, as they come and again on
    # leaving, takes longer than analysing a run does.
    gc.set_threshold(300_000)
    try:
        return _run(sys.argv[1:])
    finally:
        gc.freeze()


def _run(argv: Sequence[str]) -> int:
    """Run the subcommand that the arguments name, and turn any error into a message and an exit status."""
    try:
        arguments = _parser(argv).parse_args(argv)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except NpcpError as error:
        say(str(error), sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Python flushes once more on leaving, and must find a sink.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        say(f"The output could not be written: {error.strerror}.", sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status


def _parser(argv: Sequence[str]) -> ArgumentParser:
    """Build the argument parser. Only the subcommand that is named gets its flags, to save imports."""
    # An abbreviated flag in someone's script would break as soon as another flag began the same way.
    parser = _Parser(prog="npcp", description="See the phases of a run.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=_version() if "--version" in argv else "")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, purpose, set_up in (
        ("analyse", "Print the segments of activities, and export them.", _set_up_analyse),
        ("trend", "Follow one athlete's heart rate at their usual pace over the weeks.", _set_up_trend),
        ("reproduce", "Run the paper's simulation studies.", _set_up_reproduce),
    ):
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if name in argv:
            set_up(command)
    return parser


def _version() -> str:
    """The text that --version prints."""
    from importlib.metadata import version

    return f"npcp {version('npcp')}"


def _set_up_analyse(parser: ArgumentParser) -> None:
    """Give the `analyse` subcommand its flags and the function that runs it."""
    from .flags import add_arguments

    add_arguments(parser)
    parser.set_defaults(run=_analyse)


def _analyse(arguments: Namespace) -> int:
    """Run `npcp analyse`, importing its code only now, and return the exit status."""
    from .batch import run

    return run(arguments)


def _set_up_trend(parser: ArgumentParser) -> None:
    """Give the `trend` subcommand its flags and the function that runs it."""
    from .flags import add_trend_arguments

    add_trend_arguments(parser)
    parser.set_defaults(run=_trend)


def _trend(arguments: Namespace) -> int:
    """Run `npcp trend`, importing its code only now, and return the exit status."""
    from .trend import run

    return run(arguments)


def _set_up_reproduce(parser: ArgumentParser) -> None:
    """Give the `reproduce` subcommand its flags and the function that runs it."""
    from ..reproduce.command import add_arguments, run

    add_arguments(parser)
    parser.set_defaults(run=run)
