# SPDX-License-Identifier: MIT
import_sources = files('display.c', 'import.c', 'keys.c', 'lcdd_conf.c', 'translation.c', 'wiring.c')
