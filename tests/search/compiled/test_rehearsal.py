import subprocess
import sys

# In a process of its own, since other tests may have called the kernels with other types.
SCRIPT = """
import gc
from numba.core.dispatcher import Dispatcher
from benchmarks.shops import generate_shop
from cap_designer import solve
from cap_designer.search.methods import find_method
from tests.plants import random_plant

def variants():
    return sum(len(one.overloads) for one in gc.get_objects() if isinstance(one, Dispatcher))

for gaps in (False, True):
    find_method("miss-plus").compiled(gaps)
print(variants())
for gaps in (False, True):
    solve(generate_shop(20, 1), gaps=gaps, rounds=3)
for seed in range(24):
    solve(random_plant(seed), rounds=3)
print(variants())
"""


def test_no_kernel_is_compiled_while_the_clock_runs(pytestconfig):
    command = [sys.executable, "-c", SCRIPT]
    done = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    before, after = map(int, done.stdout.split())
    assert after == before > 0
