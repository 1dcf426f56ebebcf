"""Fills in the manual's page of commands from the code, when MkDocs builds the site."""

from typing import Any

import typer
from typer.cli import get_docs_for_click

from weakdom_index.cli.app import app

_PLACE = "<!-- commands -->"


def on_page_markdown(markdown: str, **_: Any) -> str:
    if _PLACE not in markdown:
        return markdown
    command = typer.main.get_command(app)
    return markdown.replace(
        _PLACE, get_docs_for_click(obj=command, ctx=typer.Context(command), indent=1, name="weakdom")
    )
