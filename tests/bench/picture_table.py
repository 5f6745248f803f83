# SPDX-License-Identifier: GPL-2.0-only
"""Tables of figures beside their targets."""


def heading(title, *columns):
    print(f"\n{title:36}" + "".join(f"{column:>12}" for column in columns))


def row(name, figures, target=None, judged=None, scope="", least=False, digits=2):
    """Print a row, and return whether the judged figures (by default, all) meet the target."""
    judged = judged or figures
    met = target is None or (min(judged) >= target if least else max(judged) <= target)
    verdict = "" if target is None else f"   target {target}{scope}: {'met' if met else 'MISSED'}"
    print(f"  {name:34}" + "".join(f"{figure:12.{digits}f}" for figure in figures) + verdict,
          flush=True)
    return met
