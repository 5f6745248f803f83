# SPDX-License-Identifier: GPL-2.0-only
"""Stand-ins for the makers' Python libraries. This code runs inside the user's program.

inject/ diverts the program's imports to a subpackage, one for each library. Those turn the
library's calls into inks, which screen.py puts on the glass. Nothing here may need Pillow until
the program hands over a picture, since its environment can lack it.
"""
