# SPDX-License-Identifier: MIT
daemon_sources += files(
  'batch.c',
  'controls.c',
  'edits.c',
  'events.c',
  'kept_file.c',
  'kept_read.c',
  'kept_write.c',
  'listing.c',
  'options.c',
  'protocol.c',
  'queries.c',
  'request.c',
  'session.c',
  'sync.c',
  'users.c',
  'verbs.c',
)
