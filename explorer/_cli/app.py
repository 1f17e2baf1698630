"""`minor-explorer` with no command: the app."""

import argparse
import socket

from explorer._app.launch import LAUNCH
from explorer._cli.options import (
    add_reading,
    add_solving,
    load,
    read_input,
    whole_number,
    with_options,
)
from explorer._model.document import Document
from explorer._model.rules_file import load_rules
from explorer._model.shipped import TOP, samples
from solver import InputError

_LAST_PORT = 65_535


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading(parser, optional=True)
    add_solving(parser)
    add = parser.add_argument
    own = parser.add_mutually_exclusive_group().add_argument
    own("--rules", metavar="FILE.py", help="step through your own rules; with -H, compare them")
    own("--tables", metavar="FILE.json", help="compare your program's tables with ours")
    add("--port", type=whole_number, metavar="N", help="by default 8501, or the next free one")
    add("--host", default="127.0.0.1", metavar="ADDRESS", help="0.0.0.0 serves the network")
    add("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> int:
    if arguments.graph:
        LAUNCH.document = load(arguments, Document(), need_pattern=False)
    elif arguments.td or arguments.tables:
        raise InputError(f"Name the graph that {arguments.td or arguments.tables} belongs to.")
    else:
        LAUNCH.document = with_options(next(iter(samples().values())), arguments)
    if arguments.rules:
        LAUNCH.rules = load_rules(arguments.rules)
        LAUNCH.rules_solve_pattern = bool(arguments.pattern)
    if arguments.tables:
        LAUNCH.tables = read_input(arguments.tables)
    _require_free(arguments.host, arguments.port or 0)

    from streamlit.web import cli

    flags = [f"--server.address={arguments.host}"]
    flags += [f"--server.port={arguments.port}"] * bool(arguments.port)
    flags += ["--server.headless=true"] * arguments.no_browser
    if arguments.host in ("0.0.0.0", "::"):
        # Or Streamlit looks this machine's public address up, only to print it.
        flags.append("--browser.serverAddress=localhost")
    cli.main(["run", str(TOP / "app.py"), *flags], standalone_mode=False)
    return 0


def _require_free(host: str, port: int) -> None:
    if port > _LAST_PORT:
        raise InputError(f"Ports go up to {_LAST_PORT}.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        place = f"{host}, port {port}" if port else host
        reason = (error.strerror or str(error)).partition(" (")[0]
        raise InputError(f"The app cannot listen on {place}: {reason}.") from None
