"""`check`, as installed from the wheel. `.ci/packages` runs these."""

import ctypes
import ipaddress
import json
import os
import re
import subprocess
import sys
import threading
import time
from fractions import Fraction
from itertools import pairwise

import contourfuzz
import pytest

AREA = {"op": "area", "shape": "polygon", "seed": 1, "cases": 300}


def area(rings):
    edges = [edge for ring in rings for edge in pairwise(ring)]
    return (
        sum(Fraction(a[0]) * Fraction(b[1]) - Fraction(b[0]) * Fraction(a[1]) for a, b in edges) / 2
    )


def at_a_hole(misbehave):
    return lambda rings: misbehave() if len(rings) > 1 else area(rings)


def spin():
    while True:
        pass


def hoard():
    kept = []
    while True:
        kept.append(b"x" * (8 << 20))


def test_a_right_closure_passes_whatever_it_holds_or_prints():
    lock = threading.Lock()

    def closure(rings):
        with lock:
            print("thinking")
            return area(rings)

    assert contourfuzz.check(closure, **AREA) == contourfuzz.Summary(1, 300, 300)


def test_a_finding_has_the_shrunk_case_and_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(
        AssertionError, match="area returns a wrong area, on input with a hole"
    ) as it:
        contourfuzz.check(lambda rings: area(rings[:1]), **AREA)
    (sent,) = (line.split()[1] for line in str(it.value).splitlines() if line.startswith("  sent"))
    assert [len(ring) for ring in json.loads(sent)] == [4, 4]
    assert "seed=1" in str(it.value)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("misbehave", "title"),
    [
        (lambda: 1 / 0, 'throws "ZeroDivisionError: division by zero'),
        (lambda: sys.exit(3), 'throws "SystemExit: 3'),
        (lambda: os._exit(3), r"crashes \(exit status 3\)"),
        (lambda: ctypes.string_at(0), "crashes with a segmentation fault"),
        (spin, "hangs"),
        (lambda: time.sleep(1_000), "hangs"),
        (hoard, "runs out of memory" if sys.platform == "linux" else "hangs"),
    ],
)
def test_a_breakdown_is_a_finding(misbehave, title):
    with pytest.raises(AssertionError, match=f"^area {title}"):
        contourfuzz.check(at_a_hole(misbehave), **AREA, timeout=0.5, max_memory=100, shrink_time=2)
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def thrown_by(function, **options):
    """The answer and the stack trace in the text of the finding."""
    with pytest.raises(AssertionError) as failure:
        contourfuzz.check(function, **AREA, **options)
    text = str(failure.value)
    return re.search(r"^  got +(.*)", text, re.MULTILINE)[1], text


def test_an_exception_has_its_place_and_its_own_trace(tmp_path, monkeypatch):
    def parse():
        return ipaddress.ip_address("boom" * 9_000)

    monkeypatch.chdir(os.path.dirname(__file__))
    got, text = thrown_by(at_a_hole(parse), out=tmp_path)
    line = parse.__code__.co_firstlineno + 1
    assert re.fullmatch(rf"error ValueError: '[bom]{{,500}} at test_check\.py:{line}", got)
    assert f"line {line}, in parse" in text
    (saved,) = tmp_path.glob("*.json")
    assert saved.read_text().count("Traceback (most recent call last)") == 1
    assert "_worker.py" not in saved.read_text()


def test_a_deep_trace_is_cut_and_an_installed_file_named_from_its_package(tmp_path):
    library = {}
    source = "def ping(): pong()\ndef pong(): ping()"
    exec(compile(source, "/home/me/site-packages/my geo/core.py", "exec"), library)  # noqa: S102
    got, _ = thrown_by(at_a_hole(library["ping"]), out=tmp_path)
    assert re.fullmatch(r"error RecursionError: .* at my_geo/core\.py:[12]", got)
    (saved,) = tmp_path.glob("*.json")
    assert saved.read_text().count(", in p") == 30


def test_native_code_has_no_place():
    got, _ = thrown_by(float)
    assert re.fullmatch(r"error TypeError: .*'list'", got)


def test_a_wrong_answer_has_no_trace_of_an_earlier_case():
    def throws_at_a_hole(rings):
        return 1 / 0 if len(rings) > 1 else area(rings) + (len(rings[0]) > 6)

    with pytest.raises(AssertionError) as failure:
        contourfuzz.check(throws_at_a_hole, **AREA, max_findings=20, shrink_time=1)
    findings = re.split(r"^area ", str(failure.value), flags=re.MULTILINE)[1:]
    traced = {(it.split()[0], "in throws_at_a_hole" in it) for it in findings}
    assert traced == {("throws", True), ("returns", False)}


def test_wkt_comes_as_a_string_and_the_rest_as_json():
    def locate(operand, points):
        assert operand.startswith("POLYGON")
        return "i" * len(points[:])

    with pytest.raises(AssertionError, match="locate puts a point on the wrong side"):
        contourfuzz.check(locate, op="locate", shape="polygon", send="wkt", cases=50, seed=1)


def test_geo_interfaces_are_answers_alone_and_in_lists():
    class Polygon:
        def __init__(self, rings):
            self.__geo_interface__ = {"type": "Polygon", "coordinates": rings}

    fill = {**AREA, "op": "fill", "without": ["spike", "tiny"]}
    assert contourfuzz.check(Polygon, **fill).answered == 300
    many = {**fill, "shape": "multipolygon"}
    assert contourfuzz.check(lambda it: list(map(Polygon, it)), **many).answered == 300
    with pytest.raises(AssertionError, match="several parts"):
        contourfuzz.check(lambda it: Polygon(it[0]), **many)


def test_too_little_and_bad_keywords_are_no_assertion_errors():
    assert not issubclass(contourfuzz.TooLittleTested, AssertionError)
    with pytest.raises(contourfuzz.TooLittleTested, match="every case was skipped"):
        contourfuzz.check(lambda _: "skip", **AREA)
    with pytest.raises(contourfuzz.TooLittleTested, match="it answered 300 cases"):
        contourfuzz.check(area, **AREA, min_cases=301)
    for keywords, cause in [({"op": "onion"}, "onion"), ({"colour": 1}, "--colour")]:
        with pytest.raises(ValueError, match=cause):
            contourfuzz.check(area, **{**AREA, **keywords})


def test_inputs_are_run_and_findings_saved_on_request(tmp_path):
    (tmp_path / "mine.wkt").write_text("POLYGON ((0 0, 1234 0, 0 2, 0 0))")
    settings = {**AREA, "inputs": [tmp_path / "mine.wkt"], "out": tmp_path / "out", "cases": 1}
    with pytest.raises(AssertionError, match="1234"):
        contourfuzz.check(lambda it: 0 if area(it) == 1234 else area(it), **settings)
    assert len(list((tmp_path / "out").glob("*.json"))) == 1


def test_the_keywords_are_the_flags_of_diff():
    command = [sys.executable, "-m", "contourfuzz", "diff", "--help"]
    words = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    flags = {"--" + key.replace("_", "-") for key in contourfuzz.Options.__annotations__}
    assert flags - set(words) == {"--inputs"}
