"""Runs last: once a Connect session closes, Spark fails the classic one's jobs for want of its files."""

import os
import subprocess
import sys
from pathlib import Path


def test_the_marked_tests_pass_through_connect(spark):
    url = f"sc://127.0.0.1:{spark.sparkContext.getConf().get('spark.connect.grpc.binding.port')}"
    command = [sys.executable, "-m", "pytest", "-q", "-m", "connect", Path(__file__).parent]
    result = subprocess.run(
        command, env=os.environ | {"WEAKDOM_TEST_SPARK": url}, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout + result.stderr
