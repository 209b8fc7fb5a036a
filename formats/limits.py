"""How large input may be. Past a limit comes a quick refusal; docs/formats.md lists them."""

FILE_BYTES = 2_000_000
DIGITS = 200  # in one number
EXPONENT = 200  # of ten, in either direction
VARIABLES = 500
CONSTRAINTS = 500
NAME_LENGTH = 255
WORK_LINES = 20_000
LINE_LENGTH = 20_000  # characters, in a student's work
TABLEAUX = 500
UNPACKED_BYTES = 20_000_000  # of an xlsx workbook
CELLS = 500_000  # likewise
STUDENTS = 10_000
STATEMENTS = 10 * (CONSTRAINTS + VARIABLES)  # in a typed problem: ample for every row and bound
PROBLEM_LINE_LENGTH = 100_000  # characters, in a typed problem
BRACKET_DEPTH = 10
YAML_VALUES = 200_000  # with every alias spelt out
YAML_DEPTH = 20
WORK_NUMBERS = 150_000
FAULTY_TABLEAUX = 30  # in one piece of work
DOWNLOAD_FILES = 100_000  # in the download of a class
DOWNLOAD_BYTES = 4_000_000_000  # read from it, once unpacked
SUBMISSION_FILES = 200  # of one student
SUBMISSION_BYTES = 40_000_000  # likewise, with their own zips both packed and unpacked
LMS_FILE_BYTES = 50_000_000  # Moodle's worksheet holds all the text that students typed
TUTOR_TEXT = 60_000  # characters, in one action of the web tutor
