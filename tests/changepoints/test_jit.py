import subprocess
import sys

from npcp_core.changepoints.jit import kernel

_EVERY_KERNEL = """
import sys
from npcp_core import crops, nmcd, pelt, simulate
from npcp_core.changepoints.costs import split_costs

x = simulate(1, n=200).values
print(crops(x.round(), min_segment_length=2).elbow, pelt(x, 3, cost="mean"), split_costs(x).sum())
print("numba.np.linalg" in sys.modules)
print(nmcd(x), nmcd(x, screening=True))
"""


def test_cached_kernels_run_without_the_compiler_being_set_up(request):
    """This leans on numba's internals, and fails if they change."""
    first, second = (
        subprocess.check_output([sys.executable, "-c", _EVERY_KERNEL], cwd=request.config.rootpath, text=True)
        for _ in range(2)
    )
    assert second.splitlines()[1] == "False"
    assert second.splitlines()[::2] == first.splitlines()[::2]


def test_a_kernel_with_nowhere_to_keep_its_cache_still_compiles():
    # A function with no source file has no cache folder, as in a read-only install.
    namespace = {}
    exec("def double(x): return 2 * x", namespace)
    compiled = kernel(namespace["double"])
    assert compiled(21) == 42
    assert compiled.signatures
