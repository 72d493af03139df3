"""Puts the jar into the wheel and the sdist. Maven builds it, unless POLLING_JAR names one that is built already."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An sdist has no Java sources beside it, so it carries the jar.
        carried = Path(self.root, "polling.jar")
        jar = carried if carried.exists() else find_jar(Path(self.root).parent)
        place = "polling_lab/polling.jar" if self.target_name == "wheel" else carried.name
        build_data["force_include"][os.path.abspath(jar)] = place


def find_jar(checkout: Path) -> Path:
    if built := os.environ.get("POLLING_JAR"):
        return Path(built)
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("building polling-lab needs Maven and a JDK 17 or later; a built wheel needs only Java")
    options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-Dbuild.dir=target/wheel"]
    subprocess.run([maven, *options, "package"], cwd=checkout, check=True)
    return checkout / "target" / "wheel" / "polling.jar"
