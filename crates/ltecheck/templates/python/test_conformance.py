"""A test for each case of the suite."""

from pathlib import Path

import ltecheck

from adapter import Adapter

test_conformance = ltecheck.as_tests(
    Adapter, known_failures=Path(__file__).with_name("known-failures.txt")
)
