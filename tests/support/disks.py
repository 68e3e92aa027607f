"""Disks that go wrong, for the length of a `with`."""

import errno
import os
import resource
from contextlib import contextmanager
from unittest.mock import patch


@contextmanager
def full_disk():
    """Not one byte can be written to any file, even over an old one."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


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
