"""The process in which a user's .py file runs. runner.ts is its other end."""

import os
import sys

# Python leaves this folder out under PYTHONSAFEPATH.
sys.path.append(os.path.dirname(os.path.abspath(__file__)))

if __name__ == "__main__":
    from infostation_runner.serve import serve

    serve(sys.argv[1])
elif __name__ == "__mp_main__":  # A worker of multiprocessing runs this file first, under that name.
    from infostation_runner.workers import prepare_worker

    prepare_worker()
