"""The one entry point: ``python -m benchmarks SUBJECT NAME [options]``.

A benchmark is any module in a subject's folder that has a function ``main``.
"""

import ast
import sys
from importlib import import_module
from pathlib import Path


def summaries() -> dict[str, str]:
    """The first line of each benchmark's docstring. None is imported, since some need optional packages."""
    found = {}
    for path in sorted(Path(__file__).parent.glob("*/*.py")):
        module = ast.parse(path.read_text())
        if any(isinstance(node, ast.FunctionDef) and node.name == "main" for node in module.body):
            found[f"{path.parent.name} {path.stem}"] = (ast.get_docstring(module) or "").partition("\n")[0]
    return found


def main() -> None:
    known, words = summaries(), sys.argv[1:]
    if (name := " ".join(words[:2])) in known:
        sys.argv = [f"python -m benchmarks {name}", *words[2:]]
        import_module(f"benchmarks.{words[0]}.{words[1]}").main()
        return
    print("usage: python -m benchmarks SUBJECT NAME [options], where --help shows a benchmark's options\n")
    for name, summary in known.items():
        print(f"{name:20}{summary}")
    if words not in ([], ["-h"], ["--help"]):
        sys.exit(f"\nThere is no benchmark named {' '.join(words[:2])!r}.")


if __name__ == "__main__":
    main()
