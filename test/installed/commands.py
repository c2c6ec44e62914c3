"""Runs commands as a user would, with no library path in the environment."""
import os
import subprocess
import sys
from pathlib import Path

ENV = {key: value for key, value in os.environ.items() if key != "LD_LIBRARY_PATH"}


def run(*command: object, cwd: Path | None = None, **env: str) -> str:
    done = subprocess.run([str(word) for word in command], cwd=cwd, env=ENV | env, text=True, capture_output=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} has failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout
