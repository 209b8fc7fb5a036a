"""What `run_autograder` starts, with the autograder's root folder as its argument."""

import sys
from pathlib import Path

from .run import run

if __name__ == "__main__":
    run(Path(sys.argv[1]))
