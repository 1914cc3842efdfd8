"""The folder for what is fetched or generated."""

from pathlib import Path

import platformdirs

from .._support.errors import ToolError


def cache_folder() -> Path:
    return platformdirs.user_cache_path("stretch-mzn")


def cache_error(error: OSError) -> ToolError:
    return ToolError(
        f"cannot use the cache {cache_folder()}: {error.strerror}; "
        "set XDG_CACHE_HOME to a folder that you can write"
    )
