"""Lets the user's file use worker processes as a script can, although its top level runs again for every instance."""

import gc
import importlib.machinery
import importlib.util
import os
import sys
import weakref

from .after_import import after_import

NAME_VARIABLE = "INFOSTATION_MODULE_NAME"
PATH_VARIABLE = "INFOSTATION_MODULE_PATH"


def allow_repeated_start_method(multiprocessing):
    """Python refuses a second call of `set_start_method`, even with the same method."""
    set_once = multiprocessing.set_start_method

    def set_start_method(method, force=False):
        set_once(method, force=True)

    multiprocessing.set_start_method = set_start_method


class Workers:
    """The runner's side: it tells workers where the file is, and ends those that a run has left."""

    def __init__(self, name, path):
        self.name = name
        self.lasting_pids = set()  # The workers that outlived the last collection.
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
        if child_pids() <= self.lasting_pids:
            return
        for process in self.own_processes.intersection(children()):
            process.terminate()
            process.join(1)
        forget_variables(sys.modules.pop(self.name, None))
        gc.collect()
        self.lasting_pids = child_pids()


def child_pids():
    return {child.pid for child in children()}


def children():
    process = sys.modules.get("multiprocessing.process")
    return process.active_children() if process else []


def forget_variables(module):
    """A pool's thread holds its initializer, and through that the module's variables, so the pool keeps itself alive."""
    if module is not None:
        vars(module).clear()


class UserFileFinder:
    """Finds the user's file in a worker, also where its module cannot have the file's name."""

    @staticmethod
    def find_spec(name, path, target=None):
        if name != os.environ.get(NAME_VARIABLE):
            return None
        file = os.environ[PATH_VARIABLE]
        loader = importlib.machinery.SourceFileLoader(name, file)
        return importlib.util.spec_from_file_location(name, file, loader=loader)


def prepare_worker():
    """For a worker that starts as a new interpreter, and imports the user's file to find its functions."""
    after_import("multiprocessing", allow_repeated_start_method)
    sys.meta_path.insert(0, UserFileFinder())
