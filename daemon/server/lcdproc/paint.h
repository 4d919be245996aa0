/* SPDX-License-Identifier: MIT */
/* Translates screens into pages, and LCDproc's widgets into the scene's, as they look just now. */
#pragma once

#include "server/lcdproc/painter.h"

/* Both fail when the client's limits leave no room, and have then painted what fits. */
int paint_screen(struct screen *screen, struct error *error);
int paint_gadget(struct screen *screen, const struct gadget *gadget, struct error *error);

void paint_client(struct client *client);

/* The menu has these too. */
void paint_title(struct painter *painter, struct cells text);
void paint_progress(struct painter *painter, const struct gadget_value *value);
