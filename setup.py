"""Compiles every ``*_cy.py`` module; the rest of the packaging is in pyproject.toml."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

# One copy of Cython's memoryview support, which otherwise takes most of each module's compile time.
SHARED = "weakdom_index._cython_shared"
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off"]
JOBS = os.cpu_count() or 1
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}


def extensions(kernels: list[Path]) -> list[Extension]:
    modules = [Extension(SHARED, ["build/cython/_cython_shared.c"], extra_compile_args=FLAGS)]
    for path in kernels:
        name = ".".join(path.with_suffix("").parts)
        modules.append(Extension(name, [path.as_posix()], extra_compile_args=FLAGS))
    Path("build/cython").mkdir(parents=True, exist_ok=True)
    return cythonize(
        modules,
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=SHARED,
        nthreads=JOBS if sys.platform == "linux" else 0,
    )


class BuildKernels(build_ext):
    """Keeps the up-to-date kernels of a checkout. An editable install would compile them all afresh."""

    # Without this, an editable install drops the command's options and compiles on one core.
    command_name = "build_ext"

    def run(self) -> None:
        if self.inplace and not self.force:
            self.extensions = [module for module in self.extensions if self.is_stale(module)]
        super().run()

    def is_stale(self, module: Extension) -> bool:
        built = Path(self.get_ext_fullpath(module.name))
        changed = max(os.path.getmtime(path) for path in [*module.sources, *module.depends])
        return not built.exists() or built.stat().st_mtime < changed


if __name__ == "__main__":
    setup(
        packages=[
            *find_packages(include=["weakdom_index*"]),
            "weakdom_index.migrations",
            "weakdom_index.migrations.versions",
        ],
        package_dir={"weakdom_index": "weakdom_index", "weakdom_index.migrations": "migrations"},
        package_data={"": ["py.typed", "**/*.sql", "*.mako"]},
        include_package_data=False,
        ext_modules=extensions(sorted(Path("weakdom_index").rglob("*_cy.py"))),
        cmdclass={"build_ext": BuildKernels},
        options={"build_ext": {"parallel": JOBS}},
    )
