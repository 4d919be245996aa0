#!/bin/sh
# SPDX-License-Identifier: MIT
# render.sh SCDOC <SOURCE >PAGE: scdoc leaves out the line that asks man to lay out tables, and
# groff ignores its requests not to justify them and not to hyphenate names.
printf '%s\n' "'\\\" t" '.ds AD l' '.nr HY 0'
exec "$1"
