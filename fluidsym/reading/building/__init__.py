"""Statements and names into a `Problem`: its givens, equations, settings, paths and curves."""
