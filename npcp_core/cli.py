"""The `npcp` command."""

import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from importlib.metadata import version
from typing import NoReturn

from .command import batch, flags
from .command.terminal import say
from .errors import NpcpError
from .reproduce import command as reproduce

_INTERRUPTED = 130


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise NpcpError(f"{message[:1].upper()}{message[1:]}. See {self.prog} --help.")


def main(argv: Sequence[str] | None = None) -> int:
    try:
        arguments = _parser().parse_args(argv)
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


def _parser() -> ArgumentParser:
    # An abbreviated flag in someone's script would break as soon as another flag began the same way.
    parser = _Parser(prog="npcp", description="See the phases of a run.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"npcp {version('npcp')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, purpose, add_arguments, run in (
        ("analyse", "Print the segments of activities, and export them.", flags.add_arguments, batch.run),
        ("reproduce", "Run the paper's simulation studies.", reproduce.add_arguments, reproduce.run),
    ):
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        add_arguments(command)
        command.set_defaults(run=run)
    return parser
