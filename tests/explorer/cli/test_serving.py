"""`--host 0.0.0.0`, with mocks in place of the listening socket, the server and the network."""

import os
import subprocess
import sys

from tests.paths import TOP

# Streamlit's settings belong to the process, so this runs in one of its own.
PROGRAM = """
from unittest.mock import patch
from streamlit import config
from streamlit.web import bootstrap
from streamlit.web.server.server_util import is_url_from_allowed_origins
from explorer._cli import main

def serve(*_):
    bootstrap._print_url(False)
    print("listens on", config.get_option("server.address"))
    for name in ("maths.test", "other.test"):
        print(name, is_url_from_allowed_origins(f"https://{name}"))

with (
    patch("socket.create_server"),
    patch("streamlit.web.bootstrap.run", serve),
    patch("streamlit.net_util.get_internal_ip", return_value="laptop.test"),
    patch("streamlit.net_util._make_blocking_http_get", return_value=None) as request,
):
    main(["--host", "0.0.0.0", "--no-browser"])
print(request.call_count, "requests")
"""


def printed(**settings):
    command, environment = [sys.executable, "-c", PROGRAM], {**os.environ, **settings}
    output = subprocess.check_output(command, cwd=TOP, env=environment, text=True)
    return {line.strip() for line in output.splitlines()}


def test_it_prints_the_networks_address_and_asks_nobody_before_the_first_page():
    assert printed() >= {
        "listens on 0.0.0.0",
        "Network URL: http://laptop.test:8501",
        "maths.test False",
        "0 requests",
    }


def test_the_servers_public_name_is_respected():
    assert printed(STREAMLIT_BROWSER_SERVER_ADDRESS="maths.test") >= {
        "URL: http://maths.test:8501",
        "maths.test True",
        "other.test False",
        "0 requests",
    }
