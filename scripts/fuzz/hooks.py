"""Points most of Schemathesis's requests at real resources, and records what each operation answered."""

import atexit
import json
from collections import Counter
from pathlib import Path
from urllib.parse import unquote

import schemathesis

SEEDS = json.loads(Path("seeds.json").read_text())
calls = Counter()
replies = []

schemathesis.serializer.alias("application/jose", "application/octet-stream")


def overlaid(generated, real):
    """Replaces only what is there and of the right type, so that a malformed request stays malformed."""
    if isinstance(generated, dict) and isinstance(real, dict):
        return {name: overlaid(value, real[name]) if name in real else value for name, value in generated.items()}
    return real if type(generated) is type(real) else generated


def operation_of(case):
    return case.operation.definition.raw["operationId"]


@schemathesis.hook
def before_call(context, case, kwargs):
    """Three requests in four get a seed, and nine in ten a good token."""
    operation = operation_of(case)
    turn = calls[operation]
    calls[operation] += 1
    seeds = SEEDS["operations"].get(operation, [{}])
    seed = {} if turn % 4 == 3 else seeds[turn % 5 % len(seeds)]
    path = seed.get("path", {})
    case.path_parameters.update({name: path[name] for name in path if f"{{{name}}}" in case.path})
    if "query" in seed:
        case.query = overlaid(case.query, seed["query"])
    # A query may need one of two parameters, which its schema cannot say.
    if "wholeQuery" in seed and turn % 8 == 0:
        case.query = dict(seed["query"])
    # Nothing new is coming, so a wait would only take time.
    if isinstance(case.query, dict) and str(case.query.get("wait")) in map(str, range(1, 21)):
        case.query["wait"] = 0
    if operation == "collectMessages" and isinstance(case.body, dict):
        if type(case.body.get("waitSeconds")) in (int, float) and 0 < case.body["waitSeconds"] <= 20:
            case.body["waitSeconds"] = 0
    # It would remove what the other seeds stand on.
    if operation == "applyConfiguration" and isinstance(case.query, dict) and "prune" in case.query:
        case.query["dryRun"] = "true"
    if "body" in seed:
        case.body = overlaid(case.body, seed["body"])
    # Some messages need members that their schema leaves optional, so one request in eight is the seed's own.
    if "whole" in seed and turn % 8 == 6 and isinstance(case.body, dict):
        case.body = seed["whole"]
    if "text" in seed and turn % 2 == 0:
        case.body = seed["text"].encode()
    if turn % 10 != 9:
        tokens = seed.get("tokens", [seed.get("token", SEEDS["token"])])
        case.headers["Authorization"] = f"Bearer {tokens[turn % len(tokens)]}"

    # A node that can no longer prove itself to its provider rightly answers 502, so that one partner stays as it is.
    if operation in ("changePartner", "removePartner"):
        if unquote(str(case.path_parameters.get("id"))) == SEEDS["peerId"]:
            case.path_parameters["id"] = "nobody"
    # So does one that reads a catalog at an address from an earlier reply, or under another partner's id.
    if operation == "readPartnerCatalog" and isinstance(case.query, dict):
        if str(case.query.get("connectorAddress")).startswith("http"):
            case.query.update({name: seeds[0]["query"][name] for name in ("connectorAddress", "providerId")})


@schemathesis.hook
def after_call(context, case, response):
    replies.append((operation_of(case), response.status_code))


atexit.register(lambda: Path("replies.json").write_text(json.dumps(replies)))
