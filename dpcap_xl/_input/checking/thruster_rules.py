from dpcap_xl._input.checking.rules.thrusters import USUAL_KW_PER_M2 as USUAL_KW_PER_M2
