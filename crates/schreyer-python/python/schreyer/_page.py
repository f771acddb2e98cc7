"""An interactive page."""

from __future__ import annotations

import html
from dataclasses import dataclass

from . import _files
from ._pickling import Result


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Page(Result):
    """A self-contained HTML page. A notebook shows it inline.

    Attributes:
        html: The source of the page.
    """

    html: str

    def save(self, path: _files.StrPath) -> None:
        """Writes the page to a file. If that fails, an existing file is left as it was."""
        _files.replace(path, self.html.encode())

    def _repr_html_(self) -> str:
        # A frame keeps the page's names and styles apart from the notebook's.
        return (
            f'<iframe title="Schreyer" sandbox="allow-scripts allow-downloads" width="100%" '
            f'height="860" style="border: 0" srcdoc="{html.escape(self.html)}"></iframe>'
        )

    def __repr__(self) -> str:
        return "<Page>"
