"""`python -m cap_designer` is the `cap-designer` command."""

import sys

from cap_designer.cli import main

if __name__ == "__main__":
    sys.exit(main())
