import os
import ssl
from datetime import UTC, datetime
from pathlib import Path
from uuid import uuid4

from waybill_client import AuthenticatedClient, Client
from waybill_client.api.provider import request_transfer
from waybill_client.api.public import notarise_public, read_public
from waybill_client.api.transfer_data import submit_transfer
from waybill_client.models import (
    NotarisationParameters,
    Notarised,
    PublicUpload,
    TransferProcess,
    TransferRequest,
    TransferRequestMessage,
    TransferResponse,
)
from waybill_client.types import File

url = os.environ["NODE_URL"]

# A sensor proves who it is with its certificate.
mutual_tls = ssl.create_default_context(cafile="ca.crt")
mutual_tls.load_cert_chain("sensor.crt", "sensor.key")
with Client(url, verify_ssl=mutual_tls) as sensor:
    measurement = TransferRequest(
        sensor_id="boiler-7",
        timestamp=datetime.now(UTC).isoformat(),
        measurement_type="temperature",
        value=71.4,
        unit="Cel",
    )
    accepted = submit_transfer.sync(client=sensor, body=measurement)
    # A refusal is returned, in the error shape of its binding.
    assert isinstance(accepted, TransferResponse), accepted
    print("measurement", accepted.transfer_id)

# A business proves who it is with a token.
tls = ssl.create_default_context(cafile="ca.crt")
with AuthenticatedClient(url, token=os.environ["TOKEN"], verify_ssl=tls) as partner:
    document = Path("document.bin")
    parameters = NotarisationParameters(
        durability="2040-01-01T00:00:00Z",
        network="urn:unregistered:waybill::local",
        ac_code="0",
        restrict_list=[],
    )
    with document.open("rb") as content:
        upload = PublicUpload(File(content, document.name), parameters)
        notarised = notarise_public.sync(client=partner, body=upload)
    assert isinstance(notarised, Notarised), notarised
    copy = read_public.sync(notarised.doc_id, client=partner)
    assert isinstance(copy, File), copy
    assert copy.payload.read() == document.read_bytes(), "the notary returned other bytes"
    print("document", notarised.doc_id)

    request = TransferRequestMessage(
        context=["https://w3id.org/dspace/2025/1/context.jsonld"],
        consumer_pid=uuid4().urn,
        agreement_id="first-agreement",
        format_="HttpData-PULL",
        callback_address=os.environ["CALLBACK_URL"],
    )
    transfer = request_transfer.sync(client=partner, body=request)
    assert isinstance(transfer, TransferProcess), transfer
    print("transfer", transfer.provider_pid, transfer.state)
