"""The largest input that is accepted. Anything beyond is refused before it is worked on."""

FILE_BYTES = 200_000_000
PARTS = 1_000_000
JOINTS = 5_000
EXPRESSION_CHARACTERS = 2_000
EXPRESSION_DEPTH = 100
RULE_FILE_BYTES = 1_000_000
DEFINITIONS = 2_000
TABLE_COLUMNS = 500
TABLE_ROWS = 5_000_000
LARGEST_NUMBER = 1e12
LOAD_CASE_ROWS = 100_000
MARGINS = 3_000  # parts in one plot of margins
SWEEP_VALUES = 200
MOST_PIECES = 1_000_000  # in any count of joints, builds or kits
BODY_POINTS = 1_000
BODY_LINKS = 30
BODY_LOADS = 5_000  # rows
BODY_CASES = 500
TRAVELS = 6
