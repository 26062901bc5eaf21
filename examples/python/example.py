import os

from waybill_client import Waybill

partner = os.environ["PARTNER_URL"]

# Your own node, which deals with the partner's for you.
with Waybill(os.environ["NODE_URL"], token=os.environ["TOKEN"], ca="ca.crt") as waybill:
    for dataset in waybill.read_partner_catalog(connector_address=partner):
        print(dataset.id, *dataset.offers[0].terms)

    # Agrees to the terms, downloads the file, saves its evidence beside it, and has that checked.
    file = waybill.fetch_dataset("report", connector_address=partner, out="report.pdf")
    print(file.verdict.summary)
