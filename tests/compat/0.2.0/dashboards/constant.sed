s/^host/text nas/
s/^ip /text 192.168.1.20 /
s/^cpu /file \/value factor=0.001 decimals=0 unit=% label=CPU /
s/^disk /swap label=Disk /
s/^net as=graph/run 'echo 0' as=graph unit=B/
s/^wifi /text home /
s/^clock as=big/& format=12:34/
s/%H:%M/12:34/
s/%A %e %B/Monday 1 June/
s/%a /Mon /
s/'mpc current[^']*'/'echo A song'/
s/mpc volume/echo volume: 80%/
