import os

import pytest
from pyspark.sql import SparkSession

from .cluster import connect_settings, local_cluster


@pytest.fixture(scope="session")
def spark():
    """WEAKDOM_TEST_SPARK names a Connect server on this machine. Without it, a cluster is started."""
    if url := os.environ.get("WEAKDOM_TEST_SPARK"):
        with SparkSession.builder.remote(url).getOrCreate() as session:
            yield session
    else:
        # Small batches, so that parts and their pieces straddle them.
        settings = connect_settings() | {"spark.sql.execution.arrow.maxRecordsPerBatch": "97"}
        # Short runs gain nothing from the optimising compiler, which would take half their time.
        for side in "driver", "executor":
            settings[f"spark.{side}.extraJavaOptions"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
        with local_cluster(settings=settings) as session:
            yield session
