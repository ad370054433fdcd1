"""The `search_documents` tool: prose from the notes and from the operator's own files."""

from pydantic import Field

from corpus.families import families
from corpus.search.library import Library
from corpus.search.passages import Found
from corpus.text import Language
from tools.results import Arguments, Result, notice

NAME = "search_documents"


class SearchDocuments(Arguments):
    query: str = Field(max_length=4000)
    """The question, in the user's words."""
    families: list[str] = Field(default_factory=list, max_length=12)
    """The coupling families under discussion: aee, ac, mx, gtd, teteflex, uniflex."""
    own_files_only: bool = False
    """True to see only whether a file that the operator added answers."""


class SearchResult(Found, Result):
    pass


def search_documents(arguments: SearchDocuments, library: Library, language: Language) -> SearchResult:
    """Search the catalogs, the lecture and the operator's files for prose: construction, materials,
    assembly, lubrication, warranty, coupling types. Not for table values or calculations."""
    products = [name.lower() for name in arguments.families if name.lower() in families()]
    search = library.search_own_files if arguments.own_files_only else library.search
    found = search(arguments.query, language, products)
    return SearchResult(**dict(found), warnings=[notice(found.degraded)] if found.degraded else [])
