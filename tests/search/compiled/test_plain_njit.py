import subprocess
import sys

import pytest

# The beam search uses records, subkernels and `trailing_zeros`.
LAY_OUT = """
import numpy as np
from benchmarks.shops import generate_shop
from cap_designer.search.core.instance import build_instance
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.line.beam_layout import BeamSearch
from cap_designer.search.miss_plus.line.depth_caps import poses_under
from cap_designer.search.miss_plus.line.ordering import bare_ordering
instance = build_instance(generate_shop(40, 1))
pitch, stop = poses_under(instance, np.inf, np.inf).pitch, np.zeros(1, int)
guide = bare_ordering(np.arange(40))
print(BeamSearch(instance).lay_out(guide, pitch, 0.5, 0.0, 20, Rng(1), stop))
"""
IMPORT = "from cap_designer.search.compiled.jit import kernel; print(kernel(lambda x: x + 1)(1))"


def run(script, pytestconfig):
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout, "compiles slowly" in done.stderr


def test_where_an_internal_is_gone_plain_njit_gives_the_same_layout(pytestconfig):
    gone = "import numba; numba.njit(lambda: 0)(); del numba.core.caching.NullCache"
    expected, warned = run(LAY_OUT, pytestconfig)
    assert not warned
    assert run(gone + LAY_OUT, pytestconfig) == (expected, True)


@pytest.mark.parametrize("internal", ["codegen.JITCodeLibrary", "compiler.Compiler"])
def test_an_internal_that_behaves_otherwise_is_noticed(
    internal, pytestconfig, monkeypatch, tmp_path
):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    changed = (
        f"import numba.core.codegen, numba.core.compiler; original = numba.core.{internal}\n"
        "original.__init_subclass__ = classmethod(lambda cls: setattr(cls, '__init__', None))\n"
    )
    assert run(changed + IMPORT, pytestconfig) == ("2\n", True)
