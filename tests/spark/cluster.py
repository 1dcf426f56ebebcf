"""A Spark cluster on this machine, with executors in processes of their own, bound to loopback."""

import os
import socket
import sys
import tempfile
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from unittest.mock import patch

import psutil
import pyspark
from pyspark.sql import SparkSession


@contextmanager
def local_cluster(megabytes=1024, settings=None):
    """A session of two executors with a core each. A process can start only one."""
    with tempfile.TemporaryDirectory(prefix="spark-") as folder:
        # The workers write into Spark's home, so it gets one of links.
        home = Path(folder, "home")
        home.mkdir()
        for name in "bin", "jars", "python":
            (home / name).symlink_to(Path(pyspark.__path__[0], name))
        environment = {
            "PYSPARK_PYTHON": sys.executable,
            "SPARK_HOME": str(home),
            "SPARK_SCALA_VERSION": "2.13",
            "SPARK_LOCAL_IP": "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME": "127.0.0.1",
            "SPARK_LOCAL_DIRS": folder,
        }
        options = {
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.driver.host": "127.0.0.1",
            "spark.executor.memory": f"{megabytes}m",
            "spark.log.level": "OFF",
            # On a busy machine, a slow process is not a lost one.
            "spark.network.timeout": "600s",
            "spark.worker.timeout": "600",
            "spark.sql.shuffle.partitions": "4",
            "spark.sql.warehouse.dir": f"{folder}/warehouse",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
        }
        builder = SparkSession.builder.master(f"local-cluster[2,1,{megabytes}]")
        before = _descendants()
        with patch.dict(os.environ, environment), ExitStack() as stack:
            stack.callback(lambda: _end(_descendants() - before))
            spark = stack.enter_context(builder.config(map=options | (settings or {})).getOrCreate())
            yield spark


def connect_settings():
    """What makes the cluster serve Spark Connect too."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    return {
        "spark.plugins": "org.apache.spark.sql.connect.SparkConnectPlugin",
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": str(port),
    }


def executors():
    return [child for child in _descendants() if "CoarseGrainedExecutorBackend" in " ".join(_command(child))]


def _command(process):
    with suppress(psutil.NoSuchProcess):
        return process.cmdline()
    return []


def _descendants():
    return set(psutil.Process().children(recursive=True))


def _end(processes):
    """Stopping a session leaves the driver's JVM running."""
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.terminate()
    psutil.wait_procs(processes, timeout=10)
