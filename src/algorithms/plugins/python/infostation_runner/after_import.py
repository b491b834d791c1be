"""Adjusts a module that the user's code may import at any time, or never."""

import importlib.machinery
import sys


class ImportHook:
    """A finder for `sys.meta_path`. It finds one module as usual, and calls `action` once that has run."""

    def __init__(self, name, action):
        self.name = name
        self.action = action

    def find_spec(self, name, path, target=None):
        spec = importlib.machinery.PathFinder.find_spec(name, path) if name == self.name else None
        if spec is None or spec.loader is None:
            return None
        execute = spec.loader.exec_module

        def execute_and_act(module):
            execute(module)
            self.action(module)

        spec.loader.exec_module = execute_and_act
        return spec


def after_import(name, action):
    """Calls `action` with the module as soon as it is loaded."""
    if name in sys.modules:
        action(sys.modules[name])
    else:
        sys.meta_path.insert(0, ImportHook(name, action))
