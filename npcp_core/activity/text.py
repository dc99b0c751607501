"""Decodes the text of files, and cleans it for display and for matching."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from .limits import MAX_NAME_LENGTH, check_unpacked

PIECE_BYTES = 2**18
"""Small enough that the passes over a piece find it in the processor's cache."""

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(
    rb"<\?xml[^>]*encoding=[\"']((?:iso|windows|cp|shift|euc|gb|big5|koi8)[\w-]*)", re.IGNORECASE
)
# Controls, surrogates, and the marks that reverse what follows. Joiners stay: emoji and Persian need them.
_UNFIT = re.compile("[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")


def utf8_pieces(data: bytes) -> Iterator[bytes]:
    """The text as UTF-8 without NULs, a piece at a time, since one emoji makes a string four times as big.

    Text that is UTF-8 already is not checked, and its pieces may end inside a character.
    """
    encoding = _encoding_of(data)
    pieces = _pieces(data) if encoding == "utf-8" else _recoded(data, encoding)
    yield next(pieces, b"").replace(codecs.BOM_UTF8, b"").replace(b"\0", b"")
    for piece in pieces:
        yield piece.replace(b"\0", b"")


def _recoded(data: bytes, encoding: str) -> Iterator[bytes]:
    """Convert text in another encoding to UTF-8 a piece at a time, within the limit on size."""
    decoder, size = codecs.getincrementaldecoder(encoding)("replace"), 0
    for piece in _pieces(data):
        recoded = decoder.decode(piece).encode(errors="replace")
        check_unpacked(size := size + len(recoded))
        yield recoded


def decode(data: bytes) -> str:
    """Decode a short text whole, in whichever encoding it has."""
    return data.decode(_encoding_of(data), "replace")


def _pieces(data: bytes) -> Iterator[bytes]:
    """Cut the bytes into pieces of `PIECE_BYTES`."""
    return (data[at : at + PIECE_BYTES] for at in range(0, len(data), PIECE_BYTES))


def _encoding_of(data: bytes) -> str:
    """The text's encoding: by its byte-order mark, else UTF-8, else as XML declares, else Windows'."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > 0.8 * len(zeros):
            return encoding
    with suppress(UnicodeError):
        # Not final, so that text cut inside a character is still UTF-8.
        codecs.utf_8_decode(next((piece for piece in _pieces(data) if not piece.isascii()), b""))
        return "utf-8"
    if declared := _DECLARED.search(head):
        with suppress(LookupError):
            return codecs.lookup(declared[1].decode()).name
    # Western words never have so many accented letters in a row as a Cyrillic word has letters.
    return "cp1251" if re.search(rb"[\xc0-\xff]{5}", head) else "cp1252"


def plain(text: str, length: int = MAX_NAME_LENGTH) -> str:
    """The text as one short line without control characters. Markup stays, to be shown as text."""
    line = _UNFIT.sub("", " ".join(text[: 20 * length].split())).strip()
    if all(unicodedata.category(each) in ("Cf", "Zs") for each in line):
        return ""
    return line if len(line) <= length else line[: length - 1] + "…"


def words(text: str) -> str:
    """Lower-case words without accents or punctuation, for matching: "Höhe_m" gives "hohe m"."""
    letters = unicodedata.normalize("NFKD", text[:MAX_NAME_LENGTH]).casefold()
    return " ".join(
        re.findall(r"[^\W_]+", "".join(each for each in letters if not unicodedata.combining(each)))
    )
