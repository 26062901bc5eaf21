// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/management/datasets": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List datasets
         * @description By id.
         */
        get: operations["listDatasets"];
        put?: never;
        /**
         * Publish a dataset
         * @description It is in the catalog at once, for those whom an offer names. Without a `source`, the data moves outside Waybill.
         */
        post: operations["createDataset"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/datasets/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The dataset's id. */
                id: components["parameters"]["datasetId"];
            };
            cookie?: never;
        };
        /**
         * Read a dataset
         * @description Without its secrets.
         */
        get: operations["getDataset"];
        put?: never;
        post?: never;
        /**
         * Withdraw a dataset
         * @description Its agreements stay in force. A negotiation that has not reached one can no longer do so.
         */
        delete: operations["removeDataset"];
        options?: never;
        head?: never;
        /**
         * Change a dataset
         * @description It changes no agreement. `offers` replaces all offers. A dataset can be sent back as it was read: a `source` on the
         *     same origin keeps the credentials that a read hides, unless it gives others. One on another origin keeps none.
         */
        patch: operations["changeDataset"];
        trace?: never;
    };
    "/management/catalog": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a partner's catalog
         * @description What the partner offers this node. One reading stops at 20 pages, 1,000 datasets or 8 MiB, and `next` goes on from there.
         */
        get: operations["readPartnerCatalog"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List negotiations
         * @description Oldest first.
         */
        get: operations["listNegotiations"];
        put?: never;
        /**
         * Request a contract as consumer
         * @description The request is stored, then sent. Without a `policy` it asks for the terms that the provider's catalog gives for that
         *     offer or, if it gives none, for plain `use`.
         */
        post: operations["createNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Offer a contract as provider
         * @description Approaches a consumer with a published offer, whomever that names. Eclipse EDC leaves such an offer unanswered.
         */
        post: operations["createContractOffer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        /**
         * Read a negotiation
         * @description With the terms last proposed, and the agreement once there is one.
         */
        get: operations["getNegotiation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/offer": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make an offer
         * @description As provider. Without a `policy` it offers the published terms. It gets 400 if the offer is no longer open to the consumer.
         *     The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
         */
        post: operations["offerInNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/request": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make another request
         * @description As consumer. Without a `policy` it asks again for what it last requested, or else for what was offered.
         *     The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
         */
        post: operations["requestInNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/acceptance": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept the offer
         * @description As consumer.
         *     The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
         */
        post: operations["acceptInNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/agreement": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Agree to the terms last proposed
         * @description As provider. The agreement takes the formats and the source that the dataset has now. It gets 400 if the offer
         *     is no longer open to the consumer, or has changed since the last proposal.
         *     The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
         */
        post: operations["agreeInNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/verification": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Verify the agreement
         * @description As consumer.
         *     The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
         */
        post: operations["verifyInNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/finalization": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Finalise the agreement
         * @description As provider. It gets 400 if the offer is no longer open to the consumer, or has changed.
         *     The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
         */
        post: operations["finalizeInNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/termination": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Terminate a negotiation
         * @description As either side.
         *     The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
         */
        post: operations["terminateNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/negotiations/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retry what failed
         * @description Tries the undelivered messages now, also those that the node has given up on.
         */
        post: operations["retryNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/sources": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List shared folders and prefixes
         * @description Each that a dataset, an agreement or a running transfer uses, with how far its files are listed.
         */
        get: operations["listSources"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/agreements": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List agreements
         * @description By id, whether registered or negotiated in either role.
         */
        get: operations["listAgreements"];
        put?: never;
        /**
         * Register an agreement
         * @description Lets one consumer request transfers. Without a `dataset`, the data moves outside Waybill.
         */
        post: operations["createAgreement"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/agreements/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The agreement's id. */
                id: components["parameters"]["agreementId"];
            };
            cookie?: never;
        };
        /**
         * Read an agreement
         * @description Without its secrets.
         */
        get: operations["getAgreement"];
        put?: never;
        post?: never;
        /**
         * Remove an agreement
         * @description Its running transfers are terminated. Either party to a negotiated one can end it so, and the negotiation keeps its
         *     text. If the other party runs Waybill, the agreement ends there too.
         */
        delete: operations["removeAgreement"];
        options?: never;
        head?: never;
        /**
         * Change an agreement
         * @description A new `validUntil` applies to running transfers too. The other fields apply to new ones. Of a negotiated
         *     agreement, only `validUntil` can be changed, and only to an earlier time. A `dataset` on the same origin keeps the
         *     credentials that a read hides, unless it gives others.
         */
        patch: operations["changeAgreement"];
        trace?: never;
    };
    "/management/partners": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List partners
         * @description By id.
         */
        get: operations["listPartners"];
        put?: never;
        /**
         * Register a partner
         * @description With `jwksUri`, the node accepts the partner's own tokens. They speak for its id alone, and carry no scope.
         */
        post: operations["createPartner"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/partners/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        /**
         * Read a partner
         * @description Without its secrets.
         */
        get: operations["getPartner"];
        put?: never;
        post?: never;
        /**
         * Remove a partner
         * @description Its transfers and negotiations are terminated, and its own tokens are no longer accepted. Its agreements serve no
         *     transfer until it is registered again.
         */
        delete: operations["removePartner"];
        options?: never;
        head?: never;
        /**
         * Change a partner
         * @description Applies from the next message on.
         */
        patch: operations["changePartner"];
        trace?: never;
    };
    "/management/partners/{id}/keys": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        /**
         * Read the keys of a partner that joined by a code
         * @description All that it has had, for verifying evidence. They outlast the partner's removal.
         */
        get: operations["getPartnerKeys"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/partners/{id}/check": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Check a partner
         * @description Calls the partner, and names what is wrong. It changes nothing.
         */
        post: operations["checkPartner"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/invitations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List invitations
         * @description Oldest first, and without their codes.
         */
        get: operations["listInvitations"];
        put?: never;
        /**
         * Invite a partner
         * @description The code serves one party, and is shown only here.
         */
        post: operations["createInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/invitations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The invitation's id, which is not its code. */
                id: components["parameters"]["invitationId"];
            };
            cookie?: never;
        };
        /**
         * Read an invitation
         * @description Without its code.
         */
        get: operations["getInvitation"];
        put?: never;
        post?: never;
        /**
         * Withdraw an invitation
         * @description Its code stops working, and a party that waits is turned down. One that is used gets 409: remove the partner instead.
         */
        delete: operations["withdrawInvitation"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/invitations/{id}/approval": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The invitation's id, which is not its code. */
                id: components["parameters"]["invitationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept the id that a joiner claims
         * @description The party gets all that is meant for that id, so compare the `fingerprint` with its operator first.
         */
        post: operations["approveInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/joins": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Join a node by its code
         * @description The two nodes become partners. It can be repeated. A refusal stores nothing, and its `code` is one of `code-damaged`,
         *     `code-unknown`, `code-used`, `code-withdrawn`, `code-expired`, `id-taken`, `wrong-certificate`, `unreachable` and
         *     `no-reply`. After `no-reply`, the other node may have taken the code, so repeat the request.
         */
        post: operations["createJoin"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the credentials that the node holds
         * @description Without the credentials themselves.
         */
        get: operations["listCredentials"];
        put?: never;
        /**
         * Import a credential
         * @description It must be about this node, and not expired. Its signature is checked if the issuer's DID document can be had.
         *     Importing it again changes nothing. A node that is not its own wallet answers 409.
         */
        post: operations["importCredential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/credentials/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` from the list. */
                id: components["parameters"]["credentialId"];
            };
            cookie?: never;
        };
        /**
         * Read a held credential
         * @description With its present status.
         */
        get: operations["getCredential"];
        put?: never;
        post?: never;
        /**
         * Remove a held credential
         * @description It is no longer presented.
         */
        delete: operations["removeCredential"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/credential-requests": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the requests to issuers
         * @description Oldest first.
         */
        get: operations["listCredentialRequests"];
        put?: never;
        /**
         * Ask an issuer for credentials
         * @description The issuer must be in `WAYBILL_DCP_ISSUERS`. The node retries until the issuer answers, and the issuer delivers later.
         */
        post: operations["requestCredentials"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/credential-requests/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The request's `id`. */
                id: components["parameters"]["requestId"];
            };
            cookie?: never;
        };
        /**
         * Read a request to an issuer
         * @description With the last error, while it has not arrived.
         */
        get: operations["getCredentialRequest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/credential-offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what issuers have offered
         * @description To take an offer, request its `credential` from its `issuer`.
         */
        get: operations["listCredentialOffers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/issued-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the credentials that the node has issued
         * @description Oldest first.
         */
        get: operations["listIssuedCredentials"];
        put?: never;
        /**
         * Issue a credential
         * @description Signs it as this node's DID, with a place in the node's status list. The node keeps no copy of the JWT.
         */
        post: operations["issueCredential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/issued-credentials/{id}/revocation": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The credential's `id`. */
                id: components["parameters"]["issuedId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Revoke an issued credential
         * @description It cannot be undone. Verifiers notice when they next read the status list.
         */
        post: operations["revokeCredential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List transfers
         * @description Oldest first. A listed `dataAddress` has its type only, since the rest can hold secrets. A page is shorter than `limit`
         *     where its transfers have more than 10,000 receipts or moves, so follow `next`, or give `recent`.
         */
        get: operations["listTransfers"];
        put?: never;
        /**
         * Request a transfer as consumer
         * @description The request is stored, then sent. `providerPid` is null until the provider has answered.
         */
        post: operations["createTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        /**
         * Read a transfer
         * @description With its whole `dataAddress`, for a data plane outside Waybill.
         */
        get: operations["getTransfer"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/start": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start or resume a transfer
         * @description A `dataAddress` is the provider's for a pull, or the consumer's for a push. Without one, the last one stands.
         *     It lifts this side's `hold`, and gets 400 while the other party's credentials do not hold.
         *     The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
         */
        post: operations["startTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/suspension": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Suspend a transfer
         * @description Data stops at once. The other side may resume the transfer, unless `hold` is true.
         *     The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
         */
        post: operations["suspendTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/completion": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Complete a transfer
         * @description The message carries no `code` or `reason`, so those stay in this side's history.
         *     The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
         */
        post: operations["completeTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/termination": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Terminate a transfer
         * @description Data stops at once.
         *     The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
         */
        post: operations["terminateTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retry what failed
         * @description Tries the undelivered messages now, also those that the node has given up on.
         */
        post: operations["retryTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/data": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        /**
         * Fetch a transfer's data as consumer
         * @description For a pull, this node calls the provider with the transfer's token, streams the reply through and records its address.
         *     The query and `Accept` are passed on. A dataset of files gives its list, which is not recorded as a delivery.
         *
         *     For a push to this node, it gives one body that has arrived, oldest first, and `Link` leads to the next. Where there
         *     is none yet, the reply is 409 with `Retry-After`.
         *
         *     A query that does not fit these parameters is taken for an API's, and goes to the provider as it is.
         */
        get: operations["fetchData"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/data/{path}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        /**
         * Call a partner's API with GET
         * @description This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
         *     its status. If the provider refuses the token, the reply is 502.
         */
        get: operations["callApiGet"];
        /**
         * Call a partner's API with PUT
         * @description This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
         *     its status. If the provider refuses the token, the reply is 502.
         */
        put: operations["callApiPut"];
        /**
         * Call a partner's API with POST
         * @description This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
         *     its status. If the provider refuses the token, the reply is 502.
         */
        post: operations["callApiPost"];
        /**
         * Call a partner's API with DELETE
         * @description This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
         *     its status. If the provider refuses the token, the reply is 502.
         */
        delete: operations["callApiDelete"];
        options?: never;
        /**
         * Call a partner's API with HEAD
         * @description This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
         *     its status. If the provider refuses the token, the reply is 502.
         */
        head: operations["callApiHead"];
        /**
         * Call a partner's API with PATCH
         * @description This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
         *     its status. If the provider refuses the token, the reply is 502.
         */
        patch: operations["callApiPatch"];
        trace?: never;
    };
    "/management/transfers/{id}/files/{version}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description From the transfer's list of files. */
                version: number;
            };
            cookie?: never;
        };
        /**
         * Fetch one file as consumer
         * @description This node pulls one version from a dataset of files, streams it through, and checks and records its address.
         */
        get: operations["fetchFile"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        /**
         * List deliveries
         * @description What this node sent as provider, or received as consumer. Oldest first.
         */
        get: operations["listDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/receipts": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        /**
         * List receipts
         * @description As consumer, the node asks the provider, and keeps the answer as the transfer's `receipts`.
         */
        get: operations["listReceipts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/receipts/{docId}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The receipt's address. */
                docId: string;
            };
            cookie?: never;
        };
        /**
         * Download a receipt
         * @description Its exact bytes, from this node's notary or from the provider's.
         */
        get: operations["downloadReceipt"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/receipts/{docId}/proof": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The receipt's address. */
                docId: string;
            };
            cookie?: never;
        };
        /**
         * Download a receipt's proof
         * @description Until the provider's next gazette, the reply is 409 with `Retry-After`.
         */
        get: operations["downloadReceiptProof"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/transfers/{id}/evidence": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        /**
         * Download all of a transfer's evidence
         * @description One file for `waybill verify --evidence`, in either role. The node first has the newest deliveries put into a receipt
         *     and a gazette, which takes up to 15 seconds. The reply is 409 with `Retry-After` while no receipt is gazetted, and for a
         *     transfer that has ended, until its final receipt is.
         */
        get: operations["downloadEvidence"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/evidence": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download an agreement's evidence for a period
         * @description One bundle for all transfers that ran under the agreement in the period, in either role. It has each one's receipts from
         *     the last before the period to the first after it, which shows that none in between is left out. It is brought up to date
         *     as a transfer's bundle is. The reply is 404 if there is no such receipt.
         */
        get: operations["downloadPeriodEvidence"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/verdicts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Verify a file that this node received
         * @description Runs the checks of `waybill verify` on a bundle, for a program that has no verifier of its own. The caller computes the
         *     file's address, so the file need not be sent. The consumer's keys are this node's own. Nothing is stored.
         *
         *     The reply is 409 with the code `no-key` if no `key` is given and none came with a join.
         */
        post: operations["verifyDelivery"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/disputes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List disputed receipts
         * @description In either role, and those of the newest transfers first. Up to 100.
         */
        get: operations["listDisputes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/subscriptions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List subscriptions
         * @description By id.
         */
        get: operations["listSubscriptions"];
        put?: never;
        /**
         * Subscribe to a partner's dataset
         * @description The node agrees, keeps a transfer going, and lands what is new. The provider need not be reachable now.
         *     Without `policy`, it takes the terms that it finds first, and from then on agrees to no others unasked.
         *     A taken id gets 409, and so does a second subscription of one dataset to one place.
         */
        post: operations["createSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/subscriptions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        /**
         * Read a subscription
         * @description Without its place's keys.
         */
        get: operations["getSubscription"];
        put?: never;
        post?: never;
        /**
         * Remove a subscription
         * @description Its transfer is ended. What has landed stays, and so do the agreement and the evidence.
         */
        delete: operations["removeSubscription"];
        options?: never;
        head?: never;
        /**
         * Change a subscription
         * @description A bucket keeps the keys that are not given anew. Another place gets the whole dataset, and the old one keeps its files.
         */
        patch: operations["changeSubscription"];
        trace?: never;
    };
    "/management/subscriptions/{id}/pause": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Pause a subscription
         * @description Nothing is fetched or agreed until it is resumed.
         */
        post: operations["pauseSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/subscriptions/{id}/resumption": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Resume a subscription
         * @description It tries again at once, also after the operator has suspended or ended its transfer, and fetches what is on a schedule.
         *     Its losses so far stop being troubles. This accepts no terms.
         */
        post: operations["resumeSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/subscriptions/{id}/acceptance": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept other terms
         * @description Takes one of the offers in `offered`, in place of the terms so far. It gets 409 if none waits, or none has `policy`.
         */
        post: operations["acceptSubscriptionTerms"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/webhooks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List webhooks
         * @description By id.
         */
        get: operations["listWebhooks"];
        put?: never;
        /**
         * Register a webhook
         * @description Each event is posted to `url` as a `TransferEvent`, a `NegotiationEvent` or a `SubscriptionEvent`, in order and at least once,
         *     signed as Standard Webhooks prescribes. This reply is the only one that holds the `secret`.
         */
        post: operations["createWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/webhooks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        /**
         * Read a webhook
         * @description Without its secrets.
         */
        get: operations["getWebhook"];
        put?: never;
        post?: never;
        /**
         * Remove a webhook
         * @description The events that still wait are dropped.
         */
        delete: operations["removeWebhook"];
        options?: never;
        head?: never;
        /**
         * Change a webhook
         * @description Applies to the events that still wait, too.
         */
        patch: operations["changeWebhook"];
        trace?: never;
    };
    "/management/webhooks/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retry what failed
         * @description Queues the failed events again, and tries the pending ones now.
         */
        post: operations["retryWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/webhooks/{id}/backlog": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        /**
         * List what failed or waits
         * @description Each event with its last error, oldest first.
         */
        get: operations["listWebhookBacklog"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/webhooks/{id}/backlog/{itemId}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
                /** @description The event's `webhook-id`. */
                itemId: string;
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Discard one event
         * @description Failed or pending, it is not sent to this webhook again. A send that is under way may still arrive.
         */
        delete: operations["discardWebhookItem"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/webhooks/{id}/discard": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Discard what failed
         * @description Discards each failed event, and keeps the pending ones.
         */
        post: operations["discardWebhookFailures"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/destinations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List destinations
         * @description By id.
         */
        get: operations["listDestinations"];
        put?: never;
        /**
         * Register a destination
         * @description Measurements accepted from now on that match are delivered to `url`, in order and at least once. It is an
         *     `http`, `https`, `mqtt` or `mqtts` URL, and may hold a user name and password. An MQTT URL's path is the topic.
         */
        post: operations["createDestination"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/destinations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        /**
         * Read a destination
         * @description Without its secrets.
         */
        get: operations["getDestination"];
        put?: never;
        post?: never;
        /**
         * Remove a destination
         * @description Its backlog is dropped. A measurement that no other destination gets becomes `failed`.
         */
        delete: operations["removeDestination"];
        options?: never;
        head?: never;
        /**
         * Change a destination
         * @description A new `url` or `format` applies to the backlog too.
         */
        patch: operations["changeDestination"];
        trace?: never;
    };
    "/management/destinations/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retry what failed
         * @description Queues the failed measurements again, and tries the pending ones now.
         */
        post: operations["retryDestination"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/destinations/{id}/backlog": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        /**
         * List what failed or waits
         * @description Each measurement with its last error, oldest first.
         */
        get: operations["listDestinationBacklog"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/destinations/{id}/backlog/{itemId}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
                /** @description The measurement's `transferId`. */
                itemId: string;
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Discard one measurement
         * @description Failed or pending, it is not sent to this destination again. A send that is under way may still arrive. The measurement stays stored, with the status `failed`.
         */
        delete: operations["discardDestinationItem"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/destinations/{id}/discard": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Discard what failed
         * @description Discards each failed measurement, and keeps the pending ones.
         */
        post: operations["discardDestinationFailures"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/feeds": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List feeds
         * @description By id.
         */
        get: operations["listFeeds"];
        put?: never;
        /**
         * Take measurements from an MQTT broker
         * @description The node subscribes to `topic` at QoS 1, and acknowledges each message once its readings are on disk. A message is a
         *     `TransferRequest` or a list of them, a SenML pack, a bare number, or any JSON. For the last two, by default, the topic
         *     is the sensor, each number's path is a measurement type, and the time is that of arrival.
         *
         *     The reply does not wait for the broker. Read the feed until its `state` is `subscribed`.
         */
        post: operations["createFeed"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/feeds/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The feed's id. */
                id: string;
            };
            cookie?: never;
        };
        /**
         * Read a feed
         * @description With its state, its counts and its last unreadable message, and without its secrets.
         */
        get: operations["getFeed"];
        put?: never;
        post?: never;
        /**
         * Remove a feed
         * @description Its measurements stay. The broker is asked to drop the feed's session, with the messages that wait in it.
         */
        delete: operations["removeFeed"];
        options?: never;
        head?: never;
        /**
         * Change a feed
         * @description The feed connects again, and resumes its session. What is stored from now on is read by the new settings, the
         *     messages that wait at the broker included: those outside a new `topic` are skipped. `null` removes a setting.
         */
        patch: operations["changeFeed"];
        trace?: never;
    };
    "/management/measurements": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List every system's records
         * @description As `GET /transfer`, and each record names its `system`.
         */
        get: operations["listMeasurements"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/imports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List imports
         * @description Newest first. An import that stored nothing is not listed.
         */
        get: operations["listImports"];
        put?: never;
        /**
         * Import a CSV file
         * @description Stores the readings that the system does not have yet, so that they can be taken back. One request holds up to
         *     10,000. For a larger file, `waybill import` sends parts in JSON, all with one `id`.
         */
        post: operations["importMeasurements"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/imports/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an import
         * @description With what became of it, if it was taken back.
         */
        get: operations["getImport"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/imports/{id}/undo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take an import back
         * @description Removes the measurements that it stored, but for those that a partner or a destination has, or may have.
         *     A repeat is safe, and finishes what was interrupted.
         */
        post: operations["undoImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/import-preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show how a CSV file is read
         * @description It changes nothing. A file that is not understood gets 400, which names the parameter that settles it.
         */
        post: operations["previewImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/measurements/summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Sum up a series for a plot
         * @description Divides a period into equal parts, and gives each that has numeric readings. Cancelled ones are left out.
         */
        get: operations["summariseMeasurements"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/measurements/intake": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Count the measurements accepted in each of the last 24 hours
         * @description By the time of acceptance, oldest first. The last hour is the present one.
         */
        get: operations["countIntake"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/sensors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List sensors with their last values
         * @description By id. A sensor has the last value that is not cancelled of each type and unit, for up to 1,000 such series.
         */
        get: operations["listSensors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/notarisations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search the notarisations
         * @description Newest first, whoever they list.
         */
        get: operations["listNotarisations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/notarisations/{id}/object": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download a notarised object
         * @description Whoever it lists. The reading is entered in the audit trail. After its `durability`, the reply is 404.
         */
        get: operations["downloadNotarisedObject"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/notarisations/{id}/proof": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download a notarisation's proof
         * @description Until the next gazette, the reply is 409 with `Retry-After`.
         */
        get: operations["downloadNotarisationProof"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/gazette": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Publish a gazette now
         * @description It holds everything notarised since the last one. While the clock is behind a date that it must follow, the reply is 409.
         */
        post: operations["publishGazette"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/gazette/override": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Publish a gazette although its date goes backwards
         * @description For when the clock is right now, and was wrong before. It confirms the clock, and `reason` is signed and public.
         */
        post: operations["overrideGazetteDate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/forks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the forks that were seen in providers' gazettes
         * @description Oldest first. They are kept for good.
         */
        get: operations["listForks"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/revocations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what has been revoked
         * @description By id.
         */
        get: operations["listRevocations"];
        put?: never;
        /**
         * Revoke a token or a client certificate
         * @description Every replica refuses it within two seconds. A certificate is revoked by its key, so a new one needs a new key.
         */
        post: operations["createRevocation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/revocations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The revocation's `id`. */
                id: components["parameters"]["revocationId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Undo a revocation
         * @description The token or certificate works again, unless it has expired.
         */
        delete: operations["removeRevocation"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/configuration": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export the configuration
         * @description With `***` in place of secrets. Partners that joined by a code are left out.
         */
        get: operations["exportConfiguration"];
        put?: never;
        /**
         * Make the node match a configuration
         * @description Each item is created, or replaces the one with its id, and all in one transaction. `***`, as an export has it, keeps
         *     a stored secret unless the item's hosts change. After a mistake nothing is applied, and `errors` names each faulty item.
         */
        post: operations["applyConfiguration"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the audit trail
         * @description Each change through this API or a command, and each reading of a transfer's data. Oldest first, unless `order` says otherwise.
         */
        get: operations["listAuditEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/node": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Describe the node and the caller
         * @description Who the node is, and what the caller's token allows.
         */
        get: operations["describeNode"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/troubles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what needs the operator
         * @description Lanes with a message that has failed, or has been tried three times in vain, and whatever else cannot go on, such as
         *     a shared folder that is missing. Up to 20 of each sort and kind.
         */
        get: operations["listTroubles"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/clock": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the clock
         * @description What the clock of the replica that answers says, and what that replica expected it to say.
         */
        get: operations["getClock"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/management/clock/confirmation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Confirm that the clock is right
         * @description Ends the doubt after a jump or a long stop, on all replicas. What was held back, such as disposal, goes ahead.
         */
        post: operations["confirmClock"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/health/live": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Is the process alive?
         * @description Answers whatever the state of the database.
         */
        get: operations["checkLiveness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/health/ready": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Can the node do its work?
         * @description The reply is 503, naming the part, while the database or the object store is away or takes no writes.
         */
        get: operations["checkReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the metrics
         * @description Requests, backlogs, the oldest undelivered message and the age of the last gazette.
         */
        get: operations["getMetrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /** @description The body of a webhook. It holds no data address, which `GET /management/transfers/{id}` gives. */
        TransferEvent: {
            /** @example transfer.started */
            type: string;
            /** Format: date-time */
            timestamp: string;
            data: components["schemas"]["TransferEventData"];
        };
        /** @description The body of a webhook. Each trouble gives `subscription.troubled`, and later `subscription.cleared`. */
        SubscriptionEvent: {
            /**
             * @example subscription.troubled
             * @example subscription.cleared
             * @example subscription.done
             */
            type: string;
            /** Format: date-time */
            timestamp: string;
            data: components["schemas"]["SubscriptionEventData"];
        };
        /** @description The body of a webhook about a negotiation. */
        NegotiationEvent: {
            /** @example negotiation.finalized */
            type: string;
            /** Format: date-time */
            timestamp: string;
            data: components["schemas"]["NegotiationEventData"];
        };
        /** @description Where a partner's data lands. */
        Place: components["schemas"]["FolderPlace"] | components["schemas"]["S3Place"];
        /** @description A file that the provider lists, and that has not landed. It is tried again. */
        UnlandedFile: {
            /** @description As the provider gives it. */
            path: string;
            /**
             * @description `refused`: its path cannot be used in this place. `failing`: fetching or storing it went wrong.
             * @enum {string}
             */
            state: "refused" | "failing";
            reason: string;
            /** Format: date-time */
            since: string;
        };
        /** @description 1 to 255 characters of any script. Case matters. */
        Name: string;
        /** @description The formats that may be requested. One that ends in `PUSH` needs a `dataAddress`. */
        Formats: components["schemas"]["Name"][];
        /**
         * @description An ISO 8601 date and time. Without an offset it is UTC.
         * @example 2025-10-20T14:23:45Z
         */
        Instant: string;
        /** @description Measurements taken from `from` up to, but not at, `to`. Without `to`, the dataset is endless. */
        MeasurementsDataset: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "measurements";
            /** @description Only this system's. What a subscription has received is shared only by naming its provider here. */
            system?: string;
            sensorId?: components["schemas"]["Name"];
            measurementType?: components["schemas"]["Name"];
            from?: components["schemas"]["Instant"];
            to?: components["schemas"]["Instant"];
        };
        /**
         * @description A content address, as `ipfs add` prints it.
         * @example QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o
         */
        DocId: string;
        /** @description An object in this node's notary. */
        ObjectDataset: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "object";
            docId: components["schemas"]["DocId"];
            /** @description The name under which it is sent. The default is the one under which it was first notarised. */
            fileName?: string;
            /** @description Its type, with the same default. */
            mediaType?: string;
        };
        Url: string;
        /** @description Headers to send with each request. They are stored encrypted, and never shown again. */
        SecretHeaders: {
            [key: string]: string;
        };
        /** @description For a token from the OAuth 2 client credentials grant. It is stored encrypted, and never shown again. */
        OAuthClient: {
            tokenUrl: components["schemas"]["Url"];
            clientId: components["schemas"]["Name"];
            clientSecret: string;
            /** @description Sends the id and the secret by HTTP Basic, and not in the form. */
            basic?: boolean;
            scope?: string;
            audience?: string;
        };
        /** @description Makes the dataset an API, and says what of a consumer's request reaches the backend. */
        Pass: {
            /** @description The consumer's path is appended to the backend's. */
            path?: boolean;
            /** @description The consumer's query follows the fixed one. */
            query?: boolean;
            /** @description The default is GET alone. A body goes with any but GET and HEAD. */
            methods?: ("GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE")[];
        };
        /** @description What a backend of the operator's answers to `GET`, streamed through. With `pass`, it is an API. */
        HttpDataset: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "http";
            url: components["schemas"]["Url"];
            headers?: components["schemas"]["SecretHeaders"];
            oauth2?: components["schemas"]["OAuthClient"];
            pass?: components["schemas"]["Pass"];
        };
        /** @description Patterns such as `*.csv` or `2030/**`. One without a slash matches at any depth, and a folder's name matches all below it. */
        Globs: string[];
        /** @description The regular files below a folder, those that come later included. Hidden and temporary files are left out. */
        FolderDataset: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "folder";
            /** @description An absolute path below a root in `WAYBILL_FOLDERS`. */
            path: string;
            include?: components["schemas"]["Globs"];
            exclude?: components["schemas"]["Globs"];
            /** @description For how long a file must stand still before it is listed. The default is 10. */
            settleSeconds?: number;
        };
        /** @description The objects below a prefix, those that come later included. The keys are stored encrypted, and never shown again. */
        S3Dataset: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "s3";
            /** @description `s3://bucket/prefix`. */
            url: string;
            endpoint?: components["schemas"]["Url"];
            region?: components["schemas"]["Name"];
            accessKeyId?: components["schemas"]["Name"];
            secretAccessKey?: string;
            include?: components["schemas"]["Globs"];
            exclude?: components["schemas"]["Globs"];
        };
        Dataset: components["schemas"]["MeasurementsDataset"] | components["schemas"]["ObjectDataset"] | components["schemas"]["HttpDataset"] | components["schemas"]["FolderDataset"] | components["schemas"]["S3Dataset"];
        /** @description Letters, digits and the marks `_.:~-`, since some connectors put it into a path unescaped. */
        CatalogId: string;
        /** @description Either a `leftOperand`, an `operator` and a `rightOperand`, or one of `and`, `or` and `xone`. */
        PolicyConstraint: {
            leftOperand?: string;
            /** @enum {string} */
            operator?: "eq" | "neq" | "gt" | "gteq" | "lt" | "lteq" | "hasPart" | "isA" | "isAllOf" | "isAnyOf" | "isNoneOf" | "isPartOf";
            /** @description A string, a list or an object. A number or a boolean is written as a string. */
            rightOperand?: unknown;
            and?: components["schemas"]["PolicyConstraint"][];
            or?: components["schemas"]["PolicyConstraint"][];
            xone?: components["schemas"]["PolicyConstraint"][];
        };
        PolicyRule: {
            /** @example use */
            action: string;
            constraint?: components["schemas"]["PolicyConstraint"][];
        };
        /**
         * @description ODRL rules that this node offers. Up to 16,384 characters as JSON, with constraints nested up to 8 deep.
         * @example {
         *       "permission": [
         *         {
         *           "action": "use",
         *           "constraint": [
         *             {
         *               "leftOperand": "dateTime",
         *               "operator": "lt",
         *               "rightOperand": "2040-01-01T00:00:00Z"
         *             }
         *           ]
         *         }
         *       ]
         *     }
         */
        Policy: {
            /** @description The JSON-LD contexts that define terms which are not ODRL's. */
            "@context"?: string[];
            profile?: string;
            permission: components["schemas"]["PolicyRule"][];
            prohibition?: components["schemas"]["PolicyRule"][];
            obligation?: components["schemas"]["PolicyRule"][];
        };
        /**
         * @description Whether this side takes the next step by itself (`auto`, the default), or waits for the operator at each.
         * @enum {string}
         */
        Approval: "auto" | "manual";
        /**
         * @description Left operands that the node cannot evaluate, and is to take as met. While a permission depends on another that
         *     it cannot evaluate, each transfer waits for the operator to start it.
         */
        Waivers: string[];
        Offer: {
            id: components["schemas"]["CatalogId"];
            /**
             * @description A list of up to 1,000 ids, `partners` for all that are registered, or `members` for all with the required credentials.
             *     An empty list is for nobody, until an invitation adds to it.
             */
            consumers: components["schemas"]["Name"][] | ("partners" | "members");
            /** @description With `members`, a further type of credential that they must show. An issuer must be trusted for it. By default it is the trusted type that the policy's `FrameworkAgreement` or `Membership` names. */
            credential?: string;
            policy?: components["schemas"]["Policy"];
            approval?: components["schemas"]["Approval"];
            waive?: components["schemas"]["Waivers"];
        };
        /** @description An offer without a `policy` permits plain `use`. An offer's id belongs to one dataset. */
        Offers: components["schemas"]["Offer"][];
        /**
         * @description Further terms for the catalog, up to 16,384 characters as JSON. A name is a full IRI, or has one of the prefixes `dct`, `dcat`,
         *     `edc`, `cx-common` and `cx-taxo`, or one that an `@context` here defines. A bare name is EDC's.
         * @example {
         *       "dct:type": {
         *         "@id": "cx-taxo:Submodel"
         *       },
         *       "cx-common:version": "3.0"
         *     }
         */
        DatasetProperties: {
            [key: string]: unknown;
        };
        PublishedDataset: {
            id: string;
            title?: string;
            description?: string;
            formats: components["schemas"]["Formats"];
            source?: components["schemas"]["Dataset"];
            offers: components["schemas"]["Offers"];
            properties?: components["schemas"]["DatasetProperties"];
        };
        /** @description The `cursor` of the next page, or null after the last. */
        Next: string | null;
        PublishedDatasetPage: {
            items: components["schemas"]["PublishedDataset"][];
            next: components["schemas"]["Next"];
        };
        /** @description An error, in the form of RFC 9457. */
        Problem: {
            /** @example about:blank */
            type: string;
            /** @example Bad Request */
            title: string;
            /** @example 400 */
            status: number;
            /** @example consumerId is required */
            detail: string;
            /** @description A stable name for the cause. */
            code?: string;
            /** @description Each fault, where an operation looks for several. */
            errors?: string[];
        };
        WrittenConstraint: {
            leftOperand?: unknown;
            operator?: unknown;
            rightOperand?: unknown;
            and?: unknown;
            or?: unknown;
            xone?: unknown;
        };
        WrittenRule: {
            action?: unknown;
            constraint?: unknown;
        };
        /**
         * @description A `Policy`, or the same in another spelling of JSON-LD, as EDC's and Catena-X's samples have it: with a `@type`, an `@id`
         *     and any `@context`, with `odrl:` before a name, `{ "@id": … }` for a term, one object for a list, and empty lists. It is
         *     stored, and read back, as a `Policy`.
         * @example {
         *       "permission": [
         *         {
         *           "action": "use"
         *         }
         *       ]
         *     }
         */
        WrittenPolicy: {
            /** @description A URL, an object with prefixes, or a list of those. */
            "@context"?: unknown;
            profile?: unknown;
            permission?: unknown;
            prohibition?: unknown;
            obligation?: unknown;
        } & {
            [key: string]: unknown;
        };
        WrittenOffer: {
            id: components["schemas"]["CatalogId"];
            /**
             * @description A list of up to 1,000 ids, `partners` for all that are registered, or `members` for all with the required credentials.
             *     An empty list is for nobody, until an invitation adds to it.
             */
            consumers: components["schemas"]["Name"][] | ("partners" | "members");
            /** @description With `members`, a further type of credential that they must show. An issuer must be trusted for it. By default it is the trusted type that the policy's `FrameworkAgreement` or `Membership` names. */
            credential?: string;
            policy?: components["schemas"]["WrittenPolicy"];
            approval?: components["schemas"]["Approval"];
            waive?: components["schemas"]["Waivers"];
        };
        /** @description An offer without a `policy` permits plain `use`. An offer's id belongs to one dataset. */
        WrittenOffers: components["schemas"]["WrittenOffer"][];
        NewDataset: {
            id: components["schemas"]["CatalogId"];
            title?: components["schemas"]["Name"];
            description?: string;
            formats: components["schemas"]["Formats"];
            source?: components["schemas"]["Dataset"];
            offers: components["schemas"]["WrittenOffers"];
            properties?: components["schemas"]["DatasetProperties"];
        };
        DatasetChange: {
            /** @description It cannot be changed. */
            id?: string;
            title?: string | null;
            description?: string | null;
            formats?: components["schemas"]["Formats"];
            source?: components["schemas"]["Dataset"];
            /** @description With `false`, `source` has only the credentials that it gives. */
            keepCredentials?: boolean;
            offers?: components["schemas"]["WrittenOffers"];
            /** @description They replace all of the dataset's properties. */
            properties?: {
                [key: string]: unknown;
            } | null;
        };
        /**
         * @description ODRL rules as a connector wrote them, up to 16,384 characters as JSON. They are kept and sent back as they came.
         * @example {
         *       "permission": [
         *         {
         *           "action": "use"
         *         }
         *       ]
         *     }
         */
        PeerPolicy: {
            [key: string]: unknown;
        };
        /** @description A policy's rules in words, one each. */
        PolicyTerms: string[];
        PartnerOffer: {
            id: string;
            policy: components["schemas"]["PeerPolicy"];
            terms: components["schemas"]["PolicyTerms"];
        };
        PartnerDataset: {
            id: string;
            providerId: string;
            title?: string;
            description?: string;
            /** @description True for a Waybill node's measurements. */
            paged?: boolean;
            /** @description True for a Waybill node's dataset of files. */
            files?: boolean;
            formats: string[];
            offers: components["schemas"]["PartnerOffer"][];
            /** @description How many offers are left out because of their size. */
            omittedOffers?: number;
            /** @description With `datasetId`, a Waybill node says which of this node's agreements serve the dataset's present source. */
            currentAgreements?: string[];
            /** @description Its further terms, such as `dct:type`. A name has a well-known prefix, or is a full IRI. */
            properties?: {
                [key: string]: unknown;
            };
            /** @description Where to negotiate, if it is in a catalog that the first one refers to. */
            connectorAddress?: string;
        };
        CatalogReference: {
            id?: string;
            connectorAddress: string;
            /** @description Whose catalog it is, if the reference says. */
            providerId?: string;
            /** @description Why its datasets are not listed, if they are not. */
            unread?: string;
        };
        PartnerDatasetPage: {
            items: components["schemas"]["PartnerDataset"][];
            /** @description Whose catalog it is. */
            providerId?: string;
            /** @description The other catalogs that it refers to. The node reads those of the same partner on the same origin. */
            catalogs?: components["schemas"]["CatalogReference"][];
            next: components["schemas"]["Next"];
        };
        /** @enum {string} */
        NegotiationState: "REQUESTED" | "OFFERED" | "ACCEPTED" | "AGREED" | "VERIFIED" | "FINALIZED" | "TERMINATED";
        /** @enum {string} */
        Role: "provider" | "consumer";
        /** @description A short, machine-readable cause. */
        Code: string;
        /**
         * @description The cause in words. Items are strings or objects. Past 8,192 characters it is stored as text, cut short.
         * @example [
         *       "Policy violation"
         *     ]
         */
        Reason: unknown[];
        /** @description Present while the move's message has not reached the other side. */
        Undelivered: {
            attempts: number;
            /** @description Whether the node has given up. */
            failed: boolean;
            lastError?: string;
        };
        /** @description One move of a negotiation, by either side. The fields are those of a transfer's `HistoryEntry`. */
        NegotiationHistoryEntry: {
            state: components["schemas"]["NegotiationState"];
            by: components["schemas"]["Role"];
            actor?: string;
            /** Format: date-time */
            at: string;
            /** @enum {string} */
            outcome: "pending" | "applied" | "concurred" | "superseded" | "failed";
            messageId?: string;
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["Reason"];
            undelivered?: components["schemas"]["Undelivered"];
        };
        Negotiation: {
            /** @description This side's pid. */
            id: string;
            role: components["schemas"]["Role"];
            state: components["schemas"]["NegotiationState"];
            /** @description The states of this side's moves that the other has yet to acknowledge, in order. */
            pending: components["schemas"]["NegotiationState"][];
            /** @description Whether the next step is this node's operator's. */
            waiting: boolean;
            consumerPid: string | null;
            providerPid: string | null;
            /** @description The other side's participant id. */
            counterpartyId: string;
            /** @description As consumer, the provider's address, without its secrets. */
            connectorAddress?: string;
            datasetId: string;
            /** @description Its title when the negotiation began, if that is known. */
            datasetTitle?: string;
            /** @description The offer that it began with. */
            offerId: string;
            approval: components["schemas"]["Approval"];
            offer?: components["schemas"]["PeerPolicy"];
            terms?: components["schemas"]["PolicyTerms"];
            /** @description While it is `waiting` on terms that differ from this side's last proposal or published offer, the latter in words. */
            ownTerms?: string[];
            /** @description Null until AGREED. It serves transfers from FINALIZED on. */
            agreementId: string | null;
            agreement?: components["schemas"]["PeerPolicy"];
            /** Format: date-time */
            createdAt: string;
            history: components["schemas"]["NegotiationHistoryEntry"][];
        };
        NegotiationPage: {
            items: components["schemas"]["Negotiation"][];
            next: components["schemas"]["Next"];
        };
        NewNegotiation: {
            providerId: components["schemas"]["Name"];
            connectorAddress: components["schemas"]["Url"];
            datasetId: components["schemas"]["Name"];
            offerId: string;
            policy?: components["schemas"]["PeerPolicy"];
            approval?: components["schemas"]["Approval"];
            /** @description What lists call the dataset. It is cut to 255 characters, and not sent. */
            datasetTitle?: string;
        };
        NewContractOffer: {
            consumerId: components["schemas"]["Name"];
            connectorAddress: components["schemas"]["Url"];
            datasetId: components["schemas"]["Name"];
            offerId: components["schemas"]["Name"];
            approval?: components["schemas"]["Approval"];
        };
        CounterOffer: {
            policy?: components["schemas"]["WrittenPolicy"];
        };
        CounterRequest: {
            policy?: components["schemas"]["PeerPolicy"];
        };
        /** @description A list of strings or objects. One string is taken as a list of one. */
        MoveReason: components["schemas"]["Reason"] | string;
        /** @description Only a termination carries `code` and `reason` to the other side. Otherwise they stay in this side's history. */
        NegotiationStep: {
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["MoveReason"];
            /** @description For the step `agreement`. With `true`, the node finalises by itself once the consumer has verified, whatever the `approval`. */
            finalize?: boolean;
        };
        Retried: {
            /** @description How many failed messages are pending again. */
            retried: number;
        };
        LeftOutFile: {
            path: string;
            reason: string;
        };
        Source: {
            id: string;
            source: components["schemas"]["Dataset"];
            /** @description The newest 20 that publish it. */
            datasets: string[];
            /** @description The newest 20 that serve it. */
            agreements: string[];
            /** @description How many are listed. */
            files: number;
            /** Format: int64 */
            bytes: number;
            /** @description Files that have not yet stood still for long enough. */
            settling: number;
            /** @description Files that are about to be listed. */
            reading: number;
            /** @description Files that have kept changing for a long time. */
            unsettled: number;
            /** @description Files and folders that cannot be read, or whose names cannot be sent. */
            faults: number;
            /** @description Files and folders that the patterns, or the default ones, leave out. */
            excluded?: number;
            /** @description Up to 100 that are left out for another reason than a pattern, with the faults first. */
            leftOut: components["schemas"]["LeftOutFile"][];
            /**
             * Format: date-time
             * @description The end of a whole scan. It can lag the last one by a minute.
             */
            scannedAt?: string;
            /** @description How long that scan took. */
            scanSeconds?: number;
            /** @description Changes are noticed between scans too. */
            watching: boolean;
            /** @description Why they are not. */
            watchFailure?: string;
            /** @description Why it cannot be shared at present. */
            trouble?: string;
        };
        SourcePage: {
            items: components["schemas"]["Source"][];
            next: components["schemas"]["Next"];
        };
        /**
         * @description Whether a requested transfer starts by itself. The default is `auto` with a dataset, `manual` without.
         * @enum {string}
         */
        Start: "auto" | "manual";
        /**
         * @description `policy` is a negotiated agreement as it was exchanged, and `docId` the address of its JSON with sorted keys and no
         *     white space. On the consumer's side `formats` is `*`, since the provider decides.
         */
        Agreement: {
            id: string;
            consumerId: string;
            formats: components["schemas"]["Formats"];
            start: components["schemas"]["Start"];
            dataset?: components["schemas"]["Dataset"];
            /** Format: date-time */
            validUntil?: string;
            /** @description Present while it serves no transfer because the other party has been removed as a partner. */
            partnerRemoved?: boolean;
            /** @description This and the fields below are present if it was negotiated. */
            providerId?: string;
            datasetId?: string;
            /** @description As in the negotiation. */
            datasetTitle?: string;
            negotiationId?: string;
            docId?: components["schemas"]["DocId"];
            policy?: components["schemas"]["PeerPolicy"];
            terms?: components["schemas"]["PolicyTerms"];
            /** @description Whether it allows a transfer now. */
            inForce?: boolean;
            /** @description The conditions that keep a transfer from starting by itself, because the node cannot evaluate them. */
            unevaluated?: string[];
        };
        AgreementPage: {
            items: components["schemas"]["Agreement"][];
            next: components["schemas"]["Next"];
        };
        NewAgreement: {
            id: components["schemas"]["Name"];
            consumerId: components["schemas"]["Name"];
            formats: components["schemas"]["Formats"];
            start?: components["schemas"]["Start"];
            dataset?: components["schemas"]["Dataset"];
            validUntil?: components["schemas"]["Instant"];
        };
        AgreementChange: {
            formats?: components["schemas"]["Formats"];
            start?: components["schemas"]["Start"];
            dataset?: components["schemas"]["Dataset"];
            /** @description With `false`, `dataset` has only the credentials that it gives. */
            keepCredentials?: boolean;
            validUntil?: string | null;
        };
        /**
         * @description Of two nodes that joined by a code. Both show the same one.
         * @example 04821 77310 52968 13405 90277
         */
        Fingerprint: string;
        AuthenticationSummary: {
            /** @enum {string} */
            kind: "jwt" | "header" | "oauth2";
            name?: string;
            tokenUrl?: string;
            clientId?: string;
            basic?: boolean;
            scope?: string;
            audience?: string;
        };
        Partner: {
            id: string;
            jwksUri?: string;
            address?: string;
            /**
             * @description `accepted` is the operator's own. The others came from the joiner, and stay under the outbound policy. The node found
             *     the joiner at a `reached` address, and not at a `claimed` one.
             * @enum {string}
             */
            addressTrust?: "accepted" | "reached" | "claimed";
            /** @description The subjects of its own TLS authorities. */
            authorities?: string[];
            fingerprint?: components["schemas"]["Fingerprint"];
            authentication: components["schemas"]["AuthenticationSummary"];
        };
        PartnerPage: {
            items: components["schemas"]["Partner"][];
            next: components["schemas"]["Next"];
        };
        /** @description A token that this node signs and addresses to the partner. */
        JwtAuthentication: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "jwt";
        };
        /** @description A fixed value, sent as it is. */
        HeaderAuthentication: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "header";
            /** @description The header. The default is `Authorization`. */
            name?: string;
            value: string;
        };
        /** @description A token from the OAuth 2 client credentials grant. */
        OAuthAuthentication: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "oauth2";
            tokenUrl: components["schemas"]["Url"];
            clientId: components["schemas"]["Name"];
            clientSecret: string;
            /** @description Sends the id and the secret by HTTP Basic, and not in the form. */
            basic?: boolean;
            scope?: string;
            audience?: string;
        };
        /** @description How this node proves itself to the partner. The default is `jwt`. */
        Authentication: components["schemas"]["JwtAuthentication"] | components["schemas"]["HeaderAuthentication"] | components["schemas"]["OAuthAuthentication"];
        NewPartner: {
            id: components["schemas"]["Name"];
            jwksUri?: components["schemas"]["Url"];
            /** @description Its connector. For this partner, the node may call this scheme, host and port even if they are private. */
            address?: string;
            /** @description A TLS authority in PEM, trusted in calls to this partner alone. */
            ca?: string;
            authentication?: components["schemas"]["Authentication"];
        };
        PartnerChange: {
            jwksUri?: string | null;
            /** @description Setting it also accepts it. */
            address?: string | null;
            ca?: string | null;
            authentication?: components["schemas"]["Authentication"];
        };
        PartnerKeys: {
            /** @description JWKs of its tokens and confirmations, with those that it has revoked. */
            keys: {
                [key: string]: unknown;
            }[];
            /** @description Armoured OpenPGP keys, oldest first. */
            notaryKeys: string[];
        };
        PartnerFinding: {
            /** @enum {string} */
            about: "address" | "certificate" | "id" | "keys" | "recognition";
            /** @enum {string} */
            outcome: "right" | "wrong" | "unchecked";
            detail: string;
        };
        PartnerCheck: {
            /** @description Nothing was found wrong. */
            ok: boolean;
            findings: components["schemas"]["PartnerFinding"][];
        };
        Invitation: {
            id: string;
            /** @enum {string} */
            state: "open" | "waiting" | "used" | "withdrawn" | "expired";
            /** @description The id that it names. */
            partnerId?: string;
            datasets: string[];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            expiresAt: string;
            /** @description The id of the party that has used it, or that it claims. */
            usedBy?: string;
            fingerprint?: components["schemas"]["Fingerprint"];
        };
        InvitationPage: {
            items: components["schemas"]["Invitation"][];
            next: components["schemas"]["Next"];
        };
        NewInvitation: {
            /**
             * @description The id that the joiner may take, even if a partner has it now. Without it, the joiner needs an id that its key proves.
             *     Any other waits for approval.
             */
            partnerId?: string;
            /** @description The joiner is added to each dataset's first offer that lists its consumers, unless an offer is for all partners. */
            datasets?: components["schemas"]["Name"][];
            /** @description The default is seven days. */
            ttlSeconds?: number;
        };
        IssuedInvitation: components["schemas"]["Invitation"] & {
            code: string;
        };
        NewJoin: {
            /** @description Case, spaces, line breaks and punctuation make no difference. */
            code: string;
        };
        Join: {
            /**
             * @description With `waiting`, the other node's operator must first approve this node's id.
             * @enum {string}
             */
            state: "joined" | "waiting";
            partnerId: string;
            address: string;
            fingerprint: components["schemas"]["Fingerprint"];
            /** @description Those that the invitation is for. */
            datasets: string[];
            /** @description The other node cannot call this one, which collects its messages instead. */
            collects: boolean;
        };
        /**
         * @description Version 1.1 of the data model with StatusList2021, or 2.0 with BitstringStatusList.
         * @enum {string}
         */
        CredentialProfile: "vc11-sl2021/jwt" | "vc20-bssl/jwt";
        HeldCredential: {
            /** @description The SHA-256 of the JWT. */
            id: string;
            /** @description The issuer's id for it. */
            credentialId?: string;
            issuer: string;
            types: string[];
            profile: components["schemas"]["CredentialProfile"];
            /** Format: date-time */
            validUntil?: string;
            /**
             * @description `valid`, or `unchecked` while its issuer is away. Any other is the rule that it breaks, and it is then not presented.
             * @example valid
             * @example credential-revoked
             */
            status: string;
            /** @description Why it is not `valid`. */
            problem?: string;
        };
        HeldCredentialPage: {
            items: components["schemas"]["HeldCredential"][];
            next: components["schemas"]["Next"];
        };
        CredentialImport: {
            /** @description The JWT. White space in it is ignored. */
            credential: string;
        };
        CredentialRequest: {
            id: string;
            issuer: string;
            credentials: string[];
            /** @enum {string} */
            state: "pending" | "received" | "issued" | "rejected" | "failed";
            /** @description The last error, or the issuer's reason. */
            detail?: string;
            /** @description Where the issuer reports on it. */
            statusUrl?: string;
            /** Format: date-time */
            createdAt: string;
        };
        CredentialRequestPage: {
            items: components["schemas"]["CredentialRequest"][];
            next: components["schemas"]["Next"];
        };
        NewCredentialRequest: {
            issuer: components["schemas"]["Name"];
            /** @description The issuer's ids for them, or types that its metadata lists. */
            credentials: components["schemas"]["Name"][];
        };
        CredentialOffer: {
            issuer: string;
            /** @description The issuer's id for it. */
            credential: string;
            credentialType?: string;
            reason?: string;
            /** Format: date-time */
            offeredAt: string;
        };
        CredentialOfferPage: {
            items: components["schemas"]["CredentialOffer"][];
            next: components["schemas"]["Next"];
        };
        IssuedCredential: {
            id: string;
            subject: string;
            type: string;
            profile: components["schemas"]["CredentialProfile"];
            /** Format: date-time */
            issuedAt: string;
            /** Format: date-time */
            validUntil: string;
            /** Format: date-time */
            revokedAt?: string;
            /** @description The JWT, in the reply that issues it. */
            credential?: string;
        };
        IssuedCredentialPage: {
            items: components["schemas"]["IssuedCredential"][];
            next: components["schemas"]["Next"];
        };
        NewIssuedCredential: {
            subject: components["schemas"]["Name"];
            /** @description The default is `MembershipCredential`. */
            type?: string;
            /** @description How long it lasts. The default is 365. */
            days?: number;
            profile?: components["schemas"]["CredentialProfile"];
            /** @description Statements about the subject. `memberOf` is this node's DID, unless it is given here. */
            claims?: {
                [key: string]: string;
            };
        };
        /** @enum {string} */
        TransferState: "REQUESTED" | "STARTED" | "SUSPENDED" | "COMPLETED" | "TERMINATED";
        EndpointProperty: {
            /**
             * @default EndpointProperty
             * @enum {string}
             */
            "@type": "EndpointProperty";
            name: string;
            value: string;
        };
        /** @description Where data is pulled from or pushed to, with the credentials for it. */
        DataAddress: {
            /**
             * @default DataAddress
             * @enum {string}
             */
            "@type": "DataAddress";
            /** @example https://w3id.org/idsa/v4.1/HTTP */
            endpointType: string;
            endpoint?: string;
            endpointProperties?: components["schemas"]["EndpointProperty"][];
        };
        /** @description One move of a transfer, by either side. */
        HistoryEntry: {
            state: components["schemas"]["TransferState"];
            by: components["schemas"]["Role"];
            /** @description The subject of the token that made the move. Absent when the node made it. */
            actor?: string;
            /** Format: date-time */
            at: string;
            /**
             * @description - `pending`: this side's move, which the other has yet to acknowledge.
             *     - `applied`: it changed the state.
             *     - `concurred`: it named the state that the other side's move had just brought about. With the code `gap`,
             *       `unevaluated`, `held` or `hold-lifted`, or that of an identity rule, it is no move but a note.
             *     - `superseded`: another move came first or outranked it.
             *     - `failed`: the other side refused it, or never answered.
             * @enum {string}
             */
            outcome: "pending" | "applied" | "concurred" | "superseded" | "failed";
            messageId?: string;
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["Reason"];
            undelivered?: components["schemas"]["Undelivered"];
        };
        /** @description The addresses of a transfer's receipts, oldest first. */
        ReceiptList: components["schemas"]["DocId"][];
        /**
         * @description `confirmed`: the consumer has signed that it received all that the receipt lists as sent whole. `disputed`: it has
         *     signed that its own record differs. `unanswered`: the provider has had no answer.
         * @enum {string}
         */
        Outcome: "confirmed" | "disputed" | "unanswered";
        Mismatch: {
            /**
             * @description `not-received`: the receipt lists a whole delivery of which the consumer has no record. `not-listed`: the consumer
             *     received a body that no receipt lists. `other-terms`: the receipt names other parties, pids or another agreement.
             * @enum {string}
             */
            problem: "not-received" | "not-listed" | "other-terms";
            /** @description Its place among the receipt's deliveries, from 1. */
            delivery?: number;
            docId?: components["schemas"]["DocId"];
            /** @description The receipt's field that differs. */
            field?: string;
        };
        ReceiptOutcome: {
            receipt: components["schemas"]["DocId"];
            outcome: components["schemas"]["Outcome"];
            /** @description Of a dispute, the first 100. */
            mismatches?: components["schemas"]["Mismatch"][];
        };
        Transfer: {
            /** @description This side's pid. */
            id: string;
            role: components["schemas"]["Role"];
            state: components["schemas"]["TransferState"];
            /** @description The states of this side's moves that the other has yet to acknowledge, in order. */
            pending: components["schemas"]["TransferState"][];
            /** @description Present while this side holds the suspension. */
            hold?: boolean;
            consumerPid: string;
            providerPid: string | null;
            /** @description The other side's participant id. */
            counterpartyId: string;
            agreementId: string;
            /** @description This and `datasetId` are present if the agreement was negotiated. */
            negotiationId?: string;
            datasetId?: string;
            /** @description As in the negotiation. */
            datasetTitle?: string;
            format: string;
            dataAddress?: components["schemas"]["DataAddress"];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            endedAt?: string;
            history: components["schemas"]["HistoryEntry"][];
            receipts: components["schemas"]["ReceiptList"];
            /** @description One for each receipt, in their order. */
            confirmations?: components["schemas"]["ReceiptOutcome"][];
        };
        TransferPage: {
            items: components["schemas"]["Transfer"][];
            next: components["schemas"]["Next"];
        };
        /** @description A prefix in a bucket of any S3-compatible service. The bucket must exist. */
        S3Place: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "s3";
            /** @description `s3://bucket/prefix`. */
            url: string;
            /** @description For a service other than Amazon's. */
            endpoint?: string;
            region?: string;
            /** @description It is not shown again. Without keys, the node uses its own where `WAYBILL_BUCKETS` allows that. */
            accessKeyId?: string;
            /** @description It is not shown again. */
            secretAccessKey?: string;
            /** @description A file that a new version replaces is kept below `.waybill-versions/`. */
            keepVersions?: boolean;
        };
        /**
         * @description `providerId` and `connectorAddress` are required, unless the agreement was negotiated. A push without `dataAddress`
         *     goes to this node. For `AmazonS3-PUSH`, `into` can take the place of `dataAddress`. Its keys go to the provider.
         */
        NewTransfer: {
            agreementId: components["schemas"]["Name"];
            format: components["schemas"]["Name"];
            providerId?: components["schemas"]["Name"];
            connectorAddress?: components["schemas"]["Url"];
            dataAddress?: components["schemas"]["DataAddress"];
            into?: components["schemas"]["S3Place"];
        };
        Move: {
            dataAddress?: components["schemas"]["DataAddress"];
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["MoveReason"];
            /**
             * @description For a suspension. With `true`, only this side can resume the transfer. On one that is suspended already, it
             *     sets or lifts the hold and moves nothing.
             */
            hold?: boolean;
        };
        /** Format: binary */
        Bytes: Blob;
        /** @description Present when the node had reason to doubt its clock at the time, and says which. */
        ClockDoubt: string;
        /** @description The consumer's request to an API. It has nothing of the backend's own address. */
        ApiRequest: {
            method: string;
            /** @description Below the API, with its leading slash, percent-encoded. */
            path?: string;
            /** @description Without its question mark, percent-encoded. */
            query?: string;
            docId?: components["schemas"]["DocId"];
            /**
             * Format: int64
             * @description Of its body, which `docId` covers. Both are absent without one.
             */
            size?: number;
            mediaType?: string;
        };
        /** @description What was asked for. Empty for the dataset as agreed, and absent from what Waybill 0.1.0 recorded. */
        DeliveryQuery: {
            sensorId?: string;
            measurementType?: string;
            /** @description `numeric` when records of text or data were left out, since JSON cannot hold them. */
            values?: string;
            from?: string;
            to?: string;
            limit?: number;
            cursor?: string;
        };
        /** @description Where a body of measurements lies in what was asked for. Only the provider records it. */
        DeliveredPage: {
            /** @description The measurements in it. */
            count: number;
            /** @description It begins at the beginning. */
            first: boolean;
            /** @description Nothing followed it, and its period was over. */
            last: boolean;
            /** @description Nothing followed it at the time. */
            drained?: boolean;
            /** @description For an empty page from the beginning, the cursor that is still the beginning. */
            next?: string;
        };
        Gap: {
            /**
             * @description - `retention`: measurements were removed before they were read.
             *     - `restore`: the cursor is from after the backup that the node was restored from. What it accepted in between is lost.
             * @enum {string}
             */
            cause: "retention" | "restore";
            /**
             * Format: int64
             * @description How many are missing. Unknown after a restore.
             */
            count?: number;
            /** @description False when `count` is only the most that can be missing. */
            exact?: boolean;
            /**
             * Format: date-time
             * @description None of them was taken before this.
             */
            from?: string;
            /**
             * Format: date-time
             * @description None of them was taken after this.
             */
            to?: string;
        };
        /** @description What belongs in this part of a pull or a push, and is not there. Absent when nothing is known to be missing. */
        Gaps: components["schemas"]["Gap"][];
        /** @description One body that was sent or, on the consumer's side, received. */
        Delivery: {
            /** Format: date-time */
            at: string;
            /** @description False when it broke off, was refused or is still under way. */
            complete: boolean;
            docId?: components["schemas"]["DocId"];
            /**
             * Format: int64
             * @description The bytes that `docId` covers. Both are absent when the node died during the delivery.
             */
            size?: number;
            /**
             * Format: int64
             * @description So many bytes at the start went in earlier deliveries of this transfer or, for a file of a folder or prefix, under this agreement, and were not sent again. `docId` and `size` include them.
             */
            resumedFrom?: number;
            /** @description The form in which it was sent. */
            mediaType?: string;
            /** @description The file's name or, in a dataset of files, its path. */
            path?: string;
            /**
             * Format: int64
             * @description For a batch in this node's inbox, the id of its last measurement.
             */
            lastId?: number;
            /** @description The consumer has signed that it arrived, and has since been restored from an earlier backup. */
            lost?: boolean;
            clockDoubt?: components["schemas"]["ClockDoubt"];
            request?: components["schemas"]["ApiRequest"];
            /** @description The HTTP status with which an API answered `request`. */
            status?: number;
            query?: components["schemas"]["DeliveryQuery"];
            page?: components["schemas"]["DeliveredPage"];
            gaps?: components["schemas"]["Gaps"];
        };
        DeliveryPage: {
            items: components["schemas"]["Delivery"][];
            next: components["schemas"]["Next"];
        };
        DeliveryQuestion: {
            docId: components["schemas"]["DocId"];
            providerId: components["schemas"]["Name"];
            /** @description The text of the bundle. */
            evidence: string;
            /** @description The armoured key of the provider's notary. The default is the newest one that the node keeps of this partner. */
            key?: string;
        };
        VerdictFact: {
            heading: string;
            text: string;
        };
        DeliveryVerdict: {
            holds: boolean;
            summary: string;
            /** @description The first part of the chain that does not hold. */
            brokenLink?: string;
            /** @description They hold text from the evidence, so show them as text. */
            facts: components["schemas"]["VerdictFact"][];
            /** @description What a reader might take the evidence to show, and it does not. */
            unproven: string[];
        };
        Dispute: {
            transferId: string;
            counterpartyId: string;
            receipt: components["schemas"]["DocId"];
            mismatches: components["schemas"]["Mismatch"][];
        };
        Disputes: {
            items: components["schemas"]["Dispute"][];
        };
        /**
         * @description - `waiting`: no data can move now, and the node goes on by itself when it can.
         *     - `catching-up`: data is arriving, or the provider has more.
         *     - `current`: all that the provider had at the last fetch has landed, but for `unlanded`, and the provider answers.
         *     - `stopped`: it is done, or it waits for the operator.
         * @enum {string}
         */
        SubscriptionState: "waiting" | "catching-up" | "current" | "stopped";
        /**
         * @description Names the reason, for programs.
         * @enum {string}
         */
        SubscriptionCode: "checking" | "negotiating" | "starting" | "not-offered" | "not-in-force" | "refused" | "suspended" | "unreachable" | "provider-failing" | "place-failing" | "unsuitable" | "internal" | "offer-needed" | "terms-changed" | "stopped-here" | "paused" | "done" | "silent" | "files-not-landed" | "gap" | "record-refused";
        /** @description A folder on the node's machine. It is made if it does not exist. */
        FolderPlace: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "folder";
            /** @description An absolute path below one of `WAYBILL_FOLDERS`. */
            path: string;
            /** @description A file that a new version replaces is kept below `.waybill-versions/`. */
            keepVersions?: boolean;
        };
        /** @description The node's own measurements, with the provider as their system. */
        MeasurementsPlace: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "measurements";
        };
        /** @description Where the data lands. */
        SubscriptionPlace: components["schemas"]["FolderPlace"] | components["schemas"]["S3Place"] | components["schemas"]["MeasurementsPlace"];
        SubscriptionTrouble: {
            code: components["schemas"]["SubscriptionCode"];
            reason: string;
            /** Format: date-time */
            since: string;
        };
        /** @description Measurements that will never arrive. It is a trouble for a day, or until the subscription is resumed. */
        SubscriptionLoss: {
            code: components["schemas"]["SubscriptionCode"];
            reason: string;
            /** Format: date-time */
            at: string;
        };
        Subscription: {
            id: string;
            state: components["schemas"]["SubscriptionState"];
            code?: components["schemas"]["SubscriptionCode"];
            /** @description Why it waits or has stopped, or else its troubles. */
            reason?: string;
            providerId: string;
            connectorAddress?: string;
            datasetId: string;
            /** @description As in its latest negotiation. */
            datasetTitle?: string;
            offerId?: string;
            into: components["schemas"]["SubscriptionPlace"];
            intervalSeconds?: number;
            silenceSeconds?: number;
            once?: boolean;
            policy?: components["schemas"]["PeerPolicy"];
            terms?: components["schemas"]["PolicyTerms"];
            /** @description The offers of which the operator must accept one. */
            offered?: components["schemas"]["PartnerOffer"][];
            /** @description While one is under way. */
            negotiationId: string | null;
            agreementId: string | null;
            transferId: string | null;
            /**
             * Format: int64
             * @description The files or measurements that have landed, in all.
             */
            landed: number;
            /**
             * Format: date-time
             * @description When something new last landed.
             */
            lastDeliveryAt: string | null;
            /**
             * Format: date-time
             * @description When it was last found current.
             */
            checkedAt: string | null;
            /** Format: date-time */
            createdAt: string;
            troubles: components["schemas"]["SubscriptionTrouble"][];
            /** @description The first 100. */
            unlanded: components["schemas"]["UnlandedFile"][];
            unlandedCount: number;
            /** @description The last 20. */
            losses: components["schemas"]["SubscriptionLoss"][];
        };
        SubscriptionPage: {
            items: components["schemas"]["Subscription"][];
            next: components["schemas"]["Next"];
        };
        NewSubscription: {
            id?: components["schemas"]["CatalogId"];
            providerId: components["schemas"]["Name"];
            /** @description By default, that of the last agreement with the provider, or where its key set is, or what its DID names. */
            connectorAddress?: string;
            datasetId: components["schemas"]["Name"];
            /** @description Which offer to take if there are several, by its id or its place in the list from 1. */
            offerId?: string;
            policy?: components["schemas"]["PeerPolicy"];
            into: components["schemas"]["SubscriptionPlace"];
            /**
             * @description The pause between fetches. By default a single body is fetched every 300 seconds, and files and measurements come as
             *     they appear, or every 60 seconds from a provider that cannot wait for them.
             */
            intervalSeconds?: number;
            /** @description It is a trouble if nothing new lands for this long. */
            silenceSeconds?: number;
            /** @description It stops as soon as it is current. Resuming it fetches what is new. */
            once?: boolean;
        };
        SubscriptionChange: {
            connectorAddress?: components["schemas"]["Url"];
            into?: components["schemas"]["SubscriptionPlace"];
            /**
             * @description The pause between fetches. By default a single body is fetched every 300 seconds, and files and measurements come as
             *     they appear, or every 60 seconds from a provider that cannot wait for them.
             */
            intervalSeconds?: number | null;
            /** @description It is a trouble if nothing new lands for this long. */
            silenceSeconds?: number | null;
            /** @description It stops as soon as it is current. Resuming it fetches what is new. */
            once?: boolean;
        };
        /** @description With `policy`, the terms that you were shown are accepted or none. */
        SubscriptionAcceptance: {
            /** @description Which offer to take if there are several, by its id or its place in the list from 1. */
            offerId?: string;
            policy?: components["schemas"]["PeerPolicy"];
        };
        /** @description `whsec_` and the Base64 of 24 to 64 bytes. The node makes one when none is given. */
        WebhookSecret: string;
        /**
         * @description What the webhook is told about. A new webhook gets all by default. One that a release without subscriptions has stored
         *     keeps to negotiations and transfers until this is changed.
         */
        EventSubjects: ("negotiation" | "transfer" | "subscription")[];
        /** @description What waits to be delivered. */
        Backlog: {
            /** @description Messages that are still being tried. */
            pending: number;
            /** @description Messages that were refused or ran out of retries. */
            failed: number;
            /**
             * Format: date-time
             * @description When the oldest pending message was queued.
             */
            oldest?: string;
            lastError?: string;
        };
        Webhook: {
            id: string;
            /** @description Without its user and password. The values of its query are `***`, and so is its path without the scope `management`. */
            url: string;
            secret?: components["schemas"]["WebhookSecret"];
            events?: components["schemas"]["EventSubjects"];
            backlog: components["schemas"]["Backlog"];
        };
        WebhookPage: {
            items: components["schemas"]["Webhook"][];
            next: components["schemas"]["Next"];
        };
        /** @description With an id of your own, a repeated request gets 409 and adds nothing. Letters, digits and the marks `_.:~-`. */
        OwnId: string;
        NewWebhook: {
            url: components["schemas"]["Url"];
            secret?: components["schemas"]["WebhookSecret"];
            events?: components["schemas"]["EventSubjects"];
            id?: components["schemas"]["OwnId"];
        };
        WebhookChange: {
            url?: components["schemas"]["Url"];
            secret?: components["schemas"]["WebhookSecret"];
            events?: components["schemas"]["EventSubjects"];
        };
        /** @enum {string} */
        BacklogState: "failed" | "pending";
        LastValue: {
            measurementType: string;
            unit: string;
            /** Format: date-time */
            at: string;
            /** @description The number, with all its digits. Absent for text and data. */
            value?: string;
            /** @description The start of a text value. */
            text?: string;
        };
        BacklogItem: {
            /** @description A measurement's `transferId`, or an event's `webhook-id`. */
            id: string;
            state: components["schemas"]["BacklogState"];
            attempts: number;
            /**
             * Format: date-time
             * @description When it was queued.
             */
            since: string;
            lastError?: string;
            /** @description For a measurement. */
            sensorId?: string;
            reading?: components["schemas"]["LastValue"];
        };
        BacklogPage: {
            items: components["schemas"]["BacklogItem"][];
            next: components["schemas"]["Next"];
        };
        Discarded: {
            /** @description How many failed messages were discarded. */
            discarded: number;
        };
        /**
         * @description A batch is a JSON array of `TransferRecord` (the default), or a SenML pack. Only a pack has the records of text or data.
         * @enum {string}
         */
        DeliveryFormat: "records" | "senml";
        /** @description The most measurements in one batch. The default is 100. */
        BatchSize: number;
        TlsSummary: {
            /** @description The subjects of `ca`. */
            authorities?: string[];
            /** @description That of the client certificate. */
            subject?: string;
            /** Format: date-time */
            validUntil?: string;
        };
        Destination: {
            id: string;
            /** @description Without its user and password. The values of its query are `***`, and so is its path without the scope `management`. */
            url: string;
            sensorId?: string;
            measurementType?: string;
            format: components["schemas"]["DeliveryFormat"];
            batchSize: components["schemas"]["BatchSize"];
            tls?: components["schemas"]["TlsSummary"];
            backlog: components["schemas"]["Backlog"];
        };
        DestinationPage: {
            items: components["schemas"]["Destination"][];
            next: components["schemas"]["Next"];
        };
        /** @description For `https` and `mqtts`, in PEM. It is stored encrypted, and a change replaces all of it. */
        DestinationTls: {
            /** @description The only authorities to trust for this destination or feed. */
            ca?: string;
            /** @description A client certificate, with its chain. */
            cert?: string;
            /** @description Its private key, without a passphrase. */
            key?: string;
        };
        NewDestination: {
            url: components["schemas"]["Url"];
            sensorId?: components["schemas"]["Name"];
            measurementType?: components["schemas"]["Name"];
            format?: components["schemas"]["DeliveryFormat"];
            batchSize?: components["schemas"]["BatchSize"];
            headers?: components["schemas"]["SecretHeaders"];
            tls?: components["schemas"]["DestinationTls"];
            id?: components["schemas"]["OwnId"];
        };
        DestinationChange: {
            url?: components["schemas"]["Url"];
            sensorId?: string | null;
            measurementType?: string | null;
            format?: components["schemas"]["DeliveryFormat"];
            batchSize?: components["schemas"]["BatchSize"];
            headers?: components["schemas"]["SecretHeaders"];
            tls?: components["schemas"]["DestinationTls"] | null;
        };
        /**
         * @description `subscribed`: the broker is connected, and has granted the subscription. `failing`: it is not, or the readings cannot be
         *     stored, and the node keeps trying. `unattended`: no replica has renewed the feed's lease, so nothing is known of it.
         * @enum {string}
         */
        FeedState: "connecting" | "subscribed" | "failing" | "unattended";
        /** @description Since the feed was created. They change in the transaction that stores the readings. */
        FeedCounts: {
            /**
             * Format: int64
             * @description All that were received.
             */
            messages: number;
            /**
             * Format: int64
             * @description The measurements that were stored.
             */
            readings: number;
            /**
             * Format: int64
             * @description Messages that were empty, left out by the feed's settings, retained without a time, or stored already.
             */
            skipped: number;
            /**
             * Format: int64
             * @description Messages that could not be read, or not in full.
             */
            unreadable: number;
        };
        UnreadableMessage: {
            /** Format: date-time */
            at: string;
            topic: string;
            reason: string;
            /** @description The size of its payload. */
            bytes: number;
            /** @description Its first 1,024 bytes, as text. Only with the scope `management`. */
            payload?: string;
        };
        Feed: {
            id: string;
            /** @description Without its user and password. The values of its query are `***`. */
            url: string;
            /** @description An MQTT topic filter, in which `+` is one level and `#` all further ones. */
            topic: string;
            /** @description Topic filters whose messages are skipped. */
            excludeTopics?: string[];
            /** @description The system to which the measurements belong. The default is `feed:` and the feed's id. */
            system: string;
            /** @description Reads JSON by the settings below even if it looks like a `TransferRequest` or SenML. */
            plainJson?: boolean;
            /**
             * @description A template, by default `{topic}`. `{topic[1]}` is the topic's second level, `{topic[1:]}` all levels from there,
             *     and `{topic[-1]}` the last. `{path}` is the number's path, whose parts are picked in the same way.
             *     `{payload.a.b}` is a field of the payload.
             */
            sensorId?: string;
            /** @description A template as for `sensorId`, by default `{path}`. The path of a bare number is `value`. */
            measurementType?: string;
            /** @description The path of the part of the payload that has the numbers, such as `uplink_message.decoded_payload`. Their paths begin below it. */
            values?: string;
            /** @description Only the numbers at or below these paths are stored. `*` stands for any text. */
            include?: string[];
            /** @description The numbers at or below these paths are left out. `*` stands for any text. */
            exclude?: string[];
            /** @description Also reads text that is a number, such as `"21.5"`. By default it is left out, since ids and versions look the same. */
            quotedNumbers?: boolean;
            /** @description Units by path, written as in `include`. The longest path that fits counts. A unit is a template as for `sensorId`. */
            units?: {
                [key: string]: string;
            };
            /** @description The path of the payload's time, which is ISO 8601 or Unix time. Without it, the time is that of arrival. */
            time?: string;
            /** @description The zone of a `time` that names none, such as `Europe/Berlin`, `+02:00` or `UTC`. Without it, such a message is unreadable. */
            timeZone?: string;
            tls?: components["schemas"]["TlsSummary"];
            /** @description The name of the feed's session at the broker. */
            clientId: string;
            state: components["schemas"]["FeedState"];
            /**
             * Format: date-time
             * @description When the state began.
             */
            since: string;
            /** @description Why it is `failing` or `unattended`. */
            reason?: string;
            /** @description While it is `subscribed`, what the broker has granted. At 0, the broker keeps nothing while the feed is away. */
            qos?: number;
            /**
             * Format: date-time
             * @description When the broker was last found to have forgotten the session, and so any messages that waited in it.
             */
            sessionLostAt?: string;
            counts: components["schemas"]["FeedCounts"];
            /** Format: date-time */
            lastMessageAt?: string;
            lastUnreadable?: components["schemas"]["UnreadableMessage"];
        };
        FeedPage: {
            items: components["schemas"]["Feed"][];
            next: components["schemas"]["Next"];
        };
        NewFeed: {
            /** @description The broker, as an `mqtt` or `mqtts` URL without a path. It may hold a user name and password, and `?version=3.1.1` or `?version=5`. */
            url: string;
            /** @description An MQTT topic filter, in which `+` is one level and `#` all further ones. */
            topic: string;
            /** @description Topic filters whose messages are skipped. */
            excludeTopics?: string[];
            /** @description The system to which the measurements belong. The default is `feed:` and the feed's id. */
            system?: string;
            /** @description Reads JSON by the settings below even if it looks like a `TransferRequest` or SenML. */
            plainJson?: boolean;
            /**
             * @description A template, by default `{topic}`. `{topic[1]}` is the topic's second level, `{topic[1:]}` all levels from there,
             *     and `{topic[-1]}` the last. `{path}` is the number's path, whose parts are picked in the same way.
             *     `{payload.a.b}` is a field of the payload.
             */
            sensorId?: string;
            /** @description A template as for `sensorId`, by default `{path}`. The path of a bare number is `value`. */
            measurementType?: string;
            /** @description The path of the part of the payload that has the numbers, such as `uplink_message.decoded_payload`. Their paths begin below it. */
            values?: string;
            /** @description Only the numbers at or below these paths are stored. `*` stands for any text. */
            include?: string[];
            /** @description The numbers at or below these paths are left out. `*` stands for any text. */
            exclude?: string[];
            /** @description Also reads text that is a number, such as `"21.5"`. By default it is left out, since ids and versions look the same. */
            quotedNumbers?: boolean;
            /** @description Units by path, written as in `include`. The longest path that fits counts. A unit is a template as for `sensorId`. */
            units?: {
                [key: string]: string;
            };
            /** @description The path of the payload's time, which is ISO 8601 or Unix time. Without it, the time is that of arrival. */
            time?: string;
            /** @description The zone of a `time` that names none, such as `Europe/Berlin`, `+02:00` or `UTC`. Without it, such a message is unreadable. */
            timeZone?: string;
            tls?: components["schemas"]["DestinationTls"];
            id?: components["schemas"]["OwnId"];
        };
        FeedChange: {
            /** @description The broker, as an `mqtt` or `mqtts` URL without a path. It may hold a user name and password, and `?version=3.1.1` or `?version=5`. */
            url?: string;
            /** @description An MQTT topic filter, in which `+` is one level and `#` all further ones. */
            topic?: string;
            /** @description Topic filters whose messages are skipped. */
            excludeTopics?: string[] | null;
            /** @description The system to which the measurements belong. The default is `feed:` and the feed's id. */
            system?: string | null;
            /** @description Reads JSON by the settings below even if it looks like a `TransferRequest` or SenML. */
            plainJson?: boolean | null;
            /**
             * @description A template, by default `{topic}`. `{topic[1]}` is the topic's second level, `{topic[1:]}` all levels from there,
             *     and `{topic[-1]}` the last. `{path}` is the number's path, whose parts are picked in the same way.
             *     `{payload.a.b}` is a field of the payload.
             */
            sensorId?: string | null;
            /** @description A template as for `sensorId`, by default `{path}`. The path of a bare number is `value`. */
            measurementType?: string | null;
            /** @description The path of the part of the payload that has the numbers, such as `uplink_message.decoded_payload`. Their paths begin below it. */
            values?: string | null;
            /** @description Only the numbers at or below these paths are stored. `*` stands for any text. */
            include?: string[] | null;
            /** @description The numbers at or below these paths are left out. `*` stands for any text. */
            exclude?: string[] | null;
            /** @description Also reads text that is a number, such as `"21.5"`. By default it is left out, since ids and versions look the same. */
            quotedNumbers?: boolean | null;
            /** @description Units by path, written as in `include`. The longest path that fits counts. A unit is a template as for `sensorId`. */
            units?: {
                [key: string]: string;
            } | null;
            /** @description The path of the payload's time, which is ISO 8601 or Unix time. Without it, the time is that of arrival. */
            time?: string | null;
            /** @description The zone of a `time` that names none, such as `Europe/Berlin`, `+02:00` or `UTC`. Without it, such a message is unreadable. */
            timeZone?: string | null;
            tls?: components["schemas"]["DestinationTls"] | null;
        };
        /**
         * @description - `accepted`: the reply to a POST. The measurement is on disk.
         *     - `pending`: a destination has yet to acknowledge it.
         *     - `completed`: every destination has it. With none, the node's own store is the destination.
         *     - `failed`: a destination refused it, or its retries ran out.
         *     - `cancelled`: DELETE came first.
         * @enum {string}
         */
        TransferStatus: "accepted" | "pending" | "completed" | "failed" | "cancelled";
        /**
         * Format: int64
         * @description Never given out twice. Ids rise, and leap ahead each time that the node starts.
         * @example 1
         */
        TransferId: number;
        /**
         * @description `YYYY-MM-DD HH:mm:ss` in UTC.
         * @example 2025-10-20 14:23:45
         */
        UtcTimestamp: string;
        /**
         * @description Up to 16,384 characters in all, as JSON.
         * @example {
         *       "location": "room-301",
         *       "accuracy": "+-0.1"
         *     }
         */
        Metadata: {
            [key: string]: string;
        };
        TransferRecord: {
            transferId: components["schemas"]["TransferId"];
            /** @example temp-sensor-01 */
            sensorId: string;
            timestamp: components["schemas"]["UtcTimestamp"];
            /**
             * @description ISO 8601, present when the time has a fraction of a second. `timestamp` is cut to the second.
             * @example 2025-10-20T14:23:45.25Z
             */
            preciseTimestamp?: string;
            /** @example temperature */
            measurementType: string;
            /**
             * Format: double
             * @description An integer has all its digits, also beyond 2^53. A SenML boolean is 1 or 0, and a record with only a sum has the sum.
             * @example 23.5
             */
            value: number;
            /** @example celsius */
            unit: string;
            status: components["schemas"]["TransferStatus"];
            metadata?: components["schemas"]["Metadata"];
            /** @description Who submitted it. Only in the operator's list. */
            system?: string;
        };
        TransferRecordPage: {
            items: components["schemas"]["TransferRecord"][];
            next: components["schemas"]["Next"];
            gaps?: components["schemas"]["Gaps"];
        };
        /** @description A resolved SenML record. It has one value or a sum. The long labels are Waybill's, and other readers ignore them. */
        ResolvedRecord: {
            n: string;
            u?: string;
            /** Format: double */
            v?: number;
            vb?: boolean;
            vs?: string;
            vd?: string;
            vlo?: string;
            ct?: string;
            /** Format: double */
            t: number;
            /** Format: double */
            s?: number;
            /** Format: double */
            ut?: number;
            transferId: components["schemas"]["TransferId"];
            measurementType: string;
            status: components["schemas"]["TransferStatus"];
            /** @description Present when `n` had to be escaped to be a SenML name. */
            sensorId?: string;
            metadata?: components["schemas"]["Metadata"];
            /** @description Who submitted it. Only in the operator's list. */
            system?: string;
        };
        ResolvedPack: components["schemas"]["ResolvedRecord"][];
        FileImportUndoing: {
            removed: number;
            /** @description Those that a partner or a destination has, or may have. */
            kept: number;
            /** @description False while it is being taken back, or if that was interrupted. */
            finished: boolean;
        };
        FileImport: {
            id: string;
            at: components["schemas"]["Instant"];
            system: string;
            fileName?: string;
            stored: number;
            undone?: components["schemas"]["FileImportUndoing"];
        };
        FileImportPage: {
            items: components["schemas"]["FileImport"][];
            next: components["schemas"]["Next"];
        };
        FileImportPart: {
            /** @description SenML records, as `POST /transfer` takes them. */
            records: {
                [key: string]: unknown;
            }[];
            /** @description For each record, how many that say the same were in earlier parts. A file's own repeats are then all kept. */
            earlier?: number[];
        };
        FileImportResult: {
            /** @description The import. It is missing if nothing was stored. */
            id?: string;
            system: string;
            stored: number;
            /** @description The readings that were there already. */
            duplicates: number;
            refused: number;
        };
        PreviewedSeries: {
            sensorId: string;
            measurementType: string;
            unit: string;
            count: number;
            /** @description The earliest time, in ISO 8601 and UTC. */
            first: string;
            /** @description The latest. */
            last: string;
            /** @description The least value, if any is a number. */
            min?: number;
            max?: number;
        };
        PreviewedColumn: {
            /** @description From 1. */
            position: number;
            heading: string;
            /**
             * @description A `label` names the sensor, the type or the unit. `text` becomes metadata.
             * @enum {string}
             */
            use: "time" | "label" | "readings" | "text" | "left-out";
        };
        FilePreview: {
            readings: number;
            seriesCount: number;
            /** @description The first 2,000. */
            series: components["schemas"]["PreviewedSeries"][];
            columns: components["schemas"]["PreviewedColumn"][];
            /** @description The zones in which times without an offset were read. */
            timeZones: string[];
            /** @description The rows that are left out, as cancelled or by `implausibleTimes`. */
            skipped: number;
            /** @description The rows and cells that cannot be read. */
            refused: number;
            /** @description Of the first 20 of those. */
            causes: string[];
        };
        SeriesPart: {
            /**
             * Format: double
             * @description The time of its first reading, in seconds since 1970.
             */
            at: number;
            /** Format: int64 */
            count: number;
            /** Format: double */
            min: number;
            /** Format: double */
            max: number;
            /** Format: double */
            mean: number;
        };
        SeriesSummary: {
            parts: components["schemas"]["SeriesPart"][];
        };
        IntakeHour: {
            /** Format: date-time */
            from: string;
            /** Format: int64 */
            count: number;
        };
        IntakeCounts: {
            hours: components["schemas"]["IntakeHour"][];
        };
        Sensor: {
            id: string;
            last: components["schemas"]["LastValue"][];
            /** @description Present while older records are yet to be looked through, so a rare series may be missing. Each request looks further. */
            searching?: boolean;
        };
        SensorPage: {
            items: components["schemas"]["Sensor"][];
            next: components["schemas"]["Next"];
        };
        Notarisation: {
            /** Format: int64 */
            id: number;
            docId: components["schemas"]["DocId"];
            fileName?: string;
            /** Format: int64 */
            size: number;
            submitter: string;
            /** Format: date-time */
            submittedAt: string;
            /** Format: date-time */
            durability: string;
            isPublic: boolean;
            /** @description Those whom it lists. */
            restrictList?: string[];
            gazetted: boolean;
            /** @description The gazette that lists it. */
            gazetteId?: string;
            /** @description The time stamps that its gazette has by now, as names for `/gazette/{id}/{file}`. */
            stamps?: string[];
        };
        NotarisationPage: {
            items: components["schemas"]["Notarisation"][];
            next: components["schemas"]["Next"];
        };
        Gazette: {
            id: components["schemas"]["DocId"];
            /** @description 1 for the first. */
            number: number;
            /** Format: date-time */
            signedAt: string;
            /**
             * @description Its OpenTimestamps stamp. `confirmed` means that a calendar has named a Bitcoin block.
             * @enum {string}
             */
            stamp: "none" | "pending" | "confirmed";
            /**
             * Format: date-time
             * @description The time in its stamp from an RFC 3161 authority.
             */
            timeStampedAt?: string;
            clockDoubt?: components["schemas"]["ClockDoubt"];
            /** @description The operator's reason for signing it whatever the dates before it. */
            clockOverride?: string;
        };
        DateOverride: {
            reason: string;
        };
        SignedGazette: {
            number: number;
            /** @description The exact text of `proof.json`. */
            proof: string;
            /** @description The text of `proof.sig`. */
            signature: string;
        };
        /** @description Two gazettes that one provider has signed, and that are not of one chain. */
        Fork: {
            id: string;
            notaryId: string;
            /** Format: date-time */
            noticedAt: string;
            reason: string;
            gazettes: components["schemas"]["SignedGazette"][];
        };
        ForkPage: {
            items: components["schemas"]["Fork"][];
            next: components["schemas"]["Next"];
        };
        Revocation: {
            id: string;
            note?: string;
            /** Format: date-time */
            revokedAt: string;
        };
        RevocationPage: {
            items: components["schemas"]["Revocation"][];
            next: components["schemas"]["Next"];
        };
        /** @description One of `token`, `certificate` and `id`. */
        NewRevocation: {
            /** @description A JWT of any issuer. It is not stored. */
            token?: string;
            /** @description A client certificate in PEM. */
            certificate?: string;
            /** @description The `credentialId` of a line in the request log. */
            id?: string;
            note?: string;
        };
        NodeConfiguration: {
            /** @description Each is a `NewPartner`. */
            partners?: {
                [key: string]: unknown;
            }[];
            /** @description Each is a `NewDataset`. */
            datasets?: {
                [key: string]: unknown;
            }[];
            /** @description Each is a `NewDestination` with an `id`. */
            destinations?: {
                [key: string]: unknown;
            }[];
            /** @description Each is a `NewFeed` with an `id`. */
            feeds?: {
                [key: string]: unknown;
            }[];
            /** @description Each is a `NewWebhook` with an `id`. */
            webhooks?: {
                [key: string]: unknown;
            }[];
            /** @description Each is a `NewSubscription` with an `id`. */
            subscriptions?: {
                [key: string]: unknown;
            }[];
        };
        /** @description A secret is `***` on both sides. */
        FieldChange: {
            /** @example offers[0].consumers */
            name: string;
            /** @description Absent if there was none. */
            before?: unknown;
            /** @description Absent if there is none. */
            after?: unknown;
        };
        ConfigurationChange: {
            /** @example datasets/reports */
            resource: string;
            /** @enum {string} */
            action: "create" | "change" | "remove";
            fields: components["schemas"]["FieldChange"][];
        };
        ConfigurationChanges: {
            changes: components["schemas"]["ConfigurationChange"][];
            /** @description How many items matched already. */
            unchanged: number;
            /** @description What `prune` would remove. */
            unlisted: string[];
        };
        AuditEntry: {
            /**
             * Format: int64
             * @description Counts from 1, with no gaps.
             */
            id: number;
            /** Format: date-time */
            at: string;
            /** @description The token's subject. For a command on the node's machine, `user@host`. */
            actor: string;
            /** @description Names the token, as a revocation does. */
            credentialId?: string;
            /** @description An `operationId`, or a command such as `waybill token`. */
            operation: string;
            /** @example datasets/reports */
            resource: string;
            /**
             * @description For the kinds of a configuration.
             * @enum {string}
             */
            action?: "create" | "change" | "remove";
            /** @description With `***` in place of secrets. It is null where the resource does not exist, or has no state to show. */
            before: {
                [key: string]: unknown;
            } | null;
            /** @description With `***` in place of secrets. It is null where the resource does not exist, or has no state to show. */
            after: {
                [key: string]: unknown;
            } | null;
            /** @description The fields that differ between the two, secret ones included. */
            changed: string[];
            /**
             * @description SHA-256, in hex, of the previous entry's `digest` followed by this entry's other fields as JSON with sorted keys.
             *     Each gazette signs the latest one as `audit_head`.
             */
            digest: string;
        };
        AuditPage: {
            items: components["schemas"]["AuditEntry"][];
            next: components["schemas"]["Next"];
        };
        NodeDescription: {
            id: string;
            /** @description Its public URL. */
            url: string;
            version: string;
            /**
             * Format: date-time
             * @description The end of its TLS certificate.
             */
            certificateValidUntil: string;
            caller: string;
            scopes: string[];
        };
        Trouble: {
            /** @description What is in trouble. For a message, as in the metric `waybill_outbox_pending`. */
            kind: string;
            /** @description The id of the transfer, negotiation, destination, feed or webhook, for those kinds. */
            lane: string;
            peer: string;
            /** @description The node has given up. */
            failed: boolean;
            attempts: number;
            /** Format: date-time */
            since: string;
            lastError?: string;
        };
        Troubles: {
            items: components["schemas"]["Trouble"][];
        };
        ClockStatus: {
            /** Format: date-time */
            now: string;
            /**
             * Format: date-time
             * @description The last time that it believed, plus how long it has run since.
             */
            expected: string;
            doubt?: components["schemas"]["ClockDoubt"];
        };
        Health: {
            /** @enum {string} */
            status: "ok";
        };
        TransferEventData: {
            id: string;
            role: components["schemas"]["Role"];
            state: components["schemas"]["TransferState"];
            by: components["schemas"]["Role"];
            consumerPid: string;
            providerPid: string | null;
            agreementId: string;
            format: string;
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["Reason"];
        };
        SubscriptionEventData: {
            id: string;
            providerId: string;
            datasetId: string;
            state: components["schemas"]["SubscriptionState"];
            code: components["schemas"]["SubscriptionCode"];
            reason: string;
        };
        NegotiationEventData: {
            id: string;
            role: components["schemas"]["Role"];
            state: components["schemas"]["NegotiationState"];
            by: components["schemas"]["Role"];
            consumerPid: string | null;
            providerPid: string | null;
            counterpartyId: string;
            datasetId: string;
            agreementId: string | null;
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["Reason"];
        };
    };
    responses: {
        /** @description The request is malformed. `detail` names the field and the cause. Nothing was stored. */
        BadRequest: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The token is missing, expired or not trusted. */
        Unauthorized: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The token does not allow this. */
        Forbidden: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The caller is past its rate, or the node is overloaded. */
        TooManyRequests: {
            headers: {
                "Retry-After": components["headers"]["Retry-After"];
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The database, the object store or an issuer's keys are away. Try again. */
        Unavailable: {
            headers: {
                "Retry-After": components["headers"]["Retry-After"];
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The body did not arrive in time. */
        Timeout: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The resource is not in a state that allows this, or its id is taken. */
        Conflict: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The body is past its limit. */
        TooLarge: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The body has a media type or an encoding that this operation does not take. */
        UnsupportedMediaType: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description There is no such resource. */
        NotFound: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /** @description The system that holds the data could not be reached, or refused. */
        BadGateway: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
        /**
         * @description A page of measurements, as JSON, SenML or CSV by `Accept`, of which JSON covers numeric records only; or the bytes of an object or a backend, in their own
         *     media type. For an endless dataset `next` is never null: an empty page means that there is nothing new yet.
         *     A dataset of files gives a `FilePage`.
         */
        Data: {
            headers: {
                Link: components["headers"]["Link"];
                /** @description The page's `gaps` as JSON, if it has any. SenML and CSV have them here only. An inbox adds each `InboxGap`. */
                "Waybill-Gaps"?: string;
                /** @description `feed` for measurements, `files` for a `FilePage`, and `api` for the reply of an API, which can have any status. */
                "Waybill-Shape"?: string;
                [name: string]: unknown;
            };
            content: {
                "application/octet-stream": components["schemas"]["Bytes"];
                "application/json": unknown;
                "*/*": components["schemas"]["Bytes"];
            };
        };
        /** @description No measurement came within `wait`. */
        NothingNew: {
            headers: {
                Link: components["headers"]["Link"];
                [name: string]: unknown;
            };
            content?: never;
        };
        /**
         * @description The backend's reply with its status, which has `Waybill-Shape: api`. A reply without that header is a refusal by a node,
         *     or comes from another kind of connector.
         */
        Answer: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/octet-stream": components["schemas"]["Bytes"];
                "application/problem+json": unknown;
                "*/*": components["schemas"]["Bytes"];
            };
        };
        /** @description One page. */
        BacklogItems: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["BacklogPage"];
            };
        };
        /** @description Discarded. */
        DiscardCount: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Discarded"];
            };
        };
        /** @description One page, by the time of measurement. `Accept` chooses the form. Records of text or data are in SenML and CSV only. */
        History: {
            headers: {
                Link: components["headers"]["Link"];
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["TransferRecordPage"];
                "application/senml+json": components["schemas"]["ResolvedPack"];
                "text/csv": string;
            };
        };
    };
    parameters: {
        /** @description The `next` of the previous page. Leave it out for the first page. */
        cursor: string;
        /** @description The most items that one page holds. The default is 100. */
        limit: number;
        /** @description The dataset's id. */
        datasetId: string;
        /** @description This side's pid. */
        negotiationId: string;
        /** @description The agreement's id. */
        agreementId: string;
        /** @description The partner's participant id. */
        partnerId: string;
        /** @description The invitation's id, which is not its code. */
        invitationId: string;
        /** @description The `id` from the list. */
        credentialId: string;
        /** @description The request's `id`. */
        requestId: string;
        /** @description The credential's `id`. */
        issuedId: string;
        /** @description This side's pid. */
        transferId: string;
        /** @description This side's pid. */
        deliveredTransferId: string;
        /** @description Only this sensor's measurements. */
        sensorId: components["schemas"]["Name"];
        /** @description Only measurements of this type. */
        measurementType: components["schemas"]["Name"];
        /** @description Only measurements taken at or after this ISO 8601 date or time. */
        from: string;
        /** @description Only measurements taken before this ISO 8601 date or time. */
        to: string;
        /** @description With `true`, all measurements from the cursor up to now come as one body, and are one delivery. `limit` does not apply. */
        all: boolean;
        /** @description The seconds to wait if there is nothing new. If nothing comes, measurements give 204, and no delivery is recorded. Files give an empty page. */
        wait: number;
        /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
        apiPath: string;
        /** @description The subscription's id. */
        subscriptionId: string;
        /** @description The webhook's id. */
        webhookId: string;
        /** @description Which to list. The default is `failed`. */
        state: components["schemas"]["BacklogState"];
        /** @description The destination's id. */
        destinationId: string;
        /** @description Only records with this status. */
        status: components["schemas"]["TransferStatus"];
        /** @description The column that holds the time, by its heading or its number from 1. Several, such as a date and an hour, are joined by spaces. */
        timeColumn: string[];
        /** @description How the time is written: a pattern such as `DD.MM.YYYY HH:mm`, or `unix`, `unix-ms`, `excel` or `seconds since 2025-03-17 09:30`. */
        timeFormat: string;
        /** @description That of times for which the file names none, as in `Europe/Berlin` or `+02:00`. The default is UTC. */
        timeZone: string;
        /** @description The order of day, month and year, where the dates leave it open. */
        dateOrder: "dmy" | "mdy" | "ymd";
        /** @description Which of the two hours is meant when the clocks go back, where the rows leave it open. With `in-order`, the earlier row of a time is in the first hour, and the later one in the second. */
        repeatedHour: "first" | "second" | "in-order";
        /** @description What to do with rows whose time is implausible, as from a clock that was not set. */
        implausibleTimes: "keep" | "skip";
        /** @description The decimal mark, where the numbers leave it open. */
        decimal: "point" | "comma";
        /** @description The columns whose cells name the sensor, such as the number of a meter. */
        series: string[];
        /** @description The columns to keep as metadata, although they hold numbers. */
        text: string[];
        /** @description The columns to leave out. */
        ignore: string[];
        /** @description Rows of one series and time are further readings of it, whatever their other cells say. */
        repeats: "keep";
        /** @description For a file that has no such column. */
        "sensorId-2": components["schemas"]["Name"];
        /** @description For a file that has no such column. */
        "measurementType-2": components["schemas"]["Name"];
        /** @description For a file that has no such column. */
        unit: components["schemas"]["Name"];
        /** @description The import's id. */
        importId: string;
        /** @description The revocation's `id`. */
        revocationId: string;
    };
    requestBodies: never;
    headers: {
        /** @description The seconds to wait before trying again. */
        "Retry-After": number;
        /** @description `<URL>; rel="next"`, when there is a further page. */
        Link: string;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    listDatasets: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishedDatasetPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createDataset: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "readings",
                 *       "title": "All readings",
                 *       "formats": [
                 *         "HttpData-PULL"
                 *       ],
                 *       "source": {
                 *         "kind": "measurements"
                 *       },
                 *       "offers": [
                 *         {
                 *           "id": "readings-for-use",
                 *           "consumers": [
                 *             "urn:unregistered:example::partner"
                 *           ]
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["NewDataset"];
            };
        };
        responses: {
            /** @description Published. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishedDataset"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getDataset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The dataset's id. */
                id: components["parameters"]["datasetId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The dataset. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishedDataset"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeDataset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The dataset's id. */
                id: components["parameters"]["datasetId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Withdrawn. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    changeDataset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The dataset's id. */
                id: components["parameters"]["datasetId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "title": "Readings of the boiler"
                 *     }
                 */
                "application/json": components["schemas"]["DatasetChange"];
            };
        };
        responses: {
            /** @description The dataset as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishedDataset"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    readPartnerCatalog: {
        parameters: {
            query: {
                /** @description The partner's address. Its `/.well-known/dspace-version` is asked where it speaks 2025-1. */
                connectorAddress: components["schemas"]["Url"];
                /** @description The partner's id. It can be left out when the address shows whose it is. */
                providerId?: components["schemas"]["Name"];
                /** @description Only this dataset. */
                datasetId?: components["schemas"]["Name"];
                /**
                 * @description Only the datasets with these properties. Either `NAME=VALUE`, with commas between several, or the JSON of EDC's
                 *     `filterExpression`. Give it again with a `cursor`.
                 */
                filter?: string;
                /** @description The `next` of the previous page. */
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The datasets. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerDatasetPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    listNegotiations: {
        parameters: {
            query?: {
                /** @description Only those in this state. */
                state?: components["schemas"]["NegotiationState"];
                /** @description Only those in which this node has this role. */
                role?: components["schemas"]["Role"];
                /** @description Only those with this id on the consumer's side. */
                consumerPid?: components["schemas"]["Name"];
                /** @description Only those with this id on the provider's side. */
                providerPid?: components["schemas"]["Name"];
                /** @description With `newest`, the list runs backwards. */
                order?: "oldest" | "newest";
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NegotiationPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "providerId": "urn:unregistered:example::partner",
                 *       "connectorAddress": "https://partner.example",
                 *       "datasetId": "readings",
                 *       "offerId": "readings-for-use"
                 *     }
                 */
                "application/json": components["schemas"]["NewNegotiation"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createContractOffer: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "consumerId": "urn:unregistered:example::partner",
                 *       "connectorAddress": "https://partner.example",
                 *       "datasetId": "readings",
                 *       "offerId": "readings-for-use"
                 *     }
                 */
                "application/json": components["schemas"]["NewContractOffer"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The negotiation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    offerInNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["CounterOffer"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    requestInNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["CounterRequest"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    acceptInNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["NegotiationStep"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    agreeInNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["NegotiationStep"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    verifyInNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["NegotiationStep"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    finalizeInNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["NegotiationStep"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    terminateNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /**
                 * @example {
                 *       "reason": [
                 *         "Not on these terms"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["NegotiationStep"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Negotiation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    retryNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["negotiationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Queued. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Retried"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listSources: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SourcePage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listAgreements: {
        parameters: {
            query?: {
                /** @description Only the negotiated ones about this dataset. */
                datasetId?: components["schemas"]["Name"];
                /** @description Only the negotiated ones with this provider. */
                providerId?: components["schemas"]["Name"];
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AgreementPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createAgreement: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "first-agreement",
                 *       "consumerId": "urn:unregistered:example::partner",
                 *       "formats": [
                 *         "HttpData-PULL"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["NewAgreement"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Agreement"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getAgreement: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The agreement's id. */
                id: components["parameters"]["agreementId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The agreement. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Agreement"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeAgreement: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The agreement's id. */
                id: components["parameters"]["agreementId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    changeAgreement: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The agreement's id. */
                id: components["parameters"]["agreementId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "validUntil": "2040-01-01T00:00:00Z"
                 *     }
                 */
                "application/json": components["schemas"]["AgreementChange"];
            };
        };
        responses: {
            /** @description The agreement as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Agreement"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listPartners: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createPartner: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "urn:unregistered:example::partner",
                 *       "jwksUri": "https://partner.example/.well-known/jwks.json"
                 *     }
                 */
                "application/json": components["schemas"]["NewPartner"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Partner"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getPartner: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The partner. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Partner"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removePartner: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    changePartner: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "authentication": {
                 *         "kind": "header",
                 *         "value": "Bearer the-partners-token"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["PartnerChange"];
            };
        };
        responses: {
            /** @description The partner as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Partner"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getPartnerKeys: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The keys. The reply also serves as a key set for `waybill verify --consumer-key`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerKeys"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    checkPartner: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The partner's participant id. */
                id: components["parameters"]["partnerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What was found. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerCheck"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listInvitations: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvitationPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                /**
                 * @example {
                 *       "ttlSeconds": 86400
                 *     }
                 */
                "application/json": components["schemas"]["NewInvitation"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedInvitation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The invitation's id, which is not its code. */
                id: components["parameters"]["invitationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invitation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    withdrawInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The invitation's id, which is not its code. */
                id: components["parameters"]["invitationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Withdrawn. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    approveInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The invitation's id, which is not its code. */
                id: components["parameters"]["invitationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invitation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createJoin: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "code": "waybill1thecodefromyourpartner"
                 *     }
                 */
                "application/json": components["schemas"]["NewJoin"];
            };
        };
        responses: {
            /** @description The other node is a partner. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Join"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    listCredentials: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldCredentialPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    importCredential: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "credential": "PASTE.THE.JWT"
                 *     }
                 */
                "application/json": components["schemas"]["CredentialImport"];
            };
        };
        responses: {
            /** @description The credential is stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldCredential"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getCredential: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` from the list. */
                id: components["parameters"]["credentialId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The credential. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldCredential"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeCredential: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` from the list. */
                id: components["parameters"]["credentialId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listCredentialRequests: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CredentialRequestPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    requestCredentials: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "issuer": "did:web:issuer.example",
                 *       "credentials": [
                 *         "MembershipCredential"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["NewCredentialRequest"];
            };
        };
        responses: {
            /** @description The request is stored. Its `id` is the `holderPid`. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CredentialRequest"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getCredentialRequest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The request's `id`. */
                id: components["parameters"]["requestId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The request. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CredentialRequest"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listCredentialOffers: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CredentialOfferPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listIssuedCredentials: {
        parameters: {
            query?: {
                /** @description Only those of this DID. */
                subject?: string;
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedCredentialPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    issueCredential: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "subject": "did:web:member.example"
                 *     }
                 */
                "application/json": components["schemas"]["NewIssuedCredential"];
            };
        };
        responses: {
            /** @description The credential. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedCredential"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeCredential: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The credential's `id`. */
                id: components["parameters"]["issuedId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The credential, revoked. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedCredential"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listTransfers: {
        parameters: {
            query?: {
                /** @description Only those under this agreement. */
                agreementId?: components["schemas"]["Name"];
                /** @description Only those in this state. */
                state?: components["schemas"]["TransferState"];
                /** @description Only those in which this node has this role. */
                role?: components["schemas"]["Role"];
                /** @description Only those with this id on the consumer's side. */
                consumerPid?: components["schemas"]["Name"];
                /** @description Only the one with this id on the provider's side. */
                providerPid?: components["schemas"]["Name"];
                /** @description With `newest`, the list runs backwards. */
                order?: "oldest" | "newest";
                /** @description Only the last so many of a transfer's `receipts` and `confirmations`. */
                recent?: number;
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "agreementId": "first-agreement",
                 *       "format": "HttpData-PULL",
                 *       "providerId": "urn:unregistered:example::partner",
                 *       "connectorAddress": "https://partner.example"
                 *     }
                 */
                "application/json": components["schemas"]["NewTransfer"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Transfer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getTransfer: {
        parameters: {
            query?: {
                /** @description Only the last so many of a transfer's `receipts` and `confirmations`. */
                recent?: number;
            };
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The transfer. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Transfer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    startTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["Move"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Transfer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    suspendTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /**
                 * @example {
                 *       "reason": [
                 *         "Maintenance"
                 *       ],
                 *       "hold": true
                 *     }
                 */
                "application/json": components["schemas"]["Move"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Transfer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    completeTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["Move"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Transfer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    terminateTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /**
                 * @example {
                 *       "code": "ended",
                 *       "reason": [
                 *         "No longer needed"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["Move"];
            };
        };
        responses: {
            /** @description The move is stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Transfer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    retryTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["transferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Queued. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Retried"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    fetchData: {
        parameters: {
            query?: {
                /** @description Only this sensor's measurements. */
                sensorId?: components["parameters"]["sensorId"];
                /** @description Only measurements of this type. */
                measurementType?: components["parameters"]["measurementType"];
                /** @description Only measurements taken at or after this ISO 8601 date or time. */
                from?: components["parameters"]["from"];
                /** @description Only measurements taken before this ISO 8601 date or time. */
                to?: components["parameters"]["to"];
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
                /** @description With `true`, all measurements from the cursor up to now come as one body, and are one delivery. `limit` does not apply. */
                all?: components["parameters"]["all"];
                /** @description The seconds to wait if there is nothing new. If nothing comes, measurements give 204, and no delivery is recorded. Files give an empty page. */
                wait?: components["parameters"]["wait"];
            };
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Data"];
            204: components["responses"]["NothingNew"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    callApiGet: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Answer"];
            default: components["responses"]["Answer"];
        };
    };
    callApiPut: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/octet-stream": components["schemas"]["Bytes"];
                "*/*": components["schemas"]["Bytes"];
            };
        };
        responses: {
            200: components["responses"]["Answer"];
            default: components["responses"]["Answer"];
        };
    };
    callApiPost: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/octet-stream": components["schemas"]["Bytes"];
                "*/*": components["schemas"]["Bytes"];
            };
        };
        responses: {
            200: components["responses"]["Answer"];
            default: components["responses"]["Answer"];
        };
    };
    callApiDelete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/octet-stream": components["schemas"]["Bytes"];
                "*/*": components["schemas"]["Bytes"];
            };
        };
        responses: {
            200: components["responses"]["Answer"];
            default: components["responses"]["Answer"];
        };
    };
    callApiHead: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Answer"];
            default: components["responses"]["Answer"];
        };
    };
    callApiPatch: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/octet-stream": components["schemas"]["Bytes"];
                "*/*": components["schemas"]["Bytes"];
            };
        };
        responses: {
            200: components["responses"]["Answer"];
            default: components["responses"]["Answer"];
        };
    };
    fetchFile: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description From the transfer's list of files. */
                version: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file, with its name and type. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            /** @description That version is gone or has changed. */
            410: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    listDeliveries: {
        parameters: {
            query?: {
                /** @description With `newest`, the list runs backwards. */
                order?: "oldest" | "newest";
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listReceipts: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The receipts so far. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReceiptList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    downloadReceipt: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The receipt's address. */
                docId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A `Receipt`, as JSON. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    downloadReceiptProof: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
                /** @description The receipt's address. */
                docId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CAR file, for `waybill verify`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/vnd.ipld.car": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    downloadEvidence: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This side's pid. */
                id: components["parameters"]["deliveredTransferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description An `EvidenceBundle`, as JSON. */
            200: {
                headers: {
                    /** @description Why the bundle may lack the newest deliveries, or the answer to them. Absent when it is up to date. */
                    "Waybill-Incomplete"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    downloadPeriodEvidence: {
        parameters: {
            query?: {
                /** @description The agreement, which may have ended or been removed. Either this or `datasetId` is required. */
                agreementId?: components["schemas"]["Name"];
                /** @description All agreements that were negotiated for this dataset, such as those which a subscription has had. */
                datasetId?: components["schemas"]["Name"];
                /** @description Only what was delivered at or after this ISO 8601 date or time. */
                from?: string;
                /** @description Only what was delivered before this ISO 8601 date or time. */
                to?: string;
                /** @description The other party, if there are several. */
                counterpartyId?: components["schemas"]["Name"];
                /** @description This node's role, if it has both under that id. */
                role?: components["schemas"]["Role"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description An `EvidenceBundle`, as JSON. */
            200: {
                headers: {
                    /** @description Why the bundle may lack the newest deliveries, or the answer to them. Absent when it is up to date. */
                    "Waybill-Incomplete"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    verifyDelivery: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "docId": "QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o",
                 *       "providerId": "did:web:supplier.example",
                 *       "evidence": "The text of report.pdf.evidence.json",
                 *       "key": "The text of provider.asc"
                 *     }
                 */
                "application/json": components["schemas"]["DeliveryQuestion"];
            };
        };
        responses: {
            /** @description The verdict, whether or not it holds. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryVerdict"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listDisputes: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As it stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Disputes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listSubscriptions: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createSubscription: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "providerId": "urn:unregistered:example::partner",
                 *       "connectorAddress": "https://partner.example",
                 *       "datasetId": "readings",
                 *       "into": {
                 *         "kind": "measurements"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["NewSubscription"];
            };
        };
        responses: {
            /** @description The subscription as it is now. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getSubscription: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The subscription as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeSubscription: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    changeSubscription: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "silenceSeconds": 86400
                 *     }
                 */
                "application/json": components["schemas"]["SubscriptionChange"];
            };
        };
        responses: {
            /** @description The subscription as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    pauseSubscription: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The subscription as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    resumeSubscription: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The subscription as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    acceptSubscriptionTerms: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The subscription's id. */
                id: components["parameters"]["subscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                /** @example {} */
                "application/json": components["schemas"]["SubscriptionAcceptance"];
            };
        };
        responses: {
            /** @description The subscription as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listWebhooks: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://application.example/events"
                 *     }
                 */
                "application/json": components["schemas"]["NewWebhook"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The webhook. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    changeWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://application.example/waybill"
                 *     }
                 */
                "application/json": components["schemas"]["WebhookChange"];
            };
        };
        responses: {
            /** @description The webhook as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    retryWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Queued. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Retried"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listWebhookBacklog: {
        parameters: {
            query?: {
                /** @description Which to list. The default is `failed`. */
                state?: components["parameters"]["state"];
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["BacklogItems"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    discardWebhookItem: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
                /** @description The event's `webhook-id`. */
                itemId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Discarded. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    discardWebhookFailures: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The webhook's id. */
                id: components["parameters"]["webhookId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["DiscardCount"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listDestinations: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DestinationPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createDestination: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://historian.example/ingest",
                 *       "measurementType": "temperature"
                 *     }
                 */
                "application/json": components["schemas"]["NewDestination"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Destination"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getDestination: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The destination. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Destination"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeDestination: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    changeDestination: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "format": "senml"
                 *     }
                 */
                "application/json": components["schemas"]["DestinationChange"];
            };
        };
        responses: {
            /** @description The destination as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Destination"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    retryDestination: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Queued. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Retried"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listDestinationBacklog: {
        parameters: {
            query?: {
                /** @description Which to list. The default is `failed`. */
                state?: components["parameters"]["state"];
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["BacklogItems"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    discardDestinationItem: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
                /** @description The measurement's `transferId`. */
                itemId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Discarded. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    discardDestinationFailures: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The destination's id. */
                id: components["parameters"]["destinationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["DiscardCount"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listFeeds: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FeedPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createFeed: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "mqtts://broker.example",
                 *       "topic": "plant/#"
                 *     }
                 */
                "application/json": components["schemas"]["NewFeed"];
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Feed"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getFeed: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The feed's id. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The feed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Feed"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeFeed: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The feed's id. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    changeFeed: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The feed's id. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "topic": "plant/+/climate"
                 *     }
                 */
                "application/json": components["schemas"]["FeedChange"];
            };
        };
        responses: {
            /** @description The feed as it is now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Feed"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listMeasurements: {
        parameters: {
            query?: {
                /** @description Only what this system submitted. */
                system?: components["schemas"]["Name"];
                /** @description Only this sensor's measurements. */
                sensorId?: components["parameters"]["sensorId"];
                /** @description Only measurements of this type. */
                measurementType?: components["parameters"]["measurementType"];
                /** @description Only measurements in this unit. */
                unit?: components["schemas"]["Name"];
                /** @description Only records with this status. */
                status?: components["parameters"]["status"];
                /** @description Only measurements taken at or after this ISO 8601 date or time. */
                from?: components["parameters"]["from"];
                /** @description Only measurements taken before this ISO 8601 date or time. */
                to?: components["parameters"]["to"];
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["History"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listImports: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FileImportPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    importMeasurements: {
        parameters: {
            query?: {
                /** @description An id of your own. Requests with the same id add to one import. */
                id?: string;
                /** @description The system that the measurements belong to. The default is `import`. */
                system?: components["schemas"]["Name"];
                /** @description What the list of imports calls the file. */
                fileName?: components["schemas"]["Name"];
                /** @description Stores the good cells although some are refused. */
                lenient?: boolean;
                /** @description The column that holds the time, by its heading or its number from 1. Several, such as a date and an hour, are joined by spaces. */
                timeColumn?: components["parameters"]["timeColumn"];
                /** @description How the time is written: a pattern such as `DD.MM.YYYY HH:mm`, or `unix`, `unix-ms`, `excel` or `seconds since 2025-03-17 09:30`. */
                timeFormat?: components["parameters"]["timeFormat"];
                /** @description That of times for which the file names none, as in `Europe/Berlin` or `+02:00`. The default is UTC. */
                timeZone?: components["parameters"]["timeZone"];
                /** @description The order of day, month and year, where the dates leave it open. */
                dateOrder?: components["parameters"]["dateOrder"];
                /** @description Which of the two hours is meant when the clocks go back, where the rows leave it open. With `in-order`, the earlier row of a time is in the first hour, and the later one in the second. */
                repeatedHour?: components["parameters"]["repeatedHour"];
                /** @description What to do with rows whose time is implausible, as from a clock that was not set. */
                implausibleTimes?: components["parameters"]["implausibleTimes"];
                /** @description The decimal mark, where the numbers leave it open. */
                decimal?: components["parameters"]["decimal"];
                /** @description The columns whose cells name the sensor, such as the number of a meter. */
                series?: components["parameters"]["series"];
                /** @description The columns to keep as metadata, although they hold numbers. */
                text?: components["parameters"]["text"];
                /** @description The columns to leave out. */
                ignore?: components["parameters"]["ignore"];
                /** @description Rows of one series and time are further readings of it, whatever their other cells say. */
                repeats?: components["parameters"]["repeats"];
                /** @description For a file that has no such column. */
                sensorId?: components["parameters"]["sensorId-2"];
                /** @description For a file that has no such column. */
                measurementType?: components["parameters"]["measurementType-2"];
                /** @description For a file that has no such column. */
                unit?: components["parameters"]["unit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "records": [
                 *         {
                 *           "sensorId": "boiler-7",
                 *           "measurementType": "temperature",
                 *           "unit": "Cel",
                 *           "timestamp": "2025-10-20T14:23:45Z",
                 *           "v": 71.4
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["FileImportPart"];
                /**
                 * @example time,boiler-7 [Cel],tank-2 [%]
                 *     2025-10-20 14:23:45,71.4,63
                 */
                "text/csv": string;
            };
        };
        responses: {
            /** @description What this request stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FileImportResult"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The import's id. */
                id: components["parameters"]["importId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The import. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FileImport"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    undoImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The import's id. */
                id: components["parameters"]["importId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The import. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FileImport"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    previewImport: {
        parameters: {
            query?: {
                /** @description The column that holds the time, by its heading or its number from 1. Several, such as a date and an hour, are joined by spaces. */
                timeColumn?: components["parameters"]["timeColumn"];
                /** @description How the time is written: a pattern such as `DD.MM.YYYY HH:mm`, or `unix`, `unix-ms`, `excel` or `seconds since 2025-03-17 09:30`. */
                timeFormat?: components["parameters"]["timeFormat"];
                /** @description That of times for which the file names none, as in `Europe/Berlin` or `+02:00`. The default is UTC. */
                timeZone?: components["parameters"]["timeZone"];
                /** @description The order of day, month and year, where the dates leave it open. */
                dateOrder?: components["parameters"]["dateOrder"];
                /** @description Which of the two hours is meant when the clocks go back, where the rows leave it open. With `in-order`, the earlier row of a time is in the first hour, and the later one in the second. */
                repeatedHour?: components["parameters"]["repeatedHour"];
                /** @description What to do with rows whose time is implausible, as from a clock that was not set. */
                implausibleTimes?: components["parameters"]["implausibleTimes"];
                /** @description The decimal mark, where the numbers leave it open. */
                decimal?: components["parameters"]["decimal"];
                /** @description The columns whose cells name the sensor, such as the number of a meter. */
                series?: components["parameters"]["series"];
                /** @description The columns to keep as metadata, although they hold numbers. */
                text?: components["parameters"]["text"];
                /** @description The columns to leave out. */
                ignore?: components["parameters"]["ignore"];
                /** @description Rows of one series and time are further readings of it, whatever their other cells say. */
                repeats?: components["parameters"]["repeats"];
                /** @description For a file that has no such column. */
                sensorId?: components["parameters"]["sensorId-2"];
                /** @description For a file that has no such column. */
                measurementType?: components["parameters"]["measurementType-2"];
                /** @description For a file that has no such column. */
                unit?: components["parameters"]["unit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example time,boiler-7 [Cel],tank-2 [%]
                 *     2025-10-20 14:23:45,71.4,63
                 */
                "text/csv": string;
            };
        };
        responses: {
            /** @description Its series and its columns. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FilePreview"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    summariseMeasurements: {
        parameters: {
            query: {
                /** @description The sensor. */
                sensorId: components["schemas"]["Name"];
                /** @description The type. */
                measurementType: components["schemas"]["Name"];
                /** @description Only readings in this unit. */
                unit?: components["schemas"]["Name"];
                /** @description Only measurements taken at or after this ISO 8601 date or time. */
                from?: components["parameters"]["from"];
                /** @description Only measurements taken before this ISO 8601 date or time. */
                to?: components["parameters"]["to"];
                /** @description How many parts. The default is 500. */
                parts?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As it stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SeriesSummary"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    countIntake: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As it stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IntakeCounts"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listSensors: {
        parameters: {
            query?: {
                /** @description Only those whose id begins so. */
                startingWith?: components["schemas"]["Name"];
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SensorPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listNotarisations: {
        parameters: {
            query?: {
                /** @description A part of an address, or of a file name in any case. */
                search?: components["schemas"]["Name"];
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NotarisationPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    downloadNotarisedObject: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The notarisation's id. */
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The object, with the name and type under which it was notarised. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "application/json": unknown;
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    downloadNotarisationProof: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The notarisation's id. */
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As it stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/vnd.ipld.car": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    publishGazette: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Published. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Gazette"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    overrideGazetteDate: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "reason": "The clock was a year ahead until today."
                 *     }
                 */
                "application/json": components["schemas"]["DateOverride"];
            };
        };
        responses: {
            /** @description Published. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Gazette"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listForks: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ForkPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listRevocations: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RevocationPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    createRevocation: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "AAAAAAAAAAAAAAAAAAAAAA",
                 *       "note": "stolen from the north gate"
                 *     }
                 */
                "application/json": components["schemas"]["NewRevocation"];
            };
        };
        responses: {
            /** @description Revoked, now or earlier. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Revocation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeRevocation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The revocation's `id`. */
                id: components["parameters"]["revocationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Undone. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    exportConfiguration: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each list, by id. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NodeConfiguration"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    applyConfiguration: {
        parameters: {
            query?: {
                /** @description Only say what would change. */
                dryRun?: boolean;
                /** @description Also remove what a given list lacks, but for partners that joined by a code. */
                prune?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "datasets": [
                 *         {
                 *           "id": "all-readings",
                 *           "formats": [
                 *             "HttpData-PULL"
                 *           ],
                 *           "source": {
                 *             "kind": "measurements"
                 *           },
                 *           "offers": []
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["NodeConfiguration"];
            };
        };
        responses: {
            /** @description What has changed, or would. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConfigurationChanges"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listAuditEntries: {
        parameters: {
            query?: {
                /** @description Only by this actor. */
                actor?: string;
                /** @description Only this operation. */
                operation?: string;
                /** @description Only about this resource, such as `datasets/reports`, or about all of a kind, such as `datasets`. */
                resource?: string;
                /** @description Only at or after this ISO 8601 date or time. */
                from?: string;
                /** @description Only before this ISO 8601 date or time. */
                to?: string;
                /** @description Which come first. */
                order?: "oldest" | "newest";
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
                /** @description The most items that one page holds. The default is 100. */
                limit?: components["parameters"]["limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    describeNode: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As it stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NodeDescription"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listTroubles: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As it stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Troubles"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getClock: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The clock. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClockStatus"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    confirmClock: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The clock. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClockStatus"];
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    checkLiveness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
        };
    };
    checkReadiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            503: components["responses"]["Unavailable"];
        };
    };
    getMetrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Prometheus's text format. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            503: components["responses"]["Unavailable"];
        };
    };
}
