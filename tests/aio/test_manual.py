"""The how-to page and the example run on every driver."""

import ast
import re
import runpy

from ..shell import ROOT


async def test_the_how_to_page(url, monkeypatch):
    """Its blocks are marked py, since those marked python are run with no event loop."""
    monkeypatch.setenv("DATABASE_URL", url.render_as_string(hide_password=False))
    page = (ROOT / "docs/how-to/async.md").read_text()
    code = "\n".join(re.findall(r"^```py\n(.*?)^```$", page, re.MULTILINE | re.DOTALL))
    await eval(compile(code, "async.md", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT), {"__name__": __name__})


async def test_the_example(url, capsys):
    await runpy.run_path(str(ROOT / "examples/async_permissions.py"))["main"](url)
    assert capsys.readouterr().out.splitlines() == [
        "engineers may read: ['Engineering', 'Runbooks']",
        "runbooks, once moved: False",
        "runbooks, after a rollback: True",
    ]
