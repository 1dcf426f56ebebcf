"""Running commands as a user would type them."""

import os
import subprocess
import sysconfig
from pathlib import Path

ROOT = Path(__file__).parent.parent


def shell(script, folder, *arguments, db=""):
    """What a script prints, with the weakdom command on the path. Any failure fails the test."""
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    done = subprocess.run(
        ["sh", "-ec", script, "sh", *arguments],
        cwd=folder,
        env={**os.environ, "PATH": path, "WEAKDOM_DB": db},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, f"{script}\n{done.stderr}"
    return done.stdout
