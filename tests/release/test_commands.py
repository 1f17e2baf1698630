"""Scripts written against release 2f72143: every command and flag, and the exit statuses."""

import io
import json
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from tests.paths import SAVED, TOP

pytestmark = pytest.mark.slow

STORED = SAVED / "2f72143"
FILES = {
    "bowtie.txt": "a b\nb c\nc a\nc d\nd e\ne c\n",
    "square.gr": "p tw 4 4\n1 2\n2 3\n3 4\n4 1\n",
    "square.td": "s td 1 4 4\nb 1 1 2 3 4\n",
    "two.g6": "Bw\nC~\n",  # K3, then K4
}
FORMATS = """edges edges-header edges-counted edges-dashes edges-columns adjacency matrix python gr
dimacs metis mtx graph6 sparse6 graphml gml gexf pajek tgf dot node-link cytoscape"""
SIGNATURES = {
    "html": b"<!doctype html",
    "pdf": b"%pdf",
    "svg": b"<svg",
    "png": b"\x89png",
    "tex": b"\\documentclass",
    "csv": b'"step","node"',
}


@pytest.fixture(autouse=True)
def files(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


def fields(text, *names):
    data = json.loads(text)
    return tuple(data[name] for name in names)


def test_solve(command):
    out = command("solve", "bowtie.txt", "-H", "fvs", "--json").out
    assert fields(out, "size", "deletion_set", "width", "vertices", "edges") == (1, ["c"], 2, 5, 6)
    assert command("solve", "bowtie.txt", "-H", "fvs").out.splitlines()[-1] == "c"


def test_solve_from_standard_input(command, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"1 2\n2 3\n")))
    out = command("solve", "-", "--format", "edges", "-H", "P2", "--json").out
    assert fields(out, "deletion_set") == (["2"],)


def test_solve_with_every_option(command):
    options = ["--td", "square.td", "--form", "paper", "--no-reduce", "--max-rows", "10,000"]
    out = command("solve", "square.gr", "-H", "C4", *options, "--index", 1, "--json").out
    assert fields(out, "size", "width") == (1, 3)


def test_info(command):
    out = command("info", "square.gr", "--json").out
    assert fields(out, "format", "vertices", "edges", "notes") == ("gr", 4, 4, [])
    out = command("info", "two.g6", "--format", "graph6", "--index", 2, "--json").out
    assert fields(out, "format", "vertices", "edges") == ("graph6", 4, 6)
    assert "width 3" in command("info", "square.gr", "--td", "square.td").out


def test_the_names_of_formats(command):
    offered = command("info", "square.gr", "--format", "unknown", status=2).err
    assert set(FORMATS.split()) <= {word.strip("',.()") for word in offered.split()}


def test_flags_override_a_saved_file(command):
    options = ["-H", "paw", "--form", "pruned", "--no-reduce"]
    command("export", STORED / "C4-compact.json", *options, "-o", "run.json")
    run = Path("run.json").read_bytes()
    assert fields(run, "pattern", "form", "reduce") == ("paw", "pruned", False)


@pytest.mark.parametrize("kind", SIGNATURES)
def test_export(command, kind):
    steps = "3" if kind in ("svg", "png") else "3-4"
    reading = ["square.gr", "--format", "gr", "--index", 1, "--td", "square.td"]
    command("export", *reading, "-H", "C4", "--max-rows", 999, "--steps", steps, "-o", f"a.{kind}")
    assert SIGNATURES[kind] in Path(f"a.{kind}").read_bytes()[:1000].lower()


@pytest.mark.parametrize("mode", ["costs", "survivors", "dropped"])
def test_worksheets(command, mode):
    command(
        "export", STORED / "C3-rows-dropped.json", "--worksheet", mode, "--steps", 13, "-o", "a.pdf"
    )
    sheet, key = Path("a.pdf").read_bytes(), Path("a-key.pdf").read_bytes()
    assert sheet.startswith(b"%PDF") and key.startswith(b"%PDF") and sheet != key


@pytest.mark.parametrize(
    "words",
    [
        ["square.gr", "-H", "C4", "--td", "square.td", "--form", "compact", "--no-reduce"],
        ["two.g6", "--format", "graph6", "--index", 2, "-H", "P3", "--max-rows", 999],
        ["bowtie.txt", "-H", "P2", "--rules", STORED / "cover.py"],
        [STORED / "C3-compact.json", "-H", "C3", "--rules", STORED / "forest.py"],
        ["bowtie.txt", "--rules", STORED / "forest.py"],
        ["-H", "P3", "--seed", 1, "--trials", 3],
        ["--rules", STORED / "forest.py", "--trials", 3],
    ],
)
def test_a_check_that_agrees(command, words):
    assert command("check", *words).out


def test_a_search_saves_its_counterexample(command):
    wrong = ["-H", "P3", "--rules", STORED / "cover.py"]
    command("check", *wrong, "--seed", 1, "--trials", 50, "-o", "found.json", status=1)
    command("check", "found.json", *wrong, status=1)


def test_a_rules_file_chooses_its_rules_and_is_solution_judges_them(command):
    choice = "class Lax(Forest):\n    def is_solution(self, graph, chosen):\n        return True\n"
    Path("two.py").write_text(f"{(STORED / 'forest.py').read_text()}\n{choice}\nrules = Lax()\n")
    command("check", "bowtie.txt", "--rules", "two.py", status=1)


@pytest.mark.parametrize(
    "words",
    [
        "solve missing.txt -H C4",
        "solve bowtie.txt",
        "solve bowtie.txt -H nonsense",
        "solve bowtie.txt -H C4 --max-rows 2",
        "solve bowtie.txt -H C4 --td square.td",
        "info two.g6 --index 3",
        "export bowtie.txt -H C4 -o run.unknown",
        "export bowtie.txt -H C4 -o run.csv --steps 999",
        "check bowtie.txt -H C4 --tables square.gr",
        "missing.txt --no-browser",
    ],
)
def test_bad_input_or_a_limit(command, words):
    result = command(*words.split(), status=2)
    assert result.err and not result.out


@pytest.mark.parametrize("own", [["--rules", STORED / "forest.py"], ["--tables", "run.json"]])
def test_the_app_starts_with_every_flag(command, monkeypatch, own):
    words = ["square.gr", "--format", "gr", "--index", 1, "--td", "square.td", "-H", "C3"]
    words += ["--form", "compact", "--no-reduce", "--max-rows", 999]
    command("export", *words, "-o", "run.json")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    words += [*own, "--host", "127.0.0.1", "--port", port, "--no-browser"]
    monkeypatch.setenv("PYTHONPATH", str(TOP))
    server = subprocess.Popen([sys.executable, "-m", "explorer", *map(str, words)])
    try:
        deadline = time.monotonic() + 90
        while not serves(port):
            assert server.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
    finally:
        server.kill()
        server.wait()


def serves(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), 10) as connection:
        connection.sendall(b"GET / HTTP/1.0\r\nHost: 127.0.0.1\r\n\r\n")
        return b" 200 " in connection.recv(100)
    return False
