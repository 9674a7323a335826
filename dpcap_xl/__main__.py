from dpcap_xl._ui.cli.main import start

raise SystemExit(start())
