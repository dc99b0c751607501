"""Finds the activity in a ZIP or GZ file. Nothing is written to disk."""

import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from io import BytesIO

from ...errors import NpcpError
from ..choices import Choices, distinct
from ..limits import MAX_ACTIVITIES, MAX_ARCHIVE_DEPTH, MAX_ARCHIVE_ENTRIES, check_count, check_unpacked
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


@dataclass(frozen=True)
class _Member:
    name: str
    load: Callable[[], bytes]
    is_likely: bool = True


def unpack(data: bytes, name: str, choices: Choices) -> tuple[bytes, str]:
    """The content and name of the activity in an archive; any other file as it is."""
    with _damage_refused():
        members = list(_Unpacker().members(data, "", depth=0))
        members = [each for each in members if each.is_likely] or members
        if not members:
            raise refusal("an archive with no FIT, TCX, GPX or CSV file in it")
        check_count(len(members), MAX_ACTIVITIES, "activities")
        member = members[0]
        if len(members) > 1:
            options = distinct([each.name[-100:] for each in members])
            problem = f"The archive holds {len(members)} activities. Choose one."
            member = members[options.index(choices.require("member", "Which activity?", options, problem))]
        return member.load(), member.name or name


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except NpcpError:
        raise
    except _DAMAGE:
        raise NpcpError("The archive is damaged or cut short. Download it again.") from None


class _Unpacker:
    """Holds one count of bytes, entries and activities over an archive and those inside it."""

    def __init__(self) -> None:
        self._bytes = self._entries = self._activities = 0

    def members(self, data: bytes, name: str, depth: int) -> Iterator[_Member]:
        kind = format_of(data)
        if kind not in ("gzip", "zip"):
            yield _Member(name, lambda: data)
        elif depth == MAX_ARCHIVE_DEPTH:
            raise NpcpError(f"The archives are nested past the limit of one inside another. {UNPACK}")
        elif kind == "gzip":
            yield from self.members(self._gunzip(data), name, depth + 1)
        else:
            yield from self._zipped(data, f"{name}/" if name else "", depth + 1)

    def _spend(self, size: int) -> None:
        self._bytes += size
        check_unpacked(self._bytes)

    def _gunzip(self, data: bytes) -> bytes:
        chunks, at = [], 0
        while data.startswith(b"\x1f\x8b", at):  # One stream may follow another.
            self._count_entries(1)
            inflater = zlib.decompressobj(16 + zlib.MAX_WBITS)
            # Fed in small pieces, since each may swell a thousandfold.
            while not inflater.eof and (piece := data[at : at + 16_384]):
                chunks.append(inflater.decompress(piece))
                self._spend(len(chunks[-1]))
                at += len(piece) - len(inflater.unused_data)
        content = b"".join(chunks)
        # The other formats' readers notice that a file stops early, and say so.
        if not inflater.eof and (not content or format_of(content) == "table"):
            raise EOFError
        return content

    def _count_entries(self, count: int) -> None:
        self._entries += count
        check_count(self._entries, MAX_ARCHIVE_ENTRIES, "files")

    def _zipped(self, data: bytes, folder: str, depth: int) -> Iterator[_Member]:
        self._count_entries(data.count(b"PK\x01\x02"))
        archive = zipfile.ZipFile(BytesIO(data))
        for marker in _DOCUMENTS.keys() & set(archive.namelist()):
            raise refusal(*_DOCUMENTS[marker])
        entries = sorted(filter(_is_content, archive.infolist()), key=lambda entry: entry.filename)
        self._spend(sum(entry.file_size for entry in entries))
        for entry in entries:
            name, load = folder + entry.filename, partial(_extract, archive, entry, entry.file_size)
            head = _extract(archive, entry, HEAD_BYTES)
            try:
                kind = format_of(head)
            except NpcpError:
                if len(entries) == 1:
                    raise
                continue
            # Any text passes for a table, so a read-me is told from one by its name.
            is_likely = kind != "table" or name.lower().endswith((".csv", ".tsv"))
            self._activities += is_likely and kind != "zip"
            check_count(self._activities, MAX_ACTIVITIES, "activities")
            if kind == "zip":
                yield from self.members(load(), name, depth)
            elif kind == "gzip":
                yield _Member(name, partial(self._only_member, load, depth))
            else:
                yield _Member(name, load, is_likely)

    def _only_member(self, load: Callable[[], bytes], depth: int) -> bytes:
        return next(self.members(load(), "", depth)).load()


def _is_content(entry: zipfile.ZipInfo) -> bool:
    *folders, name = entry.filename.replace("\\", "/").split("/")
    return bool(name) and not name.startswith(".") and "__MACOSX" not in folders


def _extract(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, size: int) -> bytes:
    if entry.flag_bits & 1:
        raise NpcpError(f"The archive is locked with a password. {UNPACK}")
    # zipfile can bound the output of these two methods only.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NpcpError(f"The archive is compressed by an unusual method. {UNPACK}")
    with archive.open(entry) as stream:
        return stream.read(size)
