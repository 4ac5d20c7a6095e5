"""Keeps a student's compiler loaded, and compiles programs with it on request. adapter.hpp describes the requests.

Usage: python3 -m lockstep_adapter CHECKOUT SCRIPT, in a folder of its own.

The checkout's own script says which compiler, type checkers and interpreters to use, and its own utils.py runs the
passes. Only the shell commands are left out.
"""
