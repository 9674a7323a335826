from dpcap_xl._input.checking.check import Checked


def is_record_misread(checked: Checked) -> bool:
    return False
