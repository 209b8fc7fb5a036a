"""A grader's report in words: for the terminal, and as JSON. It imports nothing heavy."""
