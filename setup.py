"""Has CMake build the extension module of the Python package. `CMAKE_ARGS` in the environment go to CMake."""
import importlib
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup  # type: ignore
from setuptools.command.build_ext import build_ext  # type: ignore

ROOT = Path(__file__).resolve().parent


def version() -> str:
    found = re.search(r"project\(lockstep VERSION ([0-9.]+)", (ROOT / "CMakeLists.txt").read_text())
    assert found is not None
    return found[1]


def where_pybind11_is() -> list[str]:
    """pip's copy is in no place where CMake looks. Debian's is."""
    try:
        return [f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}"]
    except ImportError:
        return []


class BuildWithCMake(build_ext):  # type: ignore
    def build_extension(self, extension: Extension) -> None:
        build = Path(self.build_temp).resolve()
        left_out = [f"-DLOCKSTEP_{part}=OFF" for part in ("BUILD_TOOLS", "BUILD_TESTS", "BUILD_BENCHMARKS", "INSTALL")]
        options = [f"-DPython3_EXECUTABLE={sys.executable}", "-DLOCKSTEP_REQUIRE_PYTHON=ON", *where_pybind11_is()]
        options += left_out + shlex.split(os.environ.get("CMAKE_ARGS", ""))
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DCMAKE_BUILD_TYPE=Release", *options], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", build, "--target", "lockstep_python", "--parallel", jobs], check=True)
        built = Path(self.get_ext_fullpath(extension.name))
        built.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(build / "python" / "lockstep" / built.name), str(built))


setup(
    version=version(),
    ext_modules=[Extension("lockstep._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build-pip"}},
)
