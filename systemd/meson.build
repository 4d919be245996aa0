# SPDX-License-Identifier: MIT
if not libsystemd.found()
  subdir_done()
endif

# What both services give up.
sandbox = [
  'CapabilityBoundingSet=',
  'IPAddressDeny=any',
  'LockPersonality=yes',
  'MemoryDenyWriteExecute=yes',
  'NoNewPrivileges=yes',
  'PrivateMounts=yes',
  'PrivateTmp=yes',
  'ProtectClock=yes',
  'ProtectControlGroups=yes',
  'ProtectHome=yes',
  'ProtectHostname=yes',
  'ProtectKernelLogs=yes',
  'ProtectKernelModules=yes',
  'ProtectKernelTunables=yes',
  'ProtectSystem=strict',
  'RemoveIPC=yes',
  'RestrictNamespaces=yes',
  'RestrictRealtime=yes',
  'RestrictSUIDSGID=yes',
  'SystemCallArchitectures=native',
  'SystemCallErrorNumber=EPERM',
  'SystemCallFilter=@system-service',
  'SystemCallFilter=~@privileged @resources',
  'UMask=0077',
]

# systemd and udev look in lib, whatever libdir is.
unit_dir = 'lib/systemd/system'

foreach service : ['lcdmuxd.service', 'lcdmon.service']
  configure_file(
    input: service + '.in',
    output: service,
    configuration: {
      'bindir': get_option('prefix') / get_option('bindir'),
      'dashboard': get_option('prefix') / get_option('sysconfdir') / 'lcdmon.conf',
      'sandbox': '\n'.join(sandbox),
    },
    install_dir: unit_dir,
  )
endforeach
install_data('lcdmuxd.socket', install_dir: unit_dir)

install_data('lcdmux.sysusers', rename: 'lcdmux.conf', install_dir: 'lib/sysusers.d')
install_data('lcdmux.tmpfiles', rename: 'lcdmux.conf', install_dir: 'lib/tmpfiles.d')
install_data('60-lcdmux.rules', install_dir: 'lib/udev/rules.d')
