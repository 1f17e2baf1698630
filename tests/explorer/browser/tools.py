"""Programs from outside Python that some tests start."""

import os
import shutil

import pytest


def program(*names):
    """The path of the first that is installed. Without any the test is skipped, but fails in CI."""
    folders = os.pathsep.join([os.environ["PATH"], "/usr/sbin"])
    for name in names:
        if path := shutil.which(name, path=folders):
            return path
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    give_up(f"No {names[0]} on PATH. See docs/development.md for how to install it.")
