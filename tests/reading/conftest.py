import pytest

from fluxplot.reading import load


@pytest.fixture
def read(tmp_path):
    """Loads text or bytes as the file block.yaml."""

    def read(content, **parameters):
        path = tmp_path / "block.yaml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(path, parameters)

    return read
