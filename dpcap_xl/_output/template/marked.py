from dpcap_xl._output.marked.copy import save_marked

__all__ = ["save_marked"]
