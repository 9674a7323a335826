from dpcap_xl._output.marked.copy import is_untouched

__all__ = ["is_untouched"]
