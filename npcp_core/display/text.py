"""Text from files and users, made fit to show."""

import re

# Controls, the marks that reverse the direction of what follows, surrogates, and two that XML forbids.
_UNFIT = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    """Replace line breaks and other control characters with spaces."""
    return _UNFIT.sub(" ", text)


def lines(text: str) -> str:
    """As `one_line`, but line breaks are kept."""
    return "\n".join(map(one_line, text.splitlines()))
