"""An earlier commit's package, installed once in a folder outside the repository."""

import getpass
import subprocess
import sys
import tempfile
from pathlib import Path

REPOSITORY = Path(__file__).parents[2]
CACHE = Path(tempfile.gettempdir()) / f"weakdom-commits-{getpass.getuser()}"


def git(*arguments: str) -> bytes:
    return subprocess.run(["git", *arguments], cwd=REPOSITORY, check=True, stdout=subprocess.PIPE).stdout


def installed(commit: str) -> Path:
    """A folder to put first on the module path. It borrows our dependencies, so only the package differs."""
    digest = git("rev-parse", "--verify", f"{commit}^{{commit}}").decode().strip()
    folder = CACHE / f"{digest[:12]}-{sys.implementation.cache_tag}"
    if not folder.exists():
        print(f"Compiling {commit} into {folder}, which takes a few minutes.", file=sys.stderr)
        CACHE.mkdir(mode=0o700, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as work:
            subprocess.run(["tar", "-x", "-C", work], input=git("archive", digest), check=True)
            pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
            target = Path(work, "installed")
            subprocess.run([*pip, "--no-deps", "--no-build-isolation", "--target", target, work], check=True)
            # The folder appears whole or not at all, and another run may have made it meanwhile.
            if not folder.exists():
                target.rename(folder)
    return folder
