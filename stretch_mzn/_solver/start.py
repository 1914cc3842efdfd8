"""`python start.py FLAGS FILE` runs the solver without the delay of importing stretch_mzn."""

import signal
import sys
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    # Until the solver takes Ctrl-C itself, there is nothing to keep and no need for a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    folder = Path(__file__).parent
    sys.path.insert(0, str(folder.parent))
    import_module(f"{folder.name}.command").main()
