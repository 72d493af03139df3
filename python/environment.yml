# What .ci/run needs to check the Python package.
channels: [conda-forge]
dependencies: [python=3.12, pip, hatchling, python-build, jpype1, pandas, pandas-stubs, matplotlib-base, pytest, ruff, mypy]
