import subprocess

from tests.support.needs import program


def pages_of(pdf):
    """The text of each page, as an independent reader finds it."""
    data = pdf if isinstance(pdf, bytes) else pdf.read_bytes()
    text = subprocess.run(
        [program("pdftotext"), "-layout", "-", "-"], input=data, capture_output=True, check=True
    ).stdout
    return [" ".join(page.split()) for page in text.decode().split("\f")[:-1]]
