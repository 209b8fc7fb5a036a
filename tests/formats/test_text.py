import pytest

from pivotlab.formats import InputError, limits
from pivotlab.formats.text import decode, fold, read_text


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n", "\u2028"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_encodings_and_line_ends(encoding, end):
    assert decode(f"max x₁{end}x₁ ≤ ½{end}".encode(encoding)) == "max x₁\nx₁ ≤ ½\n"


def test_windows_code_page():
    assert decode("–x <= ½".encode("cp1252")) == "–x <= ½"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"%PDF-1.7", "PDF"),
        (b"PK\x03\x04", "Office"),
        (b"max\x00 x1 + x2", "not a text"),
        (b"\xff\xfea", "encoding"),
    ],
)
def test_what_is_not_text_is_named(data, words):
    with pytest.raises(InputError, match=words):
        decode(data)


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "large").write_bytes(b" " * (limits.FILE_BYTES + 1))
    with pytest.raises(InputError, match=r"large: .* limit"):
        read_text(tmp_path / "large")


def test_folding():
    assert fold("X₁\u00a0≤ −½ × x²\u200b") == "X1 <= -1/2 * x^2"
