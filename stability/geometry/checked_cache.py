"""numba's cache of compiled code, with a checksum at the end of each file.

numba runs whatever it finds in its cache. Here a file that fails its checksum counts as absent, so
that the function is compiled and stored again.

Compiled code also holds the functions and constants that it uses from other files, but numba watches
only the function's own file. Here an edit to any source file in or under its folder makes it stale.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from glob import escape, glob
from hashlib import sha256
from typing import Any

import numba

from stability import quantities

_CHECKSUM_BYTES = sha256().digest_size


class _CheckedFiles(numba.core.caching.IndexDataCacheFile):  # type: ignore[misc]
    """numba holds its compiler's lock while it calls these."""

    _key: object = None

    def load(self, key: object) -> Any:
        self._key = key
        return super().load(key)

    def save(self, key: object, data: object) -> None:
        self._key = key
        with suppress(OSError):  # On a full disk it is compiled again at the next start.
            super().save(key, data)

    def _load_index(self) -> Any:
        return super()._load_index() if self._is_sound(self._index_path) else {}

    def _load_data(self, name: str) -> Any:
        return super()._load_data(name) if self._is_sound(self._data_path(name)) else None

    @contextmanager
    def _open_for_write(self, path: str) -> Iterator[Any]:
        with super()._open_for_write(path) as file:
            yield file
            file.flush()
            with open(file.name, "rb") as written:
                file.write(self._checksum(path, written.read()))

    def _is_sound(self, path: str) -> bool:
        try:
            with open(path, "rb") as file:
                content = file.read()
        except OSError:
            return False
        return content[-_CHECKSUM_BYTES:] == self._checksum(path, content[:-_CHECKSUM_BYTES])

    def _checksum(self, path: str, content: bytes) -> bytes:
        # The index is written first, so a power cut can leave it naming the code of an older source.
        origin = (
            None if path == self._index_path else (self._version, self._source_stamp, self._key)
        )
        return sha256(repr(origin).encode() + content).digest()


@cache
def _source_stamp(folder: str) -> str:
    digest = sha256()
    for path in (quantities.__file__, *sorted(glob(f"{escape(folder)}/**/*.py", recursive=True))):
        with open(path, "rb") as file:
            digest.update(sha256(file.read()).digest())
    return digest.hexdigest()


class CheckedCache(numba.core.caching.FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        folder = function.__code__.co_filename.rpartition("/")[0]
        geometry = __file__.rpartition("/")[0]
        stamp = _source_stamp(geometry if folder.startswith(geometry) else folder)
        self._cache_file = _CheckedFiles(self.cache_path, self._impl.filename_base, stamp)
