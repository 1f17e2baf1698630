from types import SimpleNamespace

import pytest

from explorer._cli import main


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    """Run `minor-explorer` in an empty folder, and require its exit status."""
    monkeypatch.chdir(tmp_path)

    def run(*words, status=0):
        returned = main(list(map(str, words)))
        out, err = capsys.readouterr()
        assert returned == status, out + err
        return SimpleNamespace(out=out, err=err)

    return run
