#!/bin/sh
# SPDX-License-Identifier: MIT
# render.sh SCDOC <SOURCE >PAGE: scdoc leaves out the line that asks man to lay out tables, and
# groff 1.23 ignores its request not to justify them.
printf '%s\n' "'\\\" t" '.ds AD l'
exec "$1"
