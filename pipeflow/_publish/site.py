"""Put a built site in its folder, without touching what someone else put there."""

import json
from pathlib import Path

from .._core import _files
from ..errors import InputError


def earlier(out: Path, manifest: str, kind: str) -> dict[str, str]:
    """The digest of each file that an earlier build of this `kind` wrote in `out`."""
    _files.recover(out)
    if not out.exists() or (out.is_dir() and not any(out.iterdir())):
        return {}
    try:
        return dict(json.loads((out / manifest).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        raise InputError(
            f"{out} is neither an empty folder nor an earlier {kind}, so nothing was written. "
            "Name a new folder with --out."
        ) from None


def _digests(folder: Path) -> dict[str, str]:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): _files.digest(path) for path in paths}


def install(site: Path, out: Path, manifest: str, kind: str) -> None:
    """Put the site in `out`, replacing or removing only what an earlier build left unchanged."""
    (site / ".nojekyll").touch()  # or GitHub Pages leaves out names that start with _
    before, new, present = earlier(out, manifest, kind), _digests(site), _digests(out)
    ours = {name for name, digest in present.items() if digest == before.get(name)}
    for name, digest in new.items():
        if (out / name).exists() and name not in ours and present.get(name) != digest:
            raise InputError(
                f"{out / name} was changed or added after the last build, so nothing was written. "
                "Move it away, or name a new folder with --out."
            )
    files: dict[str, str | bytes | None] = {name: (site / name).read_bytes() for name in new}
    files |= {name: None for name in ours - new.keys() if not (out / name).is_symlink()}
    files[manifest] = json.dumps(new, indent=0)
    _files.write_all(out, files, overwrite=True)
