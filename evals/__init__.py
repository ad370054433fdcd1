"""Eval cases, their grader and report, and the benchmarks."""
