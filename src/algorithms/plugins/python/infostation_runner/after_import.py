"""Adjusts a module that the user's code may import at any time, or never."""

import sys
from importlib.machinery import PathFinder

actions = {}  # By the module's name.


def after_import(name, action):
    """Calls `action` with the module as soon as it is loaded. It replaces any earlier action for that module."""
    actions[name] = action
    if name in sys.modules:
        action(sys.modules[name])


class ActingFinder:
    """Finds a module as usual, and calls its action once it has run."""

    def find_spec(self, name, path, target=None):
        spec = PathFinder.find_spec(name, path) if name in actions else None
        if spec is None or spec.loader is None:
            return None
        execute = spec.loader.exec_module

        def execute_and_act(module):
            execute(module)
            actions[name](module)

        spec.loader.exec_module = execute_and_act
        return spec


sys.meta_path.insert(0, ActingFinder())
