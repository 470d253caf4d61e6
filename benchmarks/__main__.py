"""Runs the benchmarks that are named, or all of them."""

import sys
from importlib import import_module

NAMES = ("coverage", "built_in", "peers", "scale", "startup", "service", "machines", "clock")

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"The benchmarks are: {', '.join(NAMES)}")
    for name in sys.argv[1:] or NAMES:
        import_module(f"benchmarks.{name}").main()
