"""Makes a run repeatable."""

import random
import sys

from .after_import import after_import


class Random:
    """`context["random"]`, with the methods that it has in TypeScript."""

    float = staticmethod(random.random)
    int = staticmethod(random.randint)
    pick = staticmethod(random.choice)

    @staticmethod
    def shuffle(items):
        items = list(items)
        random.shuffle(items)
        return items


class Seeds:
    """Seeds the global generators. That of numpy may be loaded in the middle of a run."""

    def __init__(self):
        self.seed = 1
        after_import("numpy.random", lambda module: module.seed(self.seed))

    def set(self, seed):
        self.seed = seed % 2**32
        random.seed(seed)
        if "numpy.random" in sys.modules:
            sys.modules["numpy.random"].seed(self.seed)
