from npcp_core.changepoints.jit import kernel


def test_a_kernel_with_nowhere_to_keep_its_cache_still_compiles():
    # A function with no source file has no cache folder, as in a read-only install.
    namespace = {}
    exec("def double(x): return 2 * x", namespace)
    compiled = kernel(namespace["double"])
    assert compiled(21) == 42
    assert compiled.signatures
