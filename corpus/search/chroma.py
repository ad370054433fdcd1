"""The two ways to reach Chroma: a folder that this process has to itself, or a server."""

import itertools
import os
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # for onnxruntime, should Chroma ever load it

import httpx
from chromadb import Collection, HttpClient, PersistentClient
from chromadb.config import Settings
from filelock import BaseFileLock, FileLock, Timeout

READ_SECONDS = 2
WRITE_SECONDS = 60


class Chroma:
    """A connection that opens when first used, and again after `close`."""

    private: bool  # nobody else reads or writes these collections

    def __init__(self) -> None:
        self._client: Any = None
        self._collections: dict[str, Collection] = {}

    def collection(self, name: str) -> Collection:
        if self._client is None:
            self._client = self._connect()
        if name not in self._collections:
            self._collections[name] = self._client.get_or_create_collection(
                name, embedding_function=None, configuration={"hnsw": {"space": "cosine"}}
            )
        return self._collections[name]

    @contextmanager
    def updating(self, wanted: set[str]) -> Iterator[None]:
        """Surrounds every write. `wanted` names the collections that are in use."""
        yield

    def reset(self) -> None:
        """Starts afresh after a failure."""
        self.close()

    def close(self) -> None:
        client, self._client, self._collections = self._client, None, {}
        if client is not None:
            client.close()

    def _connect(self) -> Any:
        raise NotImplementedError


class ChromaFolder(Chroma):
    """Embedded Chroma.

    Two processes in one Chroma folder miss each other's writes and lose vectors, with no error. So each
    takes the first numbered folder that is free, and brings it up to date. A folder is only ever a copy.

    A checksum is recorded after each update. A folder that does not match it was damaged, or its process
    was killed while writing, and is emptied before Chroma can crash on it.
    """

    private = True

    def __init__(self, root: Path) -> None:
        super().__init__()
        self._root = root
        self._lease: BaseFileLock | None = None

    def __str__(self) -> str:
        return f"The index in {self._root.parent}"

    @contextmanager
    def updating(self, wanted: set[str]) -> Iterator[None]:
        for name in wanted:
            self.collection(name)
        for collection in self._client.list_collections():
            if collection.name not in wanted:
                self._client.delete_collection(collection.name)
        yield
        self._seal.write_text(_checksum(self._folder))

    def reset(self) -> None:
        if self._lease:
            with suppress(OSError):
                self._seal.unlink()
        self.close()

    def close(self) -> None:
        try:
            super().close()
        finally:
            if self._lease:
                self._lease.release()
                self._lease = None

    @property
    def _folder(self) -> Path:
        assert self._lease
        return Path(self._lease.lock_file).with_suffix("")

    @property
    def _seal(self) -> Path:
        return self._folder.with_suffix(".checksum")

    def _connect(self) -> Any:
        self._lease = self._lease or self._take_free_folder()
        if not self._seal.exists() or self._seal.read_bytes() != _checksum(self._folder).encode():
            shutil.rmtree(self._folder, ignore_errors=True)
        return PersistentClient(self._folder, Settings(anonymized_telemetry=False))

    def _take_free_folder(self) -> BaseFileLock:
        self._root.mkdir(parents=True, exist_ok=True)
        leases = (FileLock(self._root / f"{n}.lock", thread_local=False) for n in itertools.count(1))
        return next(lease for lease in leases if _acquired(lease))


class ChromaServer(Chroma):
    private = False

    def __init__(self, url: str) -> None:
        super().__init__()
        self._url = httpx.URL(url if "://" in url else f"http://{url}")

    def __str__(self) -> str:
        return f"The Chroma server at {self._url.netloc.decode()}"

    def close(self) -> None:
        if self._client is not None:
            for api in (self._client, self._client._admin_client):
                api._server._session.close()  # Chroma's own close leaves its sockets open
        super().close()

    def _connect(self) -> Any:
        # Chroma's client waits for ever and has no setting for it, so we probe first and then reach inside.
        url = str(self._url).rstrip("/")
        httpx.get(f"{url}/api/v2/heartbeat", timeout=READ_SECONDS).raise_for_status()
        client: Any = HttpClient(url, settings=Settings(anonymized_telemetry=False))
        client._server._session.event_hooks["request"].append(_limit_wait)
        return client


def _limit_wait(request: httpx.Request) -> None:
    seconds = WRITE_SECONDS if request.url.path.endswith(("/upsert", "/delete")) else READ_SECONDS
    request.extensions["timeout"] = httpx.Timeout(seconds, connect=READ_SECONDS).as_dict()


def _acquired(lease: BaseFileLock) -> bool:
    try:
        lease.acquire(blocking=False)
    except Timeout:
        return False
    return True


def _checksum(folder: Path) -> str:
    checksum = 0
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        with path.open("rb") as file:
            while block := file.read(1 << 20):
                checksum = zlib.crc32(block, checksum)
    return str(checksum)
