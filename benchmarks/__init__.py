"""Commands that measure fluxplot: `python -m benchmarks.validation` and `python -m benchmarks.speed`."""
