"""Text from files: decoding it, and making it fit to show."""

import codecs
import re
import unicodedata
from contextlib import suppress

from .limits import MAX_NAME_LENGTH

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DECLARED = re.compile(
    rb"<\?xml[^>]*encoding=[\"']((?:iso|windows|cp|shift|euc|gb|big5|koi8)[\w-]*)", re.IGNORECASE
)


def decode(data: bytes) -> str:
    """By the byte-order mark, else as UTF-8, else as XML declares, else as Windows saves it."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    head = data[:200]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > 0.8 * len(zeros):
            return data.decode(encoding, "replace")
    with suppress(UnicodeError):
        # Not final, so that a file cut inside a character is still UTF-8.
        return codecs.getincrementaldecoder("utf-8")().decode(data)
    if declared := _DECLARED.search(head):
        with suppress(LookupError):
            return data.decode(declared[1].decode(), "replace")
    # Western words never have so many accented letters in a row as a Cyrillic word has letters.
    return data.decode("cp1251" if re.search(rb"[\xc0-\xff]{5}", head) else "cp1252", "replace")


def plain(text: str, length: int = MAX_NAME_LENGTH) -> str:
    """One short line without control characters. Markup is left as it is, to be shown as text."""
    spaced = " ".join(text[: 20 * length].split())
    line = "".join(each for each in spaced if unicodedata.category(each)[0] != "C").strip()
    return line if len(line) <= length else line[: length - 1] + "…"


def words(text: str) -> str:
    """Lower-case words without accents or punctuation, for matching: "Höhe_m" gives "hohe m"."""
    letters = unicodedata.normalize("NFKD", text[:MAX_NAME_LENGTH]).casefold()
    return " ".join(
        re.findall(r"[^\W_]+", "".join(each for each in letters if not unicodedata.combining(each)))
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
