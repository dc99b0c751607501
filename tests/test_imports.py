"""Tests share code only through the plainly named modules under tests/."""

import ast
from pathlib import Path

TESTS = Path(__file__).parent


def imported_modules(path):
    """The dotted names that a file imports. `from a import b` gives "a.b", since b may be a module."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)


def is_barred(name):
    return any(part in ("benchmarks", "conftest") or part.startswith("test_") for part in name.split("."))


def test_no_test_imports_a_benchmark_or_another_test():
    imports = [(path.name, name) for path in TESTS.rglob("*.py") for name in imported_modules(path)]
    assert [(file, name) for file, name in imports if is_barred(name)] == []
