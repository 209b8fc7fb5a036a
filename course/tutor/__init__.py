"""One student at one exercise, a step at a time. It knows nothing of pages or databases."""
