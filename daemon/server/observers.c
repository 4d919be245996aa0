/* SPDX-License-Identifier: MIT */
#include "server/observers.h"

void observer_add(struct observers *observers, struct observer *observer)
{
	if (!observer->observing) {
		LIST_INSERT_HEAD(observers, observer, link);
		observer->observing = true;
	}
}

void observer_remove(struct observer *observer)
{
	if (observer->observing) {
		LIST_REMOVE(observer, link);
		observer->observing = false;
	}
}

void observers_notify(struct observers *observers, struct compositor_event *event)
{
	for (struct observer *next, *observer = LIST_FIRST(observers); observer; observer = next) {
		next = LIST_NEXT(observer, link);
		observer->notify(observer, event);
	}
}
