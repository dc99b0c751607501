"""Finds the activities in a ZIP or GZ file. No name in an archive is ever used as a path."""

import errno
import re
import shutil
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO
from typing import IO, Literal, NoReturn, Self

from ...errors import NpcpError
from ..choices import Choices, distinct
from ..limits import MAX_ACTIVITIES, MAX_ARCHIVE_DEPTH, MAX_ARCHIVE_ENTRIES, MAX_UNPACKED_BYTES
from .recognise import EXPORT_ONE, FROM_APPLE, HEAD_BYTES, SAVE_AS_CSV, UNPACK, format_of, refusal

# Documents that are ZIP files inside, by an entry that each has.
_DOCUMENTS = {
    "xl/workbook.xml": ("an Excel workbook", SAVE_AS_CSV),
    "content.xml": ("an OpenDocument file", SAVE_AS_CSV),
    "Index/Document.iwa": ("a Numbers or Pages document", SAVE_AS_CSV),
    "word/document.xml": ("a Word document", EXPORT_ONE),
    "doc.kml": ("a KMZ map of a route", EXPORT_ONE),
    "apple_health_export/export_cda.xml": ("an export of all Apple Health data", FROM_APPLE),
    "apple_health_export/export.xml": ("an export of all Apple Health data", FROM_APPLE),
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError)
_GZIP, _ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")
_ACTIVITY_NAME = re.compile(r"\.(fit|tcx|gpx|gz|zip)$", re.IGNORECASE)
_TABLE_NAME = re.compile(r"\.[ct]sv(\.gz)?$", re.IGNORECASE)
_DIRECTORY_BYTES_AN_ENTRY = 400
_FIT_ACTIVITY = 4
_MB = 1024 * 1024

Kind = Literal["activity", "broken", "unlikely", "other"]
"""What a member's name and first bytes suggest. A read-me or a day's monitoring is an unlikely activity."""


@dataclass(frozen=True)
class Member:
    name: str
    kind: Kind
    load: Callable[[], bytes]
    """Gives it as it is stored, which may be gzipped, or raises what is wrong with it."""
    depth: int
    """How many archives it lies in."""


@dataclass(frozen=True)
class Bounds:
    """Over an archive and those inside it."""

    activities: int
    entries: int
    member_bytes: int
    total_bytes: int
    """Of inner archives and possible activities. Photos and the like are never unpacked."""
    remedy: str


_ONE_OF = Bounds(
    MAX_ACTIVITIES,
    MAX_ARCHIVE_ENTRIES,
    MAX_UNPACKED_BYTES,
    MAX_UNPACKED_BYTES,
    "Unpack it and choose one activity, or read them all with npcp analyse --member all.",
)


class _TooLargeError(NpcpError):
    """Refuses the whole archive, where any other fault loses only a member."""


def unpack(data: bytes, name: str, choices: Choices) -> tuple[bytes, str]:
    """The content and name of the activity in an archive; any other file as it is."""
    depth = 0
    while data.startswith((_GZIP, *_ZIP)):
        _check_depth(depth)
        if data.startswith(_GZIP):
            data, depth = gunzip(data), depth + 1
            continue
        with Archive(BytesIO(data), _ONE_OF, BytesIO, depth) as archive:
            member = _choose(archive.members, choices)
            data, name, depth = member.load(), member.name, member.depth
    return data, name


def holds_zip(head: bytes) -> bool:
    """Whether a file that starts so is a ZIP, gzipped or not."""
    return _inflated(head).startswith(_ZIP)


def gunzip(data: bytes) -> bytes:
    content, at = BytesIO(), 0
    with _damage_refused():
        for _ in range(MAX_ARCHIVE_ENTRIES):
            inflater = zlib.decompressobj(16 + zlib.MAX_WBITS)
            # Fed in small pieces, since each may swell a thousandfold.
            while not inflater.eof and (piece := data[at : at + 4096]):
                content.write(inflater.decompress(piece))
                _check_size(content.tell(), MAX_UNPACKED_BYTES)
                at += len(piece) - len(inflater.unused_data)
            if not data.startswith(_GZIP, at):  # One stream may follow another.
                break
        else:
            raise _past_the_limit(f"{MAX_ARCHIVE_ENTRIES:,} files", UNPACK)
        unpacked = content.getvalue()
        # The other formats' readers notice that a file stops early, and say so.
        if not inflater.eof and (not unpacked or format_of(unpacked) == "table"):
            raise EOFError
    return unpacked


def _choose(members: list[Member], choices: Choices) -> Member:
    found = (
        [each for each in members if each.kind == "activity"]
        or [each for each in members if each.kind == "broken"][:1]
        or [each for each in members if each.kind == "unlikely"]
    )
    if len(found) == 1 or len(members) == 1:
        return (found or members)[0]
    if not found or (len(found) > MAX_ACTIVITIES and found[0].kind == "unlikely"):
        raise refusal("an archive with no FIT, TCX, GPX or CSV file of an activity in it")
    options = distinct([each.name[-100:] for each in found])
    problem = f"The archive holds {len(found)} activities. Choose one."
    return found[options.index(choices.require("member", "Which activity?", options, problem))]


class Archive:
    """The members of a ZIP and of those inside it, by name. Only the start of each is read to list them.

    An inner archive is unpacked into what `spool` opens, and only one is held at a time.
    """

    def __init__(
        self, file: IO[bytes], bounds: Bounds, spool: Callable[[], IO[bytes]], depth: int = 0
    ) -> None:
        self._bounds, self._spool = bounds, spool
        self._activities = self._entries = self._bytes = 0
        self._held: tuple[zipfile.ZipInfo, zipfile.ZipFile] | None = None
        self._spooled = ExitStack()
        try:
            with _damage_refused():
                self._outer = self._open(file)
                self.members = list(self._list(None, depth))
        except BaseException:
            self._spooled.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._spooled.close()

    def _open(self, file: IO[bytes]) -> zipfile.ZipFile:
        guarded = _DirectoryGuard(file, self._bounds)
        archive = zipfile.ZipFile(guarded)
        guarded.lift()
        for marker in _DOCUMENTS.keys() & set(archive.namelist()):
            raise refusal(*_DOCUMENTS[marker])
        return archive

    def _within(self, inner: zipfile.ZipInfo | None) -> zipfile.ZipFile:
        if inner is None:
            return self._outer
        if self._held is None or self._held[0] is not inner:
            self._held = None
            self._spooled.close()
            file = self._spooled.enter_context(self._spool())
            with _stream(self._outer, inner) as stream:
                shutil.copyfileobj(stream, file)
            self._held = inner, self._open(file)
        return self._held[1]

    def _list(self, inner: zipfile.ZipInfo | None, depth: int) -> Iterator[Member]:
        entries = self._within(inner).infolist()
        self._entries += len(entries)
        if self._entries > self._bounds.entries:
            raise _past_the_limit(f"{self._bounds.entries:,} files", self._bounds.remedy)
        entries = sorted(filter(_is_content, entries), key=_name)
        is_account_table = _account_tables([_name(entry) for entry in entries])
        for entry in entries:
            name = f"{_name(inner)}/{_name(entry)}" if inner else _name(entry)
            member = Member(name, "other", partial(self._load, inner, entry), depth + 1)
            try:
                with _damage_refused():
                    with _stream(self._within(inner), entry) as stream:
                        head = stream.read(HEAD_BYTES)
                    if head.startswith(_ZIP):
                        _check_depth(MAX_ARCHIVE_DEPTH if inner else depth + 1)
                        self._spend(entry.file_size)
                        yield from self._list(entry, depth + 1)
                        continue
                    kind = "unlikely" if is_account_table(_name(entry)) else _kind(name, head)
                    _check_size(entry.file_size, self._bounds.member_bytes)
            except _TooLargeError:
                raise
            except NpcpError as error:
                if not error.no_activity and (_ACTIVITY_NAME.search(name) or _TABLE_NAME.search(name)):
                    member = replace(member, kind="broken", load=partial(_raise, str(error)))
                yield member
            else:
                self._spend(entry.file_size, activities=kind == "activity")
                yield replace(member, kind=kind)

    def _spend(self, size: int, activities: int = 0) -> None:
        bounds = self._bounds
        self._bytes += size
        self._activities += activities
        if self._activities > bounds.activities:
            raise _past_the_limit(f"{bounds.activities:,} activities", bounds.remedy)
        if self._bytes > bounds.total_bytes:
            raise _past_the_limit(f"{bounds.total_bytes // _MB:,} MB, unpacked", bounds.remedy)

    def _load(self, inner: zipfile.ZipInfo | None, entry: zipfile.ZipInfo) -> bytes:
        # zipfile gives no more than the size that an entry declares.
        _check_size(entry.file_size, self._bounds.member_bytes)
        content = BytesIO()
        with _damage_refused(), _stream(self._within(inner), entry) as stream:
            shutil.copyfileobj(stream, content)
        return content.getvalue()


class _DirectoryGuard:
    """A file that refuses too long a directory. zipfile reads that in one piece, and then lists all of it."""

    def __init__(self, file: IO[bytes], bounds: Bounds) -> None:
        self._file, self._bounds = file, bounds
        self._is_lifted = False
        self.seek, self.tell, self.seekable = file.seek, file.tell, file.seekable

    def lift(self) -> None:
        self._is_lifted = True

    def read(self, size: int = -1, /) -> bytes:
        if self._is_lifted:
            return self._file.read(size)
        most = self._bounds.entries
        if size <= most * _DIRECTORY_BYTES_AN_ENTRY:
            data = self._file.read(size)
            if data.count(b"PK\x01\x02") <= most:
                return data
        raise _past_the_limit(f"{most:,} files", self._bounds.remedy)


def _kind(name: str, head: bytes) -> Kind:
    head = _inflated(head) or head
    match format_of(head):
        case "table":
            # Any text passes for a table, so a read-me is told from one by its name.
            is_named = _TABLE_NAME.search(name) or _ACTIVITY_NAME.search(re.sub(r"(?i)\.gz$", "", name))
            return "activity" if is_named else "unlikely"
        case "fit" if _fit_file_type(head) not in (_FIT_ACTIVITY, None):
            return "unlikely"
        case _:
            return "activity"


def _fit_file_type(head: bytes) -> int | None:
    """What a FIT file says that it is, where it starts as devices do: with file_id's layout and its data."""
    with suppress(struct.error, IndexError):
        at = head[0]
        marks, message, count = struct.unpack_from("<B2xHB", head, at)
        fields = head[at + 6 : at + 6 + 3 * count]
        at += 6 + 3 * count
        if marks & 0xE0 == 0x40 and message == 0 and head[at] == marks & 0x0F and 0 in fields[::3]:
            return int(head[at + 1 + sum(fields[1::3][: fields[::3].index(0)])])
    return None


def _account_tables(names: list[str]) -> Callable[[str], bool]:
    """Strava lists followers, shoes and much else in tables, beside activities.csv and its folder."""
    roots = {name.removesuffix("activities.csv") for name in names if name.split("/")[-1] == "activities.csv"}
    roots &= {name.partition("activities/")[0] for name in names if "activities/" in name}
    root = min(roots, key=len, default=None)
    return lambda name: (
        root is not None and bool(_TABLE_NAME.search(name)) and not name.startswith(f"{root}activities/")
    )


def _inflated(head: bytes) -> bytes:
    with suppress(zlib.error):
        if head.startswith(_GZIP):
            return zlib.decompressobj(16 + zlib.MAX_WBITS).decompress(head, HEAD_BYTES)
    return head


def _name(entry: zipfile.ZipInfo) -> str:
    return entry.filename.replace("\\", "/")


def _is_content(entry: zipfile.ZipInfo) -> bool:
    *folders, name = _name(entry).split("/")
    return bool(name) and not name.startswith(".") and "__MACOSX" not in folders


def _stream(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise NpcpError(f"The archive is locked with a password. {UNPACK}")
    # zipfile can bound the output of these two methods only.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NpcpError(f"The archive is compressed by an unusual method. {UNPACK}")
    return archive.open(entry)


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except NpcpError:
        raise
    except _DAMAGE as error:
        if isinstance(error, OSError) and error.errno == errno.ENOSPC:
            raise NpcpError("The disk is too full to unpack an archive inside this one.") from None
        raise NpcpError("The archive is damaged or cut short. Download it again.") from None


def _check_depth(depth: int) -> None:
    if depth >= MAX_ARCHIVE_DEPTH:
        raise NpcpError(f"The archives are nested past the limit of one inside another. {UNPACK}")


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise NpcpError(
            f"The file unpacks to more than the limit of {limit // _MB} MB. "
            "Export the activity as FIT, which is the smallest format."
        )


def _past_the_limit(limit: str, remedy: str) -> NpcpError:
    return _TooLargeError(f"The archive holds more than the limit of {limit}. {remedy}")


def _raise(message: str) -> NoReturn:
    raise NpcpError(message)
