"""A small function stands for the kernel, which takes far longer to compile."""

import subprocess
import sys

import numba
import pytest

from stability.geometry.compiler import compiled
from tests.support.disks import full_disk


def box_bm_m(breadth_m, draught_m):
    return breadth_m**2 / (12 * draught_m)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return tmp_path


def comes_from_the_cache():
    function = compiled(box_bm_m)
    assert function(24.0, 6.0) == 8.0
    return bool(function.stats.cache_hits)


def flipped(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 4]) + content[middle + 1 :]


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
@pytest.mark.parametrize("harm", [lambda _: b"", lambda content: content[:-40], flipped])
def test_a_damaged_cache_is_rebuilt(cache, ending, harm):
    assert not comes_from_the_cache()
    (path,) = cache.rglob(f"*.{ending}")
    path.write_bytes(harm(path.read_bytes()))
    assert not comes_from_the_cache()
    assert comes_from_the_cache()


def test_sound_code_under_the_name_of_other_code_is_not_run(cache):
    function = compiled(box_bm_m)
    assert function(24.0, 6.0) == function(24, 6)
    for_floats, for_integers = sorted(cache.rglob("*.nbc"))
    for_floats.write_bytes(for_integers.read_bytes())
    assert not comes_from_the_cache()


def test_a_full_disk_does_not_stop_the_compiler(cache):
    with full_disk():
        assert not comes_from_the_cache()


@pytest.mark.parametrize("module", ["callee", "parts.callee"])
def test_an_edit_to_a_function_that_is_called_from_another_file_is_compiled(tmp_path, module):
    head = "from stability.geometry.compiler import compiled\n"
    caller = f"from {module} import inner\n@compiled\ndef outer():\n    return inner()\n"
    (tmp_path / "caller.py").write_text(head + caller)
    (tmp_path / "parts").mkdir()
    callee = tmp_path / f"{module.replace('.', '/')}.py"

    def result_and_hits(figure):
        callee.write_text(f"{head}@compiled\ndef inner():\n    return {figure}\n")
        run = f"import sys; sys.path.append({str(tmp_path)!r}); from caller import outer; "
        run += "print(outer(), len(outer.stats.cache_hits))"
        return subprocess.check_output([sys.executable, "-Bc", run], text=True).split()

    assert [result_and_hits(each) for each in (1, 1, 2)] == [["1", "0"], ["1", "1"], ["2", "0"]]
