"""The benchmarks. Each drives the real command or server, and sets it against a baseline in the same run."""
