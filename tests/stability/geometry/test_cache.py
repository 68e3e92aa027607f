"""A small function stands for the kernel, which takes far longer to compile."""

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
