"""Taking checked parts out of parsed JSON."""

from typing import Any

from ...errors import InputError


def _list(holder: dict[str, Any], name: str, kind: type, fault: str) -> list[Any]:
    items = holder.get(name)
    if items is not None and not (isinstance(items, list) and all(isinstance(item, kind) for item in items)):
        raise InputError(f"{fault}; write the file again")
    return items or []


def objects(holder: dict[str, Any], name: str) -> list[dict[str, Any]]:
    """The list of objects under a name, which may be missing."""
    return _list(holder, name, dict, f'"{name}" is not a list of objects')


def texts(items: list[dict[str, Any]], name: str, kind: str) -> list[str]:
    """The text that each object must have under a name."""
    values: list[Any] = [item.get(name) for item in items]
    for number, value in enumerate(values, 1):
        if not (isinstance(value, str) and value):
            raise InputError(f'{kind} {number} has no text as its "{name}"; add it')
    return values


def text_list(item: dict[str, Any], name: str, where: str) -> list[str]:
    """The list of texts under a name, which may be missing."""
    return _list(item, name, str, f'the "{name}" of {where} is not a list of texts')
