"""install.py. The real pip judges wheels that are made here, and installs nothing."""

import zipfile

import pytest

import install


@pytest.mark.parametrize(("platform", "fits"), [("any", True), ("manylinux_99_0_x86_64", False)])
def test_only_a_wheel_for_this_system_saves_compiling(platform, fits, tmp_path, monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", tmp_path.as_uri())
    with zipfile.ZipFile(tmp_path / f"made_up-1-py3-none-{platform}.whl", "w") as wheel:
        wheel.writestr("made_up-1.dist-info/WHEEL", "Wheel-Version: 1.0\n")
        wheel.writestr(
            "made_up-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: made_up\nVersion: 1\n"
        )
    assert install.needs_compiling("made_up") != fits


def test_with_a_wheel_it_is_the_usual_install(monkeypatch):
    monkeypatch.setattr(install, "needs_compiling", lambda _: False)
    assert install.pip_calls(["test"]) == [["-e", f"{install.TOP}[test]"]]


def test_without_a_wheel_all_but_goatd_is_installed(monkeypatch, capsys):
    monkeypatch.setattr(install, "needs_compiling", lambda name: name.startswith("goatd"))
    others, project = install.pip_calls(["test"])
    assert all(name in " ".join(others) for name in ("streamlit", "networkx", "pytest"))
    assert "goatd" not in " ".join(others)
    assert project == ["--no-deps", "-e", str(install.TOP)]
    assert "networkx will find" in capsys.readouterr().out
