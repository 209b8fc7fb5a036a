"""Finding x ≥ 0 with Ax = b. `solve` loads these modules only for one of their methods."""
