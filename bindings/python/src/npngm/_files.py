"""Writes a file whole or not at all."""
import os
from typing import Union

from ._library import c

PathLike = Union[str, "os.PathLike[str]"]


def write(path: PathLike, content: bytes) -> None:
    c.file_write(os.fsencode(path), content, len(content))
