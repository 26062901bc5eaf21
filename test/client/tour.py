"""What the example leaves out, and a generator is likely to get wrong: unions, nulls and replies that are not JSON."""

import os
import pkgutil
import ssl
from importlib import import_module
from io import BytesIO

import waybill_client
from waybill_client import AuthenticatedClient, models
from waybill_client.api.agreements import change_agreement, create_agreement
from waybill_client.api.gazette import get_notary_key
from waybill_client.api.notary import publish_gazette
from waybill_client.api.public import notarise_public, prove_public, read_public
from waybill_client.api.transfer_data import get_transfer_record, submit_transfer
from waybill_client.api.transfers import list_transfers, terminate_transfer
from waybill_client.types import File

for module in pkgutil.walk_packages(waybill_client.__path__, "waybill_client."):
    import_module(module.name)

tls = ssl.create_default_context(cafile="ca.crt")
client = AuthenticatedClient(os.environ["NODE_URL"], token=os.environ["ALL_SCOPES_TOKEN"], verify_ssl=tls)

pack = [models.SenmlRecord(n="tank/level", u="m", v=value) for value in (1.5, 2.5)]
_, second = submit_transfer.sync(client=client, body=pack)
assert get_transfer_record.sync(second.transfer_id, client=client).value == 2.5
assert get_transfer_record.sync(999_999, client=client).exception_type == "DATA_NOT_FOUND"

dataset = models.MeasurementsDataset(kind="measurements", sensor_id="tank")
terms = models.NewAgreement("tour", "partner", ["HttpData-PULL"], dataset=dataset, valid_until="2040-01-01T00:00:00Z")
assert create_agreement.sync(client=client, body=terms).valid_until.year == 2040
changed = change_agreement.sync("tour", client=client, body=models.AgreementChange(valid_until=None))
assert changed.dataset == dataset and not changed.valid_until

[transfer] = list_transfers.sync(client=client, state="REQUESTED").items
moved = terminate_transfer.sync(transfer.id, client=client, body=models.Move(reason="Done"))
assert moved.history[-1].reason == ["Done"]

# The generator's own multipart boundary.
content = b"before\r\n--+++\r\nafter"
parameters = models.NotarisationParameters("2040-01-01T00:00:00Z", "urn:unregistered:waybill::local", "0", [])
doc_id = notarise_public.sync(client=client, body=models.PublicUpload(File(BytesIO(content)), parameters)).doc_id
assert read_public.sync(doc_id, client=client).payload.read() == content
publish_gazette.sync(client=client)
assert doc_id.encode() in prove_public.sync(doc_id, client=client).payload.read()
assert get_notary_key.sync(client=client).startswith("-----BEGIN PGP PUBLIC KEY BLOCK-----")
