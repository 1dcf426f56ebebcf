"""Taking checked parts out of parsed JSON."""

from typing import Any

from ...errors import InputError


def objects(holder: dict[str, Any], name: str) -> list[dict[str, Any]]:
    """The list of objects under a name, which may be missing."""
    items = holder.get(name)
    if items is None:
        return []
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise InputError(f'"{name}" is not a list of objects; write the file again')
    return items


def texts(items: list[dict[str, Any]], name: str, kind: str) -> list[str]:
    """The text that each object must have under a name."""
    values: list[Any] = [item.get(name) for item in items]
    for number, value in enumerate(values, 1):
        if not (isinstance(value, str) and value):
            raise InputError(f'{kind} {number} has no text as its "{name}"; add it')
    return values


def text_list(item: dict[str, Any], name: str, where: str) -> list[str]:
    """The list of texts under a name, which may be missing."""
    values = item.get(name)
    if values is None:
        return []
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        raise InputError(f'the "{name}" of {where} is not a list of texts; write the file again')
    return values
