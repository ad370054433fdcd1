from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pytest

from tests.api.channels.mock_slack import MockSlack
from tests.cluster import processes


@pytest.fixture(scope="module")
def running_cluster(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    with ExitStack() as stack:
        # The postgres user cannot enter pytest's own folders.
        postgres_folder = Path(stack.enter_context(TemporaryDirectory()))
        stores = [processes.postgres(postgres_folder), processes.redis(folder), processes.chroma(folder)]
        postgres, redis, chroma = map(stack.enter_context, stores)
        for store in stores:
            store.wait_until_ready()
        slack = stack.enter_context(MockSlack())
        settings = slack.environment | {
            "ACOPLA_DATABASE_URL": f"postgresql://acopla@127.0.0.1:{postgres.port}/postgres",
            "ACOPLA_REDIS_URL": f"redis://127.0.0.1:{redis.port}",
            "ACOPLA_CHROMA_URL": chroma.url,
            "ACOPLA_API_KEYS": "key",
            "ACOPLA_ALLOWED_ORIGINS": "https://plant.example",
        }
        # Started together on an empty database, so they also race to migrate it.
        replicas = [stack.enter_context(processes.replica(folder / name, settings)) for name in "ab"]
        yield SimpleNamespace(
            postgres=postgres, redis=redis, chroma=chroma, slack=slack, settings=settings, replicas=replicas
        )


@pytest.fixture
def cluster(running_cluster):
    """Two replicas, each with a data folder of its own. Whatever an earlier test stopped is running again."""
    cluster = running_cluster
    for server in (cluster.postgres, cluster.redis, cluster.chroma, *cluster.replicas):
        server.revive()
    return cluster
