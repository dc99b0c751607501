"""Joins the page's ES modules into one script when the server starts, so that there is no build step.

Each module becomes a function that runs when it is first imported and returns its exports. That keeps the
meaning of ES modules as long as imports have no cycle and no export is assigned again. Both are checked here.
"""

import posixpath
import re
from graphlib import TopologicalSorter
from pathlib import Path

_IMPORT = re.compile(r'^import (?:\* as (\w+)|(\{[^}]*\})) from "(\.[^"]+)";$', re.MULTILINE)
_IMPORT_ON_DEMAND = re.compile(r'\bimport\("(\.[^"]+\.mjs)"\)(?!\.[A-Z])')
_EXPORTED_DECLARATION = re.compile(r"^export ((?:const|class|(?:async )?function\*?) (\w+))", re.MULTILINE)
_EXPORT_LIST = re.compile(r"^export \{([^}]*)\};$", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export) .*", re.MULTILINE)

_LOADER = """\
const loadedModules = {};
const loadModule = (path) => (loadedModules[path] ??= moduleFunctions[path]());
"""


def joined(folder: Path, entry: str) -> str:
    """The source of an entry module and all that it imports. `loadModule(entry)` then runs it."""
    sources = sources_of(folder, entry)
    imports = {
        path: [_resolved(path, each[3]) for each in _IMPORT.finditer(sources[path])] for path in sources
    }
    TopologicalSorter(imports).prepare()  # It raises CycleError, which names the modules.
    functions = "".join(_as_function(path, source) for path, source in sources.items())
    return f"{_LOADER}const moduleFunctions = {{\n{functions}}};\n"


def sources_of(folder: Path, entry: str) -> dict[str, str]:
    """The text of an entry module and of all that it imports, by their paths within the folder."""
    sources: dict[str, str] = {}
    waiting = [entry]
    while waiting:
        path = waiting.pop()
        if path not in sources:
            source = sources[path] = (folder / path).read_text(encoding="utf-8")
            targets = [each[3] for each in _IMPORT.finditer(source)] + _IMPORT_ON_DEMAND.findall(source)
            waiting += [_resolved(path, target) for target in targets]
    return sources


def _as_function(path: str, source: str) -> str:
    """A module as an entry of `moduleFunctions`."""

    def call(target: str) -> str:
        """The call that gives the exports of a module that this one names."""
        return f'loadModule("{_resolved(path, target)}")'

    exports = [name for _, name in _EXPORTED_DECLARATION.findall(source)]
    for names in _EXPORT_LIST.findall(source):
        exports += [re.sub(r"(\w+) as (\w+)", r"\2: \1", names).strip().rstrip(",")]
    body = _EXPORT_LIST.sub("", _EXPORTED_DECLARATION.sub(r"\1", source))
    body = _IMPORT.sub(
        lambda each: f"const {each[1] or each[2].replace(' as ', ': ')} = {call(each[3])};", body
    )
    body = _IMPORT_ON_DEMAND.sub(lambda each: f"Promise.resolve().then(() => {call(each[1])})", body)
    if other := _OTHER_FORM.search(body):
        raise ValueError(f"{path} cannot be joined with the other modules, because of: {other[0]}")
    return f'"{path}": () => {{\n{body}return {{ {", ".join(exports)} }};\n}},\n'


def _resolved(importer: str, target: str) -> str:
    """The path, within the folder, of a module that another names."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), target))
