"""Runs the site and keeps it safe: processes, headers, limits, logs and health."""
