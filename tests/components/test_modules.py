import subprocess
from graphlib import CycleError

import pytest

from components.server.modules import joined

MODULES = {
    "main.mjs": """import * as all from "./parts/count.mjs";
import {
  add as plus,
  total,
} from "./parts/count.mjs";
plus(2);
console.log(Object.keys(all).sort().join(), total.value);
import("./parts/late.mjs").then(({ double }) => console.log(double()));
console.log("first");
""",
    "parts/count.mjs": """export const total = { value: 1 };
function increase(by) { total.value += by; }
export { increase as add };
export async function* each() {}
export class Thing {}
""",
    "parts/late.mjs": """import { total } from "../parts/count.mjs";
/** @param {import("./types.mjs").Unused} [unused] */
export const double = (unused) => 2 * total.value;
console.log("late");
""",
}


def write(folder, modules):
    (folder / "parts").mkdir()
    for path, source in modules.items():
        (folder / path).write_text(source)


def test_the_joined_script_does_what_the_modules_do(tmp_path):
    write(tmp_path, MODULES)
    (tmp_path / "joined.mjs").write_text(joined(tmp_path, "main.mjs") + 'loadModule("main.mjs");')
    apart, together = (
        subprocess.check_output(["node", tmp_path / name], text=True) for name in ("main.mjs", "joined.mjs")
    )
    assert together == apart == "Thing,add,each,total 3\nfirst\nlate\n6\n"


@pytest.mark.parametrize(
    ("source", "error"),
    [("export let value = 1;\n", ValueError), ('import { plus } from "../main.mjs";\n', CycleError)],
)
def test_a_module_whose_meaning_would_change_is_refused(tmp_path, source, error):
    write(tmp_path, MODULES | {"parts/count.mjs": source})
    with pytest.raises(error, match=r"count\.mjs"):
        joined(tmp_path, "main.mjs")
