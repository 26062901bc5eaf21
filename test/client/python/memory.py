"""Prints by how much the peak of this process's memory rises during a large download."""

import json
import os
import re
from pathlib import Path

from waybill_client import Waybill


def bytes_of(field):
    return int(re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[1]) * 1024


waybill = Waybill(os.environ["NODE_URL"], token=os.environ["TOKEN"], ca="ca.crt")
waybill.check_liveness()
before = bytes_of("VmRSS")
file = waybill.fetch_dataset("large", connector_address=os.environ["PARTNER_URL"], file="large.bin", out="large.bin")
print(json.dumps({"size": file.size, "verified": file.verified, "growth": bytes_of("VmHWM") - before}))
file.path.unlink()
