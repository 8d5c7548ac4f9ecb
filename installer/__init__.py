"""Builds the Windows installer: `python run.py installer`."""
