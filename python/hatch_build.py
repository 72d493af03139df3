"""Puts the jar into the wheel. Maven builds it, unless POLLING_JAR names one that is built already."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        jar = os.environ.get("POLLING_JAR") or build_jar(Path(self.root).parent)
        build_data["force_include"][os.path.abspath(jar)] = "polling_lab/polling.jar"


def build_jar(checkout: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("building polling-lab needs Maven and a JDK 17 or later; a built wheel needs only Java")
    options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-Dbuild.dir=target/wheel"]
    subprocess.run([maven, *options, "package"], cwd=checkout, check=True)
    return checkout / "target" / "wheel" / "polling.jar"
