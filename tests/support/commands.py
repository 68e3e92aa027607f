from click.testing import CliRunner

from keelwatch.cli import main


def keelwatch(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
