"""What the command's arguments stand for: files, wildcards, folders and the members of whole archives."""

import glob
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from tempfile import SpooledTemporaryFile

from ..activity.formats.accounts import Accounts, Label
from ..activity.formats.archive import Archive, Bounds, Member, gunzip, is_zip
from ..activity.formats.archive_kinds import GZIP, ZIP, inflated, is_wanted_in_folder, other_fit_type
from ..activity.formats.recognise import HEAD_BYTES
from ..activity.limits import MAX_UPLOAD_BYTES
from ..activity.read import file_bytes
from ..errors import NpcpError

WHOLE_ARCHIVE = Bounds(
    activities=5000,
    entries=200_000,
    member_bytes=MAX_UPLOAD_BYTES,
    total_bytes=10_000 * 1024 * 1024,
    remedy="Unpack it, and give npcp the folder.",
)


@dataclass(frozen=True)
class Source:
    """One input: the path of a file, or an archive's member with its bytes or its fault."""

    label: str
    """Its path, which for a member goes through the archive."""
    name: str
    """Its name without folders."""
    content: Path | bytes | NpcpError
    is_unlikely: bool = False
    """Whether it is skipped unless it proves to be an activity."""
    account_label: Label = field(default_factory=Label)

    @classmethod
    def of(cls, path: Path) -> "Source":
        """The Source for a file on disk, which is not read yet."""
        return cls(str(path), path.name, path)

    @property
    def bytes_held(self) -> int:
        """The size of the content that is held in memory; 0 for a file on disk."""
        return len(self.content) if isinstance(self.content, bytes) else 0


@dataclass
class Inputs:
    """The files that the command's arguments stand for."""

    paths: list[Path] = field(default_factory=list)
    skipped: int = 0
    """How many files in folders are no activities, such as monitoring files and an account's tables."""
    complaints: list[str] = field(default_factory=list)
    """A sentence on each argument that gives no file."""
    remarks: list[str] = field(default_factory=list)
    """A sentence on each account's export that cannot be read, in a folder that has other activities."""


def gather(given: Sequence[Path]) -> Inputs:
    """Expand wildcards and folders, and keep each file once."""
    inputs = Inputs()
    for argument in given:
        matches = _expand_wildcards(argument)
        if not matches:
            inputs.complaints.append(f"{argument}: No file or folder matches this pattern.")
        for match in matches:
            if os.path.isdir(match):  # noqa: PTH112
                _add_folder(match, inputs)
            else:
                inputs.paths.append(match)
    inputs.paths = list(dict.fromkeys(inputs.paths))
    return inputs


def _add_folder(folder: Path, inputs: Inputs) -> None:
    """Add the activities, archives and saved analyses in a folder and below it."""
    files: dict[str, Path] = {}
    top = folder.resolve().name.lstrip(".")
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        below = Path(top, os.path.relpath(parent, folder)).as_posix()
        files |= {f"{below}/{name}": Path(parent, name) for name in names}
    accounts = Accounts(files)
    named = list(filter(is_wanted_in_folder, files))
    found = sorted(files[name] for name in named if not accounts.skips(name))
    found = [path for path in found if other_fit_type(inflated(_head_of(path))) is None]
    inputs.paths += found
    inputs.skipped += len(named) - len(found)
    refusals = accounts.refusals
    if not found and not refusals:
        refusals = [
            "This folder holds no FIT, TCX, GPX or CSV file of an activity, archive or saved analysis."
        ]
    (inputs.remarks if found else inputs.complaints).extend(f"{folder}: {each}" for each in refusals)


def is_archive(path: Path) -> bool:
    """Whether a file on disk is a ZIP, gzipped or not."""
    head = _head_of(path)
    if not head or head.startswith(GZIP):
        return inflated(head).startswith(ZIP)
    with path.open("rb") as file:
        return is_zip(path.name, file)


def _head_of(path: Path) -> bytes:
    """A file's first bytes. A pipe gives none, since it can be read only once."""
    try:
        if not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(HEAD_BYTES)
    except OSError:
        return b""  # Reading the file meets the same fault, and reports it.


@contextmanager
def members_of(path: Path) -> Iterator[Archive]:
    """Open an archive to read it as a whole. It stays on disk, whatever its size."""
    with ExitStack() as stack:
        try:
            file = stack.enter_context(path.open("rb"))
            is_gzipped = file.read(2) == GZIP
        except OSError as error:
            raise NpcpError(f"The archive cannot be opened: {error.strerror}.") from None
        archive = Archive(
            BytesIO(gunzip(file_bytes(path))) if is_gzipped else file,
            WHOLE_ARCHIVE,
            lambda: SpooledTemporaryFile(MAX_UPLOAD_BYTES),  # noqa: SIM115
        )
        yield stack.enter_context(archive)


def source_of(member: Member, archive: Path) -> Source:
    """Unpack a member of an archive."""
    content: bytes | NpcpError
    try:
        content = member.load()
    except NpcpError as error:
        content = error
    name = member.name.split("/")[-1]
    return Source(f"{archive}/{member.name}", name, content, member.kind == "unlikely", member.label)


def _expand_wildcards(argument: Path) -> list[Path]:
    """The paths that match an argument, which Windows' shells leave to us. An existing name is no pattern."""
    pattern = str(argument)
    if os.path.lexists(argument) or not set(pattern) & set("*?"):
        return [argument]
    # Brackets are common in the names of folders, and mean nothing to those shells.
    return sorted(map(Path, glob.glob(pattern.replace("[", "[[]"), recursive=True)))  # noqa: PTH207
