"""What the command's arguments stand for: files, wildcards, folders and the members of whole archives."""

import glob
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import SpooledTemporaryFile

from ..activity.formats.archive import Archive, Bounds, Member, gunzip, holds_zip
from ..activity.formats.recognise import HEAD_BYTES
from ..activity.limits import MAX_UPLOAD_BYTES
from ..activity.read import file_bytes
from ..errors import NpcpError
from ..exports.formats import FORMATS

WHOLE_ARCHIVE = Bounds(
    activities=5000,
    entries=200_000,
    member_bytes=MAX_UPLOAD_BYTES,
    total_bytes=10_000 * 1024 * 1024,
    remedy="Unpack it, and give npcp the folder.",
)

_SAVED = FORMATS["json"].suffix
_SUFFIXES = (".fit", ".tcx", ".gpx", ".csv", ".tsv", ".gz", ".zip", _SAVED)


@dataclass(frozen=True)
class Source:
    """A file on disk, or a member of an archive, which brings its content or what is wrong with it."""

    label: str
    name: str
    """With no folders."""
    content: Path | bytes | NpcpError
    is_unlikely: bool = False
    """Whether it must prove to be an activity, or else be skipped."""

    @classmethod
    def of(cls, path: Path) -> "Source":
        return cls(str(path), path.name, path)

    @property
    def bytes_held(self) -> int:
        return len(self.content) if isinstance(self.content, bytes) else 0


def gather(given: Sequence[Path]) -> tuple[list[Path], list[str]]:
    """The files, each once, and a sentence on each argument that gives none."""
    paths, complaints = [], []
    for argument in given:
        matches = _matches(argument)
        if not matches:
            complaints.append(f"{argument}: No file or folder matches this pattern.")
        for match in matches:
            found = files_in(match) if os.path.isdir(match) else [match]  # noqa: PTH112
            if not found:
                complaints.append(
                    f"{match}: This folder holds no FIT, TCX, GPX or CSV file, archive or saved analysis."
                )
            paths += found
    return list(dict.fromkeys(paths)), complaints


def files_in(folder: Path) -> list[Path]:
    """The activities and saved analyses in a folder and below it, without hidden files or our own tables."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, name) for name in names if _is_input(name.lower())]
    return sorted(found)


def is_archive(path: Path) -> bool:
    """Whether it is a ZIP on disk. A pipe can be read only once, and so is left alone."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return holds_zip(file.read(HEAD_BYTES))
    except OSError:
        return False  # The reader meets the same fault, and has the words for it.


@contextmanager
def members_of(path: Path) -> Iterator[list[Member]]:
    """Those that may be activities or saved analyses. The archive stays on disk, whatever its size."""
    with ExitStack() as stack:
        try:
            file = stack.enter_context(path.open("rb"))
            is_gzipped = file.read(2) != b"PK"
        except OSError as error:
            raise NpcpError(f"The archive cannot be opened: {error.strerror}.") from None
        archive = Archive(
            BytesIO(gunzip(file_bytes(path))) if is_gzipped else file,
            WHOLE_ARCHIVE,
            lambda: SpooledTemporaryFile(MAX_UPLOAD_BYTES),  # noqa: SIM115
        )
        members = stack.enter_context(archive).members
        yield [each for each in members if each.kind != "other" or each.name.lower().endswith(_SAVED)]


def source_of(member: Member, archive: Path) -> Source:
    content: bytes | NpcpError
    try:
        content = member.load()
    except NpcpError as error:
        content = error
    return Source(f"{archive}/{member.name}", member.name.split("/")[-1], content, member.kind == "unlikely")


def _matches(argument: Path) -> list[Path]:
    """Windows' shells leave wildcards to the program. A name that exists is never a pattern."""
    pattern = str(argument)
    if os.path.lexists(argument) or not set(pattern) & set("*?"):
        return [argument]
    # Brackets are common in the names of folders, and mean nothing to those shells.
    return sorted(map(Path, glob.glob(pattern.replace("[", "[[]"), recursive=True)))  # noqa: PTH207


def _is_input(name: str) -> bool:
    return name.endswith(_SUFFIXES) and not name.startswith(".") and not name.endswith(FORMATS["csv"].suffix)
