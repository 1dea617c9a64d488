import pytest

from storygen.read.drafts import says_draft

BROKEN = "scenes: [[Ann, Bob]\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("draft: true\nscenes: [[Ann]]\ntitel: x", True),
        ("{Draft: YES, scenes: 3}", True),
        ("x_base: &base {draft: on}\n<<: *base", True),
        ("draft: true\ndraft: true", True),
        ("draft: true\n" + BROKEN, True),
        (BROKEN + "'draft' : \"Yes\"  # for now\r\n", True),
        ('title: "never closed\ndraft: true\n', True),
        ("  title: x\n  draft: true\n  " + BROKEN, True),
        ('{\n  "title": "x"\n  "draft": true,\n}', True),
        ("scenes: *nowhere\ndraft: true", True),
        ("draft: false\n" + BROKEN, False),
        ("draft: ture\n" + BROKEN, True),
        ("draft: ture\nscenes: [[Ann]]", True),
        ("draft: no\nscenes: 3", False),
        ("draft: true or false\n" + BROKEN, True),
        ("# draft: true\n" + BROKEN, False),
        ("layout: {effort: draft}\n" + BROKEN, False),
        ("description: |\n  draft: true\n" + BROKEN, False),
        ("characters:\n  draft: yes\nscenes: 3", False),
        ('description: "a\ndraft: true\n"\nscenes: 3', False),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_only_the_key_at_the_top_level_counts(tmp_path, text, expected, encoding):
    (tmp_path / "a.yaml").write_bytes(text.encode(encoding))
    assert says_draft(tmp_path / "a.yaml") is expected


def test_bytes_of_no_encoding_do_not_hide_the_key(tmp_path):
    (tmp_path / "a.yaml").write_bytes("title: é".encode() + b"\xff\x01\ndraft: true\n")
    assert says_draft(tmp_path / "a.yaml")
    assert not says_draft(tmp_path / "missing.yaml")
