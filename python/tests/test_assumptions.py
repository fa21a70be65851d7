from fractions import Fraction
from pathlib import Path

import codebounds
import pytest


def test_assumptions_are_shown_as_they_were_written():
    found = codebounds.best("A(32,8)", divisible=4, dual_distance=8)
    assert (found.bound, found.status) == (65536, "conditional")
    assert codebounds.bound("A(8,4)", assume="A_4<=27/2").assumes == ("A_4<=27/2",)
    assert [result.bound for result in codebounds.table("A(7..8,3)", assume="A_3 = 0")] == [8, 16]
    with pytest.raises(codebounds.InputError, match="cannot be read"):
        codebounds.bound("A(8,4)", assume="A_4 ^ 2 <= 1")


def test_a_distribution_has_ranges_proofs_and_the_solvers_own_point(tmp_path):
    found = codebounds.distribution("A(23,7)", 4096)
    assert (found[7], found[8], found[9]) == ((253, 253), (506, 506), (0, 0))
    assert isinstance(found[7].lower, Fraction)
    assert found.unproven[7] == pytest.approx(253)
    assert found.proofs[9][0] is None
    assert codebounds.check(found.proofs[7][1].save(tmp_path / "end.cert")).assumes[0].startswith("A_7 > 253")
    none = codebounds.distribution("A(23,7)", 4097)
    assert (len(none), none.refutation.bound) == (0, 4096)


def test_the_programs_of_a_certificate_are_generated(tmp_path: Path):
    proof = codebounds.bound("A(10,4)", size=43, out=tmp_path)
    (file,) = codebounds.generate(proof.path, tmp_path / "sdp")
    assert "* size 43" in file.read_text()
    with pytest.raises(codebounds.InputError, match="its own programs"):
        codebounds.generate(proof.path, tmp_path / "sdp", size=3)
