"""What the libraries cost by themselves, used as their manuals show."""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any, Self

from langchain.agents import create_agent
from langchain_core.embeddings import Embeddings
from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, ToolMessage
from langchain_core.outputs import ChatGeneration, ChatResult
from langchain_core.tools import tool
from langsmith import tracing_context

from corpus.notes import notes
from corpus.search.embedding import Encoder, EncoderLoader
from corpus.search.entries import LANGUAGES
from corpus.search.index import user_cache_dir
from corpus.text import Language
from evals.bench.rig import BenchmarkError, Rig


class _CallsOnce(BaseChatModel):
    """Calls the empty tool, then answers."""

    @property
    def _llm_type(self) -> str:
        return "bare"

    def bind_tools(self, tools: Sequence[Any], **options: Any) -> Self:
        return self

    def _generate(self, messages: list[BaseMessage], *_: Any, **__: Any) -> ChatResult:
        if isinstance(messages[-1], ToolMessage):
            message = AIMessage("Done.")
        else:
            message = AIMessage("", tool_calls=[{"id": "1", "name": "nothing", "args": {}}])
        return ChatResult(generations=[ChatGeneration(message=message)])


@tool
def nothing() -> str:
    """Do nothing."""
    return ""


@contextmanager
def bare_turn() -> Iterator[Callable[[str], object]]:
    """A `create_agent` turn with one empty tool: no HTTP, no storage, no middleware."""
    agent = create_agent(_CallsOnce(), [nothing])
    with closing(asyncio.new_event_loop()) as loop, tracing_context(enabled=False):
        yield lambda text: loop.run_until_complete(agent.ainvoke({"messages": [HumanMessage(text)]}))


class _SameEmbedding(Embeddings):
    def __init__(self, encoder: Encoder) -> None:
        self._encoder = encoder

    def embed_query(self, text: str) -> list[float]:
        vector: list[float] = self._encoder.encode([text])[0].tolist()
        return vector

    def embed_documents(self, texts: list[str]) -> list[list[float]]:
        return [self.embed_query(text) for text in texts]


def stock_search(rig: Rig) -> Callable[[str], object]:
    """LangChain's Chroma store over the notes' texts, one vector each, asked for the nearest four."""
    try:
        from chromadb.config import Settings
        from langchain_chroma import Chroma
    except ImportError as error:
        raise BenchmarkError("Its baseline needs another package: pip install langchain-chroma") from error
    folder = rig.new_folder()
    store = Chroma(
        embedding_function=_SameEmbedding(encoder(rig)),
        persist_directory=str(folder),
        client_settings=Settings(anonymized_telemetry=False),
    )
    store.add_texts([text for language in LANGUAGES for text in corpus_texts(rig, language)])
    return store.similarity_search


def corpus_texts(rig: Rig, language: Language) -> list[str]:
    return [note.text[language] for note in notes().values()][: rig.size.notes]


def encoder(rig: Rig) -> Encoder:
    loaded = EncoderLoader(user_cache_dir() or rig.folder, lambda *progress: None).encoder()
    if loaded is None:
        raise BenchmarkError("The embedding model is unavailable.")
    return loaded
