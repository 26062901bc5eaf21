"""Run by scripts/check-sdks.js against the installed wheel, with a consumer's node that has joined a provider."""

import json
import os
import pickle
import time
import unittest
from datetime import UTC, datetime
from decimal import Decimal
from io import BytesIO, StringIO
from pathlib import Path
from unittest.mock import patch

import waybill_client as sdk
from scripted import CUT, SILENT, scripted
from waybill_client import Waybill, models
from waybill_client._address import address_of
from waybill_client.types import File

PARTNER = os.environ["PARTNER_URL"]
node = Waybill(os.environ["NODE_URL"], token=os.environ["TOKEN"], ca="ca.crt")
LIVE = (200, {}, {"status": "ok"})


def reading(value, sensor):
    at = datetime(2025, 1, 1, tzinfo=UTC)
    return {"sensorId": sensor, "timestamp": at, "measurementType": "level", "value": value, "unit": "m"}


class Retries(unittest.TestCase):
    def setUp(self):
        self.sleep = self.enterContext(patch("waybill_client._transport.time")).sleep

    def test_a_read_waits_as_long_as_it_is_asked(self):
        dated = {"date": "Mon, 01 Jan 2001 00:00:00 GMT", "retry-after": "Mon, 01 Jan 2001 00:00:09 GMT"}
        server = scripted(self, (429, {"retry-after": 7}, b""), (503, dated, b""), CUT, LIVE)
        self.assertEqual(Waybill(server.url).check_liveness().status, "ok")
        self.assertEqual([call.args[0] for call in self.sleep.call_args_list][:2], [7, 9])

    def test_a_long_wait_is_left_to_the_caller(self):
        server = scripted(self, (429, {"retry-after": 3600}, b""))
        with self.assertRaises(sdk.RateLimitError) as raised:
            Waybill(server.url).check_liveness()
        self.assertEqual((pickle.loads(pickle.dumps(raised.exception)).retry_after, len(server.seen)), (3600, 1))

    def test_a_write_that_may_have_arrived_is_not_repeated(self):
        for answer in (CUT, (503, {"retry-after": 0}, b"")):
            server = scripted(self, answer)
            self.assertRaises(sdk.SdkError, Waybill(server.url).remove_partner, "a")
            self.assertEqual(len(server.seen), 1)

    def test_a_throttled_upload_is_sent_again_whole(self):
        for body in (b"all of it", BytesIO(b"all of it"), File(BytesIO(b"all of it"))):
            server = scripted(self, (429, {}, b""), (204, {}, b""))
            Waybill(server.url).push_data("pid", body=body)
            self.assertEqual([request.body for request in server.seen], [b"all of it"] * 2)

    def test_text_or_a_path_in_place_of_a_file_is_named_before_anything_is_sent(self):
        server = scripted(self, LIVE)
        for body in ("readings.csv", Path("readings.csv"), StringIO("time,level")):
            self.assertRaisesRegex(TypeError, '"rb"', Waybill(server.url).preview_import, body=body)
        self.assertEqual(server.seen, [])

    def test_measurements_are_repeated_under_one_key(self):
        server = scripted(self, CUT, (201, {}, []))
        for _ in range(2):
            Waybill(server.url).submit_measurements([reading(1, "a")])
        first, repeat, other = (request.headers["idempotency-key"] for request in server.seen)
        self.assertTrue(first == repeat != other)

    def test_a_silent_node_times_out(self):
        waybill = Waybill(scripted(self, SILENT).url).with_options(timeout=0.1, retries=0)
        self.assertRaises(sdk.RequestTimeoutError, waybill.check_liveness)


class Calls(unittest.TestCase):
    def test_errors_are_raised_by_their_class(self):
        with self.assertRaisesRegex(sdk.BadRequestError, "HTTP 400: id is required") as raised:
            node.create_agreement(body={})
        self.assertTrue(raised.exception.request_id)
        self.assertRaises(sdk.NotFoundError, node.get_transfer_record, 999_999)
        self.assertRaises(sdk.AuthenticationError, Waybill(os.environ["NODE_URL"], ca="ca.crt").list_partners)
        self.assertRaisesRegex(sdk.CertificateError, "pass `ca`", Waybill(os.environ["NODE_URL"]).check_liveness)
        self.assertRaises(ValueError, node.remove_partner, "..")

    def test_a_call_to_a_shared_api_keeps_its_slashes_and_its_query(self):
        server = scripted(self, (200, {}, b"[]"))
        waybill = Waybill(server.url)
        self.assertEqual(waybill.with_options(query={"page": 2}).call_api_get("a/b", "/orders/7 ü/").json(), [])
        waybill.call_api_get("t", "").read()
        self.assertRaises(ValueError, waybill.call_api_get, "t", "orders/../..")
        paths = [request.path.removeprefix("/management/transfers/") for request in server.seen]
        self.assertEqual(paths, ["a%2Fb/data/orders/7%20%C3%BC/?page=2", "t/data/"])

    def test_no_repr_shows_a_secret(self):
        generated = sdk.AuthenticatedClient("https://localhost", token="s3cret")
        generated.get_httpx_client()
        hook = models.NewWebhook("https://user:s3cret@localhost", secret="s3cret")
        self.assertNotIn("s3cret", repr([generated, hook, vars(Waybill("https://localhost", token="s3cret"))]))

    def test_measurements_are_accepted_in_part_and_listed_over_pages(self):
        values = [1, "warm", Decimal(2), float("nan")]
        result = node.submit_measurements([reading(value, "py") for value in values], lenient=True)
        self.assertEqual((len(result.accepted), [one.index for one in result.refused]), (2, [1, 3]))
        csv = "time,py [m]\n02.01.2025 12:00,3\n"
        options = {"date_order": "dmy", "time_zone": "+02:00", "skip_duplicates": True}
        self.assertEqual([node.submit_csv(csv, **options).duplicates for _ in range(2)], [0, 1])
        pages = node.list_measurements(sensor_id="py", limit=1)
        self.assertEqual((len(pages.items), sorted(one.value for one in pages)), (1, [1, 2, 3]))

    def test_a_download_has_its_name_and_type(self):
        terms = models.NotarisationParameters("2090-01-01T00:00:00Z", node.describe_node().id, "0", [])
        uploads = [
            models.PublicUpload(File(BytesIO(text), "prüfung 日本.txt", "text/plain"), terms) for text in (b"a", b"b")
        ]
        addresses = [node.notarise_public(body=upload).doc_id for upload in uploads]
        self.assertLessEqual(set(addresses), set(node.search_public(limit=1)))
        with node.read_public(addresses[0]) as download:
            self.assertEqual((download.name, download.size, download.read()), ("prüfung 日本.txt", 1, b"a"))
            self.assertIn("text/plain", download.type)

    def test_a_form_can_be_a_dict_with_an_open_file(self):
        terms = {"DURABILITY": "2090-01-01T00:00:00Z", "NETWORK": node.describe_node().id, "AC_CODE": "0", "RESTRICT_LIST": []}
        Path("note.txt").write_bytes(b"a note")
        with open("note.txt", "rb") as file:
            address = node.notarise_public(body={"object": file, "parameters": terms}).doc_id
        with node.read_public(address) as download:
            self.assertEqual((download.name, download.read()), ("note.txt", b"a note"))
        with self.assertRaisesRegex(TypeError, "open file"):
            node.notarise_public(body={"object": "note.txt", "parameters": terms})

    def test_a_broken_download_leaves_no_file(self):
        headers = {"content-length": 10, "content-disposition": 'attachment; filename="../up"'}
        download = Waybill(scripted(self, (200, headers, b"half")).url).read_public("any")
        self.assertRaises(sdk.NetworkError, download.save, "broken")
        self.assertEqual((download.name, list(Path().glob("broken*"))), ("up", []))

    def test_a_webhook_of_the_node_verifies_and_no_other(self):
        server = scripted(self, (200, {}, b""))
        hook = node.create_webhook(body={"url": server.url.replace("127.0.0.1", "localhost")})
        node.fetch_dataset("report", connector_address=PARTNER, out="hooked", evidence=False)
        while not server.seen:
            time.sleep(0.05)
        node.remove_webhook(hook.id)
        body, headers = server.seen[0].body, server.seen[0].headers
        self.assertRegex(sdk.verify_webhook(body, headers, hook.secret)["type"], r"^(transfer|negotiation)\.")
        self.assertRaises(sdk.WebhookError, sdk.verify_webhook, body + b" ", headers, hook.secret)
        self.assertRaises(sdk.WebhookError, sdk.verify_webhook, body, {}, hook.secret)
        with patch("waybill_client.webhooks.time") as clock:
            clock.time.return_value = time.time() + 600
            self.assertRaisesRegex(sdk.WebhookError, "five minutes", sdk.verify_webhook, body, headers, hook.secret)

    def test_each_sample_of_the_site_makes_its_request(self):
        server, samples = scripted(self, (404, {}, b"")), json.loads(Path("samples.json").read_text())
        names = {"waybill": Waybill(server.url), "open": lambda *_: BytesIO(b"a file")}
        for sample in samples:
            with self.subTest(sample):
                self.assertRaises(sdk.NotFoundError, exec, sample, names)
        self.assertGreater(len(server.seen), 150)


class Fetching(unittest.TestCase):
    def test_an_address_is_that_of_the_verifier(self):
        for size, address in json.loads(os.environ["ADDRESSES_OF_ZEROS"]):
            Path("zeros").write_bytes(bytes(size))
            self.assertEqual(address_of(Path("zeros")), address)

    def test_a_period_of_measurements_comes_as_verified_csv(self):
        fetch = {"connector_address": PARTNER, "out": "readings.csv"}
        self.assertRaisesRegex(
            sdk.ExchangeError, "not accepted", node.fetch_dataset, "readings", accept=lambda _: False, **fetch
        )
        file = node.fetch_dataset("readings", since="2025-01-02", **fetch)
        [_, row] = file.path.read_text().splitlines()
        self.assertTrue(file.verified and "2025-01-02" in row)

    def test_evidence_that_does_not_hold_leaves_no_file_under_the_name(self):
        with self.assertRaisesRegex(sdk.EvidenceError, "Not verified") as raised:
            node.fetch_dataset(
                "large", connector_address=PARTNER, file="small ü.txt", out="small", key=node.get_notary_key()
            )
        self.assertEqual((Path("small").exists(), raised.exception.path.read_text()), (False, "small"))


unittest.main()
