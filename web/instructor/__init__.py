"""The pages of an instructor."""
