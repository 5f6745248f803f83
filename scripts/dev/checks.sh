# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Count checks, and end as the test suites do.

passed=0 failed=0

# check NAME COMMAND [ARG]...: note that "set -e" has no effect inside COMMAND.
check() {
	if "${@:2}"; then
		echo "ok    $1"
		passed=$((passed + 1))
	else
		echo "FAIL  $1"
		failed=$((failed + 1))
	fi
}

summarize() {
	echo "$passed passed, $failed failed"
	[ "$failed" -eq 0 ]
}
