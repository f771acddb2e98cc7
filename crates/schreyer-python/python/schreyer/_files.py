"""Writing files."""

import os
import secrets
import shutil
from pathlib import Path

StrPath = str | os.PathLike[str]


def replace(path: StrPath, content: bytes) -> None:
    """Writes a file, and leaves any old one as it was if that fails."""
    if os.path.exists(path) and not os.path.isfile(path):
        Path(path).write_bytes(content)
        return
    target = Path(path).resolve()
    draft = target.with_name(f".schreyer{secrets.token_hex(6)}")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)
