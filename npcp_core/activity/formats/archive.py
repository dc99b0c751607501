"""Finds the activities in a ZIP or GZ file. No name in an archive is ever used as a path."""

import errno
import shutil
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO
from operator import itemgetter
from typing import IO, NoReturn, Self

from ...errors import NpcpError
from ..choices import Choices, distinct
from ..limits import MAX_ACTIVITIES, MAX_ARCHIVE_DEPTH, MAX_ARCHIVE_ENTRIES, MAX_UNPACKED_BYTES
from .accounts import STRAVA_LIST, Accounts, Label, label_key, strava_labels, without_addresses
from .archive_kinds import ACTIVITY_NAME, GZIP, HIDDEN_NAME, OTHER_NAME, ZIP, Kind, is_named, kind_of
from .recognise import EXPORT_ONE, HEAD_BYTES, SAVE_AS_CSV, UNPACK, format_of, refusal

# Documents that are ZIP files inside, by an entry that each has.
DOCUMENTS = {
    "xl/workbook.xml": ("an Excel workbook", SAVE_AS_CSV),
    "content.xml": ("an OpenDocument file", SAVE_AS_CSV),
    "Index/Document.iwa": ("a Numbers or Pages document", SAVE_AS_CSV),
    "word/document.xml": ("a Word document", EXPORT_ONE),
    "doc.kml": ("a KMZ map of a route", EXPORT_ONE),
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError)
DOS_CODE_PAGE = "cp850"
"""Western Europe's. It has the accented letters of the American cp437 in the same places."""
_UTF8_FLAG = 0x800
_UNICODE_PATH = 0x7075
_DIRECTORY_BYTES_AN_ENTRY = 400
_MB = 1024 * 1024
_LARGEST_LIST_BYTES = 20 * _MB


@dataclass(frozen=True)
class Member:
    """A file in an archive."""

    name: str
    """Its path, through any inner archive, and without email addresses."""
    kind: Kind
    load: Callable[[], bytes]
    """Returns the file's bytes, which may be gzipped, or raises an NpcpError that names its fault."""
    depth: int
    """How many archives it lies in."""
    label: Label


@dataclass(frozen=True)
class Bounds:
    """The limits on an archive together with the archives inside it."""

    activities: int
    entries: int
    member_bytes: int
    total_bytes: int
    """The unpacked size of inner archives and possible activities. Photos and the like do not count."""
    remedy: str


_FOR_ONE_ACTIVITY = Bounds(
    MAX_ACTIVITIES,
    MAX_ARCHIVE_ENTRIES,
    MAX_UNPACKED_BYTES,
    MAX_UNPACKED_BYTES,
    "Unpack it and choose one activity, or read them all with npcp analyse --member all.",
)


class _TooLargeError(NpcpError):
    """Refuses the whole archive, where any other fault loses only a member."""


def unpack(data: bytes, name: str, choices: Choices) -> tuple[bytes, str, Label]:
    """The content, name and label of the activity in an archive. Any other file is given back as it is."""
    depth, label = 0, Label()
    while data.startswith(GZIP) or is_zip(name, BytesIO(data)):
        _check_depth(depth)
        if data.startswith(GZIP):
            data, depth = gunzip(data), depth + 1
            continue
        with Archive(BytesIO(data), _FOR_ONE_ACTIVITY, BytesIO, depth) as archive:
            member = _choose(archive, choices)
            data, name, depth, label = member.load(), member.name, member.depth, member.label
    return data, name, label


def is_zip(name: str, file: IO[bytes]) -> bool:
    """Whether a file starts as a ZIP does, or is named as one and has a ZIP after other bytes."""
    if file.read(4) in ZIP:
        return True
    with suppress(*_DAMAGE):
        return name.lower().endswith(".zip") and zipfile.is_zipfile(file)
    return False


def gunzip(data: bytes) -> bytes:
    """What a gzip file holds, within the limit on unpacked size."""
    content, at = BytesIO(), 0
    with _damage_refused():
        for _ in range(MAX_ARCHIVE_ENTRIES):
            inflater = zlib.decompressobj(16 + zlib.MAX_WBITS)
            # Fed in small pieces, since each may swell a thousandfold.
            while not inflater.eof and (piece := data[at : at + 4096]):
                content.write(inflater.decompress(piece))
                _check_size(content.tell(), MAX_UNPACKED_BYTES)
                at += len(piece) - len(inflater.unused_data)
            if not data.startswith(GZIP, at):  # One stream may follow another.
                break
        else:
            raise _past_the_limit(f"{MAX_ARCHIVE_ENTRIES:,} files", UNPACK)
        unpacked = content.getvalue()
        # The other formats' readers notice that a file stops early, and say so.
        if not inflater.eof and (not unpacked or format_of(unpacked) == "table"):
            raise EOFError
    return unpacked


def _choose(archive: "Archive", choices: Choices) -> Member:
    """The archive's one activity, or the one that the user chose."""
    members = archive.members
    found = [
        each for each in members if each.kind == "activity" and not each.name.lower().endswith(".npcp.json")
    ]
    if not found and archive.refusals:
        raise NpcpError(" ".join(archive.refusals), no_activity=True)
    found = (
        found
        or [each for each in members if each.kind == "broken"][:1]
        or [each for each in members if each.kind == "unlikely"]
    )
    if len(found) == 1 or len(members) == 1:
        return (found or members)[0]
    if not found or (len(found) > MAX_ACTIVITIES and found[0].kind == "unlikely"):
        raise refusal("an archive with no FIT, TCX, GPX or CSV file of an activity in it")
    options = distinct([each.name[-100:] for each in found])
    problem = f"The archive has {len(found)} activities. Choose one."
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
        self.refusals: list[str] = []
        """A sentence on each service whose export is in the archive and cannot be read."""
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
        """Open a file as a ZIP archive. Refuse one that lists too many files, or is really a document."""
        guarded = _DirectoryGuard(file, self._bounds)
        archive = zipfile.ZipFile(guarded)
        guarded.lift()
        for marker in DOCUMENTS.keys() & set(archive.namelist()):
            raise refusal(*DOCUMENTS[marker])
        return archive

    def _archive(self, inner: zipfile.ZipInfo | None) -> zipfile.ZipFile:
        """The outer archive, or an inner one, which is unpacked in place of the last."""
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
        """The members of the outer archive, or of an inner one, in the order of their paths."""
        listed = self._archive(inner).infolist()
        self._entries += len(listed)
        if self._entries > self._bounds.entries:
            raise _past_the_limit(f"{self._bounds.entries:,} files", self._bounds.remedy)
        entries = sorted(((_name(entry), entry) for entry in listed), key=itemgetter(0))
        entries = [(path, entry) for path, entry in entries if not is_named(HIDDEN_NAME, path)]
        accounts = Accounts([path for path, _ in entries])
        self.refusals += [each for each in accounts.refusals if each not in self.refusals]
        labels = self._labels(inner, dict(entries), accounts)
        for path, entry in entries:
            name = without_addresses(f"{_name(inner)}/{path}" if inner else path)
            member = Member(
                name,
                "other",
                partial(self._load, inner, entry),
                depth + 1,
                labels.get(label_key(path), Label()),
            )
            if accounts.skips(path):
                yield replace(member, kind="skipped") if is_named(ACTIVITY_NAME, path) else member
            elif is_named(OTHER_NAME, path):
                yield member
            else:
                yield from self._examine(member, inner, entry)

    def _examine(
        self, member: Member, inner: zipfile.ZipInfo | None, entry: zipfile.ZipInfo
    ) -> Iterator[Member]:
        """A member with the kind that its first bytes show, or if it is an archive, its own members."""
        try:
            with _damage_refused():
                with _stream(self._archive(inner), entry) as stream:
                    head = stream.read(HEAD_BYTES)
                if head.startswith(ZIP):
                    _check_depth(MAX_ARCHIVE_DEPTH if inner else member.depth)
                    self._count(entry.file_size)
                    yield from self._list(entry, member.depth)
                    return
                kind = (
                    "activity" if member.name.lower().endswith(".npcp.json") else kind_of(member.name, head)
                )
                _check_size(entry.file_size, self._bounds.member_bytes)
        except _TooLargeError:
            raise
        except NpcpError as error:
            if not error.no_activity and is_named(ACTIVITY_NAME, member.name):
                member = replace(member, kind="broken", load=partial(_raise, str(error)))
            yield member
        else:
            self._count(0 if kind == "skipped" else entry.file_size, activities=kind == "activity")
            yield replace(member, kind=kind)

    def _labels(
        self, inner: zipfile.ZipInfo | None, entries: dict[str, zipfile.ZipInfo], accounts: Accounts
    ) -> dict[str, Label]:
        """The titles and descriptions in the lists of Strava exports, by the `label_key` of each path."""
        labels: dict[str, Label] = {}
        for root in accounts.strava_roots:
            if (table := entries.get(root + STRAVA_LIST)) and table.file_size <= _LARGEST_LIST_BYTES:
                self._count(table.file_size)
                with suppress(NpcpError):  # The activities can do without their titles.
                    labels |= {
                        root + key: each for key, each in strava_labels(self._load(inner, table)).items()
                    }
        return labels

    def _count(self, size: int, activities: int = 0) -> None:
        """Count bytes and activities against the bounds, and refuse the archive once it is past them."""
        bounds = self._bounds
        self._bytes += size
        self._activities += activities
        if self._activities > bounds.activities:
            raise _past_the_limit(f"{bounds.activities:,} activities", bounds.remedy)
        if self._bytes > bounds.total_bytes:
            raise _past_the_limit(f"{bounds.total_bytes // _MB:,} MB, unpacked", bounds.remedy)

    def _load(self, inner: zipfile.ZipInfo | None, entry: zipfile.ZipInfo) -> bytes:
        """The unpacked bytes of an entry of the outer archive or an inner one, within the size limit."""
        # zipfile gives no more than the size that an entry declares.
        _check_size(entry.file_size, self._bounds.member_bytes)
        content = BytesIO()
        with _damage_refused(), _stream(self._archive(inner), entry) as stream:
            shutil.copyfileobj(stream, content)
        return content.getvalue()


class _DirectoryGuard:
    """A file that refuses too long a directory. zipfile reads that in one piece, and then lists all of it."""

    def __init__(self, file: IO[bytes], bounds: Bounds) -> None:
        self._file, self._bounds = file, bounds
        self._is_lifted = False
        self.seek, self.tell, self.seekable = file.seek, file.tell, file.seekable

    def lift(self) -> None:
        """Stop checking, once the directory has been read."""
        self._is_lifted = True

    def read(self, size: int = -1, /) -> bytes:
        """Read from the file. Until `lift` is called, refuse a read that may list too many entries."""
        if self._is_lifted:
            return self._file.read(size)
        most = self._bounds.entries
        if size <= most * _DIRECTORY_BYTES_AN_ENTRY:
            data = self._file.read(size)
            if data.count(b"PK\x01\x02") <= most:
                return data
        raise _past_the_limit(f"{most:,} files", self._bounds.remedy)


def _name(entry: zipfile.ZipInfo) -> str:
    """An entry's path. Where it is not marked as UTF-8, it is a Mac's UTF-8 or Windows' DOS code page."""
    name = entry.orig_filename.partition("\0")[0]
    if not entry.flag_bits & _UTF8_FLAG:
        stored = name.encode("cp437")  # zipfile decodes it so.
        try:
            name = (_unicode_path(entry.extra, stored) or stored).decode()
        except UnicodeError:
            name = stored.decode(DOS_CODE_PAGE)
    # A Mac stores an accent apart from its letter.
    return unicodedata.normalize("NFC", name).replace("\\", "/")


def _unicode_path(extra: bytes, stored_name: bytes) -> bytes:
    """The UTF-8 name in an entry's Unicode Path field. It is empty if there is none for the stored name."""
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<HH", extra)
        field, extra = extra[4 : 4 + size], extra[4 + size :]
        # A version and the checksum of the stored name come first.
        if kind == _UNICODE_PATH and field[:5] == struct.pack("<BI", 1, zlib.crc32(stored_name)):
            return field[5:]
    return b""


def _stream(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    """Open an entry for reading. One that is encrypted or unusually compressed is refused."""
    if entry.flag_bits & 1:
        raise NpcpError(f"The archive is locked with a password. {UNPACK}")
    # zipfile can bound the output of these two methods only.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NpcpError(f"The archive is compressed by an unusual method. {UNPACK}")
    return archive.open(entry)


@contextmanager
def _damage_refused() -> Iterator[None]:
    """Turn the errors that zipfile and zlib raise on damaged data into a message for the user."""
    try:
        yield
    except NpcpError:
        raise
    except _DAMAGE as error:
        if isinstance(error, OSError) and error.errno == errno.ENOSPC:
            raise NpcpError("The disk is too full to unpack an archive inside this one.") from None
        raise NpcpError("The archive is damaged or cut short. Download it again.") from None


def _check_depth(depth: int) -> None:
    """Refuse an archive that is nested too deeply inside others."""
    if depth >= MAX_ARCHIVE_DEPTH:
        raise NpcpError(f"The archives are nested past the limit of one inside another. {UNPACK}")


def _check_size(size: int, limit: int) -> None:
    """Refuse a file whose unpacked size in bytes is past the limit."""
    if size > limit:
        raise NpcpError(
            f"The file unpacks to more than the limit of {limit // _MB} MB. "
            "Export the activity as FIT, which is the smallest format."
        )


def _past_the_limit(limit: str, remedy: str) -> NpcpError:
    """The error for an archive that holds more than this limit, with what to do instead."""
    return _TooLargeError(f"The archive has more than the limit of {limit}. {remedy}")


def _raise(message: str) -> NoReturn:
    """Raise an NpcpError with this message, where an expression is needed and not a statement."""
    raise NpcpError(message)
