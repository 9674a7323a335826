from dpcap_xl._cli.main import main

raise SystemExit(main())
