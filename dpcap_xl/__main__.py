from dpcap_xl._cli.main import start

raise SystemExit(start())
