"""The autograder for Gradescope. `package` writes its zip, and the other modules run inside it."""
