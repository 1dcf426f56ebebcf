"""Lowest common ancestors beside ``git merge-base --all``."""

import os
import random
import subprocess

import pytest

import weakdom_index as wd

pytestmark = pytest.mark.slow


def git(folder, *arguments, text=None):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    result = subprocess.run(
        ["git", *arguments], cwd=folder, env=environment, input=text, capture_output=True, text=True
    )
    assert not result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """The edges from parent to child of a repository with several roots, and git's answers for some pairs."""
    folder, rng = tmp_path_factory.mktemp("repository"), random.Random(0)
    script = []
    for mark in range(1, 601):
        recent = range(max(mark - 25, 1), mark)
        parents = rng.sample(recent, min(len(recent), rng.choices(range(4), [1, 60, 35, 4])[0]))
        script += [f"commit refs/heads/b{mark}", f"mark :{mark}"]
        script += [f"committer test <test@example.invalid> {10**9 + mark} +0000", "data 0"]
        script += [f"{'merge' if row else 'from'} :{parent}" for row, parent in enumerate(parents)]
    git(folder, "init", "--quiet", "--bare", "--initial-branch", "main")
    git(folder, "fast-import", "--quiet", text="\n".join(script) + "\n")
    lines = [line.split() for line in git(folder, "rev-list", "--all", "--parents").splitlines()]
    edges = [(parent, child) for child, *parents in lines for parent in parents]
    commits = [child for child, *parents in lines if parents]
    pairs = [rng.sample(commits[start : start + 60], 2) for start in rng.choices(range(540), k=400)]
    bases = [(pair, set(git(folder, "merge-base", "--all", *pair).split())) for pair in pairs]
    assert {0, 1, 2, 3} <= {len(found) for _, found in bases}
    return edges, bases


def assert_merge_bases(graph, bases):
    for pair, expected in bases:
        assert graph.lowest_common_ancestors(pair) == expected


@pytest.mark.parametrize("span_budget", [0, 16])
def test_in_memory(history, span_budget):
    edges, bases = history
    assert_merge_bases(wd.Index.build(edges, span_budget=span_budget), bases)
