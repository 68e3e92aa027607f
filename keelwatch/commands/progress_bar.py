"""Shows how far long work has come. Ctrl-C cancels it, before anything is printed or stored."""

from collections.abc import Iterator
from contextlib import contextmanager

from stability.progress import Progress


@contextmanager
def progress_bar(words: str) -> Iterator[Progress]:
    """On the standard error, and only if that is a terminal."""
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    with progress.Progress(
        console=console, transient=True, disable=not console.is_terminal, redirect_stdout=False
    ) as bar:
        task = bar.add_task(f"{words} (Ctrl-C cancels)", total=1.0)
        yield lambda share: bar.update(task, completed=share)
