"""Lets the user's file use worker processes as a script can, although its top level runs again for every instance."""

import gc
import os
import sys
import weakref
from importlib import machinery, util

from .after_import import after_import

NAME_VARIABLE = "INFOSTATION_MODULE_NAME"
PATH_VARIABLE = "INFOSTATION_MODULE_PATH"


def allow_repeated_start_method(multiprocessing):
    """Python refuses a second call of `set_start_method`, even with the same method."""
    set_once = multiprocessing.set_start_method
    multiprocessing.set_start_method = lambda method, force=False: set_once(method, force=True)


class Workers:
    """The runner's side: it tells workers where the file is, and ends those that a run has left."""

    def __init__(self, name, path):
        self.name = name
        self.lasting = weakref.WeakSet()  # The workers that outlived the last collection.
        self.own_processes = weakref.WeakSet()
        os.environ[NAME_VARIABLE] = name
        os.environ[PATH_VARIABLE] = path
        after_import("multiprocessing", allow_repeated_start_method)
        after_import("multiprocessing.process", self.note_own_processes)
        after_import("cloudpickle", self.send_by_value)
        after_import("joblib.externals.cloudpickle", self.send_by_value)

    def note_own_processes(self, module):
        """A process that the file starts itself has no pool to end it."""
        start = module.BaseProcess.start

        def start_and_note(process):
            start(process)
            calling_module = sys._getframe(1).f_globals.get("__name__")
            if calling_module == self.name:
                self.own_processes.add(process)

        module.BaseProcess.start = start_and_note

    def send_by_value(self, cloudpickle):
        """joblib's workers outlast a run. If they imported the file, they would not see this run's variables."""
        if hasattr(cloudpickle, "register_pickle_by_value") and self.name in sys.modules:
            cloudpickle.register_pickle_by_value(sys.modules[self.name])

    def end_unused_pools(self):
        """A pool in the last run's variables ends once it is collected. Left to chance, such pools would pile up."""
        if all(child in self.lasting for child in children()):
            return
        for process in self.own_processes.intersection(children()):
            process.terminate()
            process.join(1)
        # A pool's thread holds its initializer, and through that these variables, so the pool would keep itself alive.
        if self.name in sys.modules:
            vars(sys.modules.pop(self.name)).clear()
        gc.collect()
        self.lasting = weakref.WeakSet(children())


def children():
    process = sys.modules.get("multiprocessing.process")
    return process.active_children() if process else []


class UserFileFinder:
    """Finds the user's file in a worker, also where its module cannot have the file's name."""

    def find_spec(self, name, path, target=None):
        if name != os.environ.get(NAME_VARIABLE):
            return None
        file = os.environ[PATH_VARIABLE]
        return util.spec_from_file_location(name, file, loader=machinery.SourceFileLoader(name, file))


def prepare_worker():
    """For a worker that starts as a new interpreter, and imports the user's file to find its functions."""
    after_import("multiprocessing", allow_repeated_start_method)
    sys.meta_path.insert(0, UserFileFinder())
