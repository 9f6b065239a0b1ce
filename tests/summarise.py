"""Print a test run's slowest tests, its skips and its counts. Exit with 1 on a failure, an unexpected skip or no tests.

Usage: summarise.py RUN.trx [the start of each reason for a skip that is expected]...
"""
import sys
from datetime import datetime
from typing import NamedTuple
from xml.etree import ElementTree

SLOWEST = 20


class Test(NamedTuple):
    name: str
    outcome: str
    seconds: float
    message: str


def read_test(result: ElementTree.Element) -> Test:
    hours, minutes, seconds = map(float, result.get("duration", "0:0:0").split(":"))
    message = result.findtext("{*}Output/{*}ErrorInfo/{*}Message") or result.findtext("{*}Output/{*}StdOut") or ""
    name = result.attrib["testName"].removeprefix("GeoCapacity.Tests.")
    return Test(name, result.attrib["outcome"], 3600 * hours + 60 * minutes + seconds, message.strip())


def elapsed(run: ElementTree.Element) -> float:
    times = run.findall("{*}Times")[0].attrib
    start, finish = (datetime.fromisoformat(times[end][:19]) for end in ("start", "finish"))
    return (finish - start).total_seconds()


def summarise(trx: str, expected: tuple[str, ...]) -> bool:
    run = ElementTree.parse(trx).getroot()
    tests = [read_test(result) for result in run.findall("{*}Results/{*}UnitTestResult")]
    print(f"The slowest {SLOWEST} tests:")
    for test in sorted(tests, key=lambda test: -test.seconds)[:SLOWEST]:
        print(f"{test.seconds:7.1f} s  {test.name}")
    print(f"{sum(test.seconds for test in tests):7.1f} s  in all {len(tests)} tests, "
          f"which ran side by side in {elapsed(run):.0f} s")

    skipped = [test for test in tests if test.outcome == "NotExecuted"]
    excused = [test for test in skipped if test.message.startswith(expected)]
    for test in skipped:
        print(f"{'Skipped' if test in excused else 'FAILED, as it must not be skipped'}: {test.name}: {test.message}")
    passed = sum(test.outcome == "Passed" for test in tests)
    failed = len(tests) - passed - len(excused)
    print(f"{len(excused)} skipped as expected")
    print(f"{passed} passed, {failed} failed")
    return passed > 0 and failed == 0


if __name__ == "__main__":
    sys.exit(0 if summarise(sys.argv[1], tuple(sys.argv[2:])) else 1)
