"""How much input is read. docs/guide/limits.md states the same figures."""

MB = 1_000_000

YAML_BYTES = 10 * MB
SOURCE_BYTES = 20 * MB
WORKBOOK_UNPACKED_BYTES = 50 * MB
FEED_BYTES = 300 * MB
FEED_UNPACKED_BYTES = 1000 * MB
NESTING = 32
VALUES = 1_000_000  # in YAML, JSON, XML or a book; and what a YAML file's aliases unfold to
ENTRIES = 100_000  # scenes or trips; a table's rows, a book's lines
TABLE_VALUES = 2_000_000  # cells, and names within them
TABLE_COLUMNS = 500
EXPANDED_TEXT = 20 * MB
LINES_TIMES_STEPS = 30_000_000
LINE_STEPS = 3_000_000  # what the spans of a source unfold to
NAME_LENGTH = 300
DAYS = 3660
MESSAGES = 1000  # errors, and as many warnings, about one document

LEAST_LENGTH = 0.0001  # of `spacing`, `min_radius` and `max_height`
GREATEST_LENGTH = 1_000_000
OVERVIEW_CAST, OVERVIEW_COLUMNS = 60, 120

TOO_DEEP = f"this is nested deeper than the limit of {NESTING} levels"
TOO_MANY_ROWS = f"the table has more than the limit of {ENTRIES:,} rows; split it"
TOO_MANY_COLUMNS = f"this row has more than the limit of {TABLE_COLUMNS} cells; delete the unused columns"
