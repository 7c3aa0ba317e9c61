"""Networks by numbers alone: many copies of a few equations, solved by a sparse Newton's method."""
