"""No sheet or script may use what the oldest supported browsers lack: Safari 16.4, Chrome 111, Firefox 121.

Those browsers cannot be run here, so this looks for the newer features that one is likely to reach for. `tsc`
refuses the rest of JavaScript after ES2023.
"""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("assets", "components", "npcp_core")

# Each pattern, with an example that it must find.
NEWER_CSS = {
    r"light-dark\(": "color: light-dark(#fff, #000);",
    r"@(starting-style|scope|view-transition|position-try)\b": "@starting-style {",
    r"\b(rgb|hsl|hwb|oklch|oklab|lch|lab|color)\(from ": "color: rgb(from red r g b);",
    r"(?m)^\s*&": "  & a {",
    r"(?m)^[^@\s{}][^{}@]*\{[^{}]*\{": "a {\n  b {",
    r"\b(text-wrap|anchor-name|position-anchor|interpolate-size|transition-behavior|content-visibility):": (
        "text-wrap: balance;"
    ),
    r":(popover-open|user-valid|user-invalid|open|state\()|::details-content": "details:open {",
    r"\bsubgrid\b": "grid-template-columns: subgrid;",
    r"(?<![\w-])(round|mod|rem|calc-size)\(": "width: round(1px, 2px);",
    r"(?m)^\s*(backdrop-filter|mask(-image)?):": "  backdrop-filter: blur(2px);",
}
NEWER_SCRIPT = {
    r"\b(Object|Map)\.groupBy\b": "Object.groupBy(list, key)",
    r"\bPromise\.(withResolvers|try)\b": "Promise.withResolvers()",
    r"\b(Array\.fromAsync|Iterator\.from|Uint8Array\.fromBase64|RegExp\.escape)\b": "Array.fromAsync(a)",
    r"\b(URL\.(canParse|parse)|AbortSignal\.any)\b": "URL.canParse(a)",
    r"\.(union|intersection|difference|is(Subset|Superset)Of|isDisjointFrom)\(": "a.union(b)",
    r"\.(keys|values|entries)\(\)\s*\.(map|filter|take|toArray|find|some|every|forEach)\(": "a.keys().map(b)",
    r"\.(checkVisibility|showPopover|startViewTransition|toBase64|bytes)\(": "a.checkVisibility()",
    r"\b(requestIdleCallback|scheduler\.(postTask|yield))\b": "requestIdleCallback(run)",
    r"for await \(.* of .*\.(stream\(\)|readable|body|pipeThrough\()": "for await (const a of b.stream()) {",
}


@pytest.mark.parametrize(("suffixes", "features"), [((".css",), NEWER_CSS), ((".mjs", ".js"), NEWER_SCRIPT)])
def test_nothing_newer_than_the_oldest_supported_browsers_is_used(suffixes, features):
    paths = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*") if path.suffix in suffixes]
    assert len(paths) > 5
    texts = {path: re.sub(r"(?s)/\*.*?\*/", "", path.read_text(encoding="utf-8")) for path in paths}
    for pattern, example in features.items():
        assert re.search(pattern, example), pattern
        found = {path.name: match[0] for path, text in texts.items() if (match := re.search(pattern, text))}
        assert found == {}
