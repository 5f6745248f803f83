# SPDX-License-Identifier: GPL-2.0-only
"""A pytest plugin that ends the output as every suite does. A skipped test counts as failed."""


def pytest_unconfigure(config):
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    failed = sum(len(stats.get(outcome, ())) for outcome in ("failed", "error", "skipped"))
    print(f"{len(stats.get('passed', ()))} passed, {failed} failed")
