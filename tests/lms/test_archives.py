"""A download is read within limits, and one bad file never stops the rest."""

import io
import os
import struct
import tracemalloc
import zipfile

import pytest

from pivotlab.formats import limits
from pivotlab.formats.errors import InputError
from pivotlab.lms import archives


def packed(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def patched(data, offset, value):
    """The zip with a field changed in the first entry of its directory."""
    at = data.index(b"PK\x01\x02") + offset
    return data[:at] + value + data[at + len(value) :]


def contents(path):
    """The bytes of each file, or why it has none."""
    entries, _ = archives.checked(archives.entries(path))
    good = [entry for entry in entries if not entry.fault]
    read = dict(zip(good, archives.read_all(good)))
    return {entry.path: read.get(entry, str(entry.fault)) for entry in entries}


@pytest.fixture
def zipped(tmp_path):
    def read(data):
        (tmp_path / "all.zip").write_bytes(data)
        try:
            return contents(tmp_path / "all.zip")
        finally:
            archives.close()
            assert os.listdir(tmp_path) == ["all.zip"]

    return read


@pytest.mark.parametrize("spelt", ["é".encode("cp437"), "é".encode(), "e\u0301".encode()])
def test_a_name_with_no_stated_encoding(zipped, spelt):
    stand_in = "#" * len(spelt)
    data = packed({f"Caf{stand_in}\\1.txt": "x"}).replace(f"f{stand_in}".encode(), b"f" + spelt)
    assert zipped(data) == {"Café/1.txt": b"x"}


def test_bad_entries_are_listed_and_litter_is_not(zipped):
    link = zipfile.ZipInfo("a/link")
    link.external_attr = 0o120777 << 16
    files = {"a/secret": "x", link: "a/good", "../up": "x", "a\\..\\b": "x", "/root": "x"}
    files |= {"C:\\x": "x", "a/good": "x", "a/broken": "unique", "a/": "", "./a//b": "y"}
    files |= {"__MACOSX/a/._good": "", "a/.DS_Store": "", "a/~$work.docx": ""}
    data = packed(files, zipfile.ZIP_STORED).replace(b"unique", b"UNIQUE")
    assert zipped(patched(data, 8, b"\x01")) == {
        "a/secret": "encrypted",
        "a/link": "link",
        **dict.fromkeys(["../up", "a/../b", "/root", "C:/x"], "outside"),
        "a/broken": "damaged",
        "a/good": b"x",
        "a/b": b"y",
    }


def test_a_students_zip_is_opened_one_level_deep(zipped):
    own = packed({"1.txt": "x", "more.zip": packed({"2.txt": "y"}), "../3.txt": "z"})
    assert zipped(packed({"a.ZIP": own, "b.zip": own[:-30], "c.docx": own})) == {
        "a.ZIP/1.txt": b"x",
        "a.ZIP/more.zip": "nested",
        "a.ZIP/../3.txt": "outside",
        "b.zip": "damaged",
        "c.docx": own,
    }


def test_a_stated_size_bounds_what_is_unpacked_even_if_it_lies(zipped):
    honest = packed({"big": bytes(30_000_000), "small": "x"})
    lying = patched(honest, 24, struct.pack("<I", 10))
    unbounded = packed({"big": bytes(1000)}, zipfile.ZIP_BZIP2)
    tracemalloc.start()
    try:
        assert zipped(honest) == {"big": "too-large", "small": b"x"}
        assert zipped(lying) == {"big": "damaged", "small": b"x"}
        assert zipped(unbounded) == {"big": "damaged"}
        assert tracemalloc.get_traced_memory()[1] < limits.FILE_BYTES
    finally:
        tracemalloc.stop()


def test_a_student_has_a_limit_of_files_and_of_bytes(zipped, monkeypatch):
    monkeypatch.setattr(limits, "SUBMISSION_FILES", 3)
    four = dict.fromkeys("abcd", "x" * 600)
    assert list(zipped(packed(four)).values())[2:] == [b"x" * 600, "too-much"]
    assert zipped(packed({"a.zip": packed(four)})) == {"a.zip": "too-much"}
    monkeypatch.setattr(limits, "SUBMISSION_BYTES", 1000)
    assert list(zipped(packed(four)).values())[2:] == ["too-much"] * 2


def test_a_folders_links_are_not_followed(tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "a/1.txt").write_text("x")
    (tmp_path / "a/big").write_bytes(bytes(limits.FILE_BYTES + 1))
    (tmp_path / "a/loop").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe")
    expected = {"a/1.txt": b"x", "a/big": "too-large", "a/loop": "link", "pipe": "link"}
    assert contents(tmp_path) == expected


def test_a_download_that_cannot_be_used(zipped, monkeypatch):
    monkeypatch.setattr(limits, "DOWNLOAD_FILES", 2)
    for data, cause in [
        (packed({"a": "x"})[:-10], "nor a whole zip"),
        (packed({}), "holds no files"),
        (packed(dict.fromkeys("abc", "")), "limit of 2 files"),
    ]:
        with pytest.raises(InputError, match=cause):
            zipped(data)
