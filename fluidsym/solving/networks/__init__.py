"""Branched problems. Importing any module of this folder loads numpy."""
