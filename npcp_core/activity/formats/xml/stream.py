"""Streams a file's XML in pieces, and corrects what apps write that a parser would reject."""

import html.entities
import re
from collections.abc import Iterable, Iterator

from ....errors import NpcpError
from ...text import PIECE_BYTES, utf8_pieces

_SPARE_ELEMENTS = 50
_TAIL_BYTES = 10_000
_CDATA = b"<![CDATA["
_REFERENCES = re.compile(
    rb"<!\[CDATA\[.*?(?:\]\]>|\Z)"
    rb"|(?P<numbers>(?:&#(?:\d{1,8}|[xX][\da-fA-F]{1,8});){1,500})"
    rb"|&(?!(?:amp|lt|gt|quot|apos);)(?P<name>\w{1,32};)?",
    re.DOTALL,
)
_DEFAULT_NAMESPACE = re.compile(rb'\A(<[^<>]*\s)xmlns="[^"<>]*"')
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Document:
    """A file's XML from its root element on, in UTF-8. It is never all held at once."""

    def __init__(self, data: bytes, root: str) -> None:
        self._data = data
        self._root = rb"(\w{1,40}:)?" + root.encode()
        head = next(utf8_pieces(data))
        start = re.search(rb"<%b\b" % self._root, head, re.IGNORECASE)
        self._start = start.start() if start else 0
        self.prefix = (start and start[1]) or b""
        """What the file puts before the names of its own elements, such as `gpx:`."""
        self.is_whole = False
        """Whether the root element is closed, which is known once the file has been read."""
        prolog = head[: self._start] if start else head
        if b"<!ENTITY" in prolog or re.search(rb"<!DOCTYPE[^<>\[]*\[", prolog):
            raise NpcpError(
                "The file declares XML entities or a DTD, which no watch writes and which are never "
                "expanded. Export the activity again."
            )

    def pieces(self) -> Iterator[bytes]:
        """The XML as written, in pieces that end before a tag unless one text is longer than a piece."""
        rest, skipped = b"", self._start
        for piece in utf8_pieces(self._data):
            piece, skipped = rest + piece[skipped:], 0
            cut = piece.rfind(b"<")
            if cut < 0 or len(piece) - cut > PIECE_BYTES:
                cut = len(piece)
            rest = piece[cut:]
            yield piece[:cut]
        # The parser would pass on a number that was cut short as if it were whole.
        yield rest[: rest.rfind(b">") + 1]

    def for_parser(self) -> Iterator[bytes]:
        """The XML with valid references and encoding, in pieces of which none is empty."""
        # The spare elements absorb the end tags that damage leaves over, which would end the document early.
        yield b"<_>" * _SPARE_ELEMENTS
        tail = b""
        for piece in filter(None, _with_valid_references(self.pieces())):
            if not tail:  # The parser would spell out the root's namespace twice for every element.
                piece = _DEFAULT_NAMESPACE.sub(rb"\1", piece, 1)
            tail = (tail + piece.rstrip()[-_TAIL_BYTES:])[-_TAIL_BYTES:]
            yield piece if piece.isascii() else piece.decode(errors="replace").encode()
        self.is_whole = bool(re.search(rb"</%b\s*>" % self._root, tail, re.IGNORECASE))
        yield b"</_>" * _SPARE_ELEMENTS


def _with_valid_references(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Replace each ampersand outside CDATA that XML would reject with what was meant by it."""
    reopened = b""
    for piece in pieces:
        text = reopened + piece
        yield _REFERENCES.sub(_valid_reference, text)[len(reopened) :] if b"&" in text else piece
        opened = text.rfind(_CDATA) if b"[" in text else -1
        reopened = _CDATA if opened >= 0 and text.find(b"]]>", opened) < 0 else b""


def _character(code: int) -> str:
    """The character with this code. Codes 128 to 159 are read as Windows-1252, as in web pages."""
    return bytes([code]).decode("cp1252", "ignore") if 0x80 <= code < 0xA0 else chr(code)


def _valid_reference(match: re.Match[bytes]) -> bytes:
    """The valid XML for a matched entity, character reference or bare ampersand. CDATA is unchanged."""
    if match[0].startswith(_CDATA):
        return match[0]
    if match["numbers"]:
        numbers = match["numbers"].lower()[2:-1].split(b";&#")
        codes = (int(each[1:], 16) if each.startswith(b"x") else int(each) for each in numbers)
        halves = "".join(_character(code) for code in codes if code <= 0x10FFFF)
        # Some apps write an emoji as its two halves in UTF-16.
        text = halves.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "ignore")
    else:
        text = html.entities.html5.get((match["name"] or b"").decode(), match[0].decode())
    return html.escape(_FORBIDDEN.sub("", text)).encode()
