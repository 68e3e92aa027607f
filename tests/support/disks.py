"""Disks that go wrong, for the length of a `with`."""

import errno
import os
from contextlib import contextmanager
from unittest.mock import patch

from simulator.full_disk import full_disk


@contextmanager
def read_only_disk(folder):
    """Nor can a file be renamed."""
    refusal, access = OSError(errno.EROFS, os.strerror(errno.EROFS)), os.access

    def allowed(path, mode):
        return access(path, mode) and not (mode & os.W_OK and str(path).startswith(str(folder)))

    with (
        full_disk(),
        patch("os.replace", side_effect=refusal),
        patch("os.rename", side_effect=refusal),
        patch("os.access", allowed),
    ):
        yield
