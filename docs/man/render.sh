#!/bin/sh
# SPDX-License-Identifier: MIT
# render.sh SCDOC <SOURCE >PAGE: scdoc leaves out the line that asks man to lay out tables.
printf '%s\n' "'\\\" t"
exec "$1"
