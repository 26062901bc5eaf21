// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/negotiations/request": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Request a contract
         * @description Names a published offer by its `@id`, and its dataset as `target`. The node agrees by itself only to the published
         *     terms. A repeat with the same `consumerPid` returns the same negotiation, and gets 400 if its content differs. So does
         *     a `callbackAddress` that is not HTTPS on a public address, or a caller with too many open negotiations.
         */
        post: operations["requestContract"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{providerPid}/request": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer an offer with a request
         * @description It may have any offer id, but the same `target`.
         */
        post: operations["counterRequest"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{providerPid}/agreement/verification": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Verify an agreement
         * @description The provider then finalises it.
         */
        post: operations["verifyAtProvider"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{pid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a negotiation's state
         * @description The state that both sides have acknowledged.
         */
        get: operations["getContractNegotiation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{pid}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept an offer, or finalise an agreement
         * @description A consumer sends `ACCEPTED`, and a provider `FINALIZED`.
         */
        post: operations["announceEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{pid}/termination": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Terminate a negotiation
         * @description Ends one that is not yet final. The operator sees `code` and `reason`.
         */
        post: operations["terminateContractNegotiation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{pid}/agreement/end": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say when an agreement ends
         * @description Waybill's addition to the protocol, which has no such message. The caller says when the negotiation's agreement
         *     ends on its side, and the reply says so for this side. Each side takes on the earlier end.
         */
        post: operations["exchangeAgreementEnd"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Offer a contract
         * @description Opens a negotiation, which waits for this node's operator. Only a partner may do so.
         */
        post: operations["offerContract"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{consumerPid}/offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer a request with an offer
         * @description It must have the same `target`.
         */
        post: operations["counterOffer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/negotiations/{consumerPid}/agreement": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send the agreement
         * @description The consumer terminates unless its target, parties and rules are those last requested or accepted.
         */
        post: operations["agreeAtConsumer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/negotiations/{consumerPid}/offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer a request with an offer
         * @description It must have the same `target`.
         */
        post: operations["counterOfferAtCallback"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/negotiations/{consumerPid}/agreement": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send the agreement
         * @description The consumer terminates unless its target, parties and rules are those last requested or accepted.
         */
        post: operations["agreeAtCallback"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/negotiations/offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Offer a contract
         * @description As `/negotiations/offers`.
         */
        post: operations["offerContractAtCallback"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/negotiations/{consumerPid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a negotiation's state
         * @description Lets a provider whose message was refused learn where the consumer stands.
         */
        get: operations["getNegotiationAtCallback"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/negotiations/{consumerPid}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Finalise an agreement
         * @description From then on it serves transfers.
         */
        post: operations["announceEventAtCallback"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/negotiations/{consumerPid}/termination": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Terminate a negotiation
         * @description Ends one that is not yet final.
         */
        post: operations["terminateNegotiationAtCallback"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/negotiations/{consumerPid}/agreement/end": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say when an agreement ends
         * @description Waybill's addition to the protocol, which has no such message. The caller says when the negotiation's agreement
         *     ends on its side, and the reply says so for this side. Each side takes on the earlier end.
         */
        post: operations["exchangeAgreementEndAtCallback"];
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
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "ContractRequestMessage",
         *       "consumerPid": "first-negotiation",
         *       "callbackAddress": "https://consumer.example/callback",
         *       "offer": {
         *         "@id": "readings-for-use",
         *         "@type": "Offer",
         *         "target": "readings",
         *         "permission": [
         *           {
         *             "action": "use"
         *           }
         *         ]
         *       }
         *     }
         */
        ContractRequestMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default ContractRequestMessage
             * @enum {string}
             */
            "@type": "ContractRequestMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid?: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
            offer: components["schemas"]["MessageOffer"];
            callbackAddress?: components["schemas"]["Url"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "ContractOfferMessage",
         *       "providerPid": "first-offer",
         *       "callbackAddress": "https://provider.example",
         *       "offer": {
         *         "@id": "an-offer",
         *         "@type": "Offer",
         *         "target": "a-dataset",
         *         "permission": [
         *           {
         *             "action": "use"
         *           }
         *         ]
         *       }
         *     }
         */
        ContractOfferMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default ContractOfferMessage
             * @enum {string}
             */
            "@type": "ContractOfferMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid?: components["schemas"]["Name"];
            offer: components["schemas"]["MessageOffer"];
            callbackAddress?: components["schemas"]["Url"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "ContractAgreementMessage",
         *       "providerPid": "the providerPid of the negotiation",
         *       "consumerPid": "first-negotiation",
         *       "agreement": {
         *         "@id": "an-agreement",
         *         "@type": "Agreement",
         *         "target": "readings",
         *         "assigner": "did:web:provider.example",
         *         "assignee": "did:web:consumer.example",
         *         "timestamp": "2026-10-20T14:23:45Z",
         *         "permission": [
         *           {
         *             "action": "use"
         *           }
         *         ]
         *       }
         *     }
         */
        ContractAgreementMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default ContractAgreementMessage
             * @enum {string}
             */
            "@type": "ContractAgreementMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
            agreement: components["schemas"]["MessageAgreement"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "ContractAgreementVerificationMessage",
         *       "providerPid": "the providerPid of the negotiation",
         *       "consumerPid": "first-negotiation"
         *     }
         */
        ContractAgreementVerificationMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default ContractAgreementVerificationMessage
             * @enum {string}
             */
            "@type": "ContractAgreementVerificationMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "ContractNegotiationEventMessage",
         *       "providerPid": "the providerPid of the negotiation",
         *       "consumerPid": "first-negotiation",
         *       "eventType": "ACCEPTED"
         *     }
         */
        ContractNegotiationEventMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default ContractNegotiationEventMessage
             * @enum {string}
             */
            "@type": "ContractNegotiationEventMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
            /** @enum {string} */
            eventType: "ACCEPTED" | "FINALIZED";
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "ContractNegotiationTerminationMessage",
         *       "providerPid": "the providerPid of the negotiation",
         *       "consumerPid": "first-negotiation",
         *       "reason": [
         *         "No longer needed"
         *       ]
         *     }
         */
        ContractNegotiationTerminationMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default ContractNegotiationTerminationMessage
             * @enum {string}
             */
            "@type": "ContractNegotiationTerminationMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["Reason"];
        };
        /**
         * @example {
         *       "ended": true
         *     }
         */
        AgreementEnd: {
            /** @description Whether it has ended already, whatever the receiver's clock says. */
            ended: boolean;
            validUntil?: components["schemas"]["Instant"];
        };
        /** @description With its ODRL rules, up to 16,384 characters as JSON. */
        MessageOffer: {
            "@id": string;
            /**
             * @default Offer
             * @enum {string}
             */
            "@type"?: "Offer";
            target: components["schemas"]["Name"];
        } & {
            [key: string]: unknown;
        };
        /** @description With its ODRL rules, up to 16,384 characters as JSON. */
        MessageAgreement: {
            "@id": components["schemas"]["Name"];
            /**
             * @default Agreement
             * @enum {string}
             */
            "@type"?: "Agreement";
            target: components["schemas"]["Name"];
            assigner: components["schemas"]["Name"];
            assignee: components["schemas"]["Name"];
            timestamp?: string;
        } & {
            [key: string]: unknown;
        };
        ContractNegotiation: {
            "@context": components["schemas"]["Context"];
            /** @enum {string} */
            "@type": "ContractNegotiation";
            providerPid: string;
            consumerPid: string;
            state: components["schemas"]["NegotiationState"];
        };
        /** @description A pid that the request did not give is the empty string. */
        ContractNegotiationError: {
            "@context": components["schemas"]["Context"];
            /** @enum {string} */
            "@type": "ContractNegotiationError";
            providerPid: string;
            consumerPid: string;
            /** @description `invalid-transition`, `crossed`, `too-many-negotiations`, or the HTTP status. */
            code: string;
            reason: string[];
        };
        /**
         * @description Holds the protocol's context. Further entries are accepted, and none is fetched.
         * @default [
         *       "https://w3id.org/dspace/2025/1/context.jsonld"
         *     ]
         */
        Context: string[];
        /** @description Stays the same when the message is sent again, so that a repeat changes nothing. */
        MessageId: string;
        /** @description 1 to 255 characters of any script. Case matters. */
        Name: string;
        Url: string;
        /** @enum {string} */
        NegotiationState: "REQUESTED" | "OFFERED" | "ACCEPTED" | "AGREED" | "VERIFIED" | "FINALIZED" | "TERMINATED";
        /** @description A short, machine-readable cause. */
        Code: string;
        /**
         * @description The cause in words. Items are strings or objects. Past 8,192 characters it is stored as text, cut short.
         * @example [
         *       "Policy violation"
         *     ]
         */
        Reason: unknown[];
        /**
         * @description An ISO 8601 date and time. Without an offset it is UTC.
         * @example 2025-10-20T14:23:45Z
         */
        Instant: string;
    };
    responses: {
        /** @description The message is malformed, or the state does not allow it, and nothing changed. After a 503, send it again. */
        NegotiationRefused: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ContractNegotiationError"];
            };
        };
        /** @description The negotiation or offer is unknown, or the caller has no valid token of a party to it. */
        NegotiationUnknown: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ContractNegotiationError"];
            };
        };
    };
    parameters: {
        /** @description The provider's id of the negotiation. */
        negotiationProviderPid: string;
        /** @description The consumer's id of the negotiation. */
        negotiationConsumerPid: string;
        /** @description This node's id of the negotiation. */
        negotiationPid: string;
    };
    requestBodies: {
        ContractRequest: {
            content: {
                "application/json": components["schemas"]["ContractRequestMessage"];
                "application/ld+json": components["schemas"]["ContractRequestMessage"];
            };
        };
        ContractOffer: {
            content: {
                "application/json": components["schemas"]["ContractOfferMessage"];
                "application/ld+json": components["schemas"]["ContractOfferMessage"];
            };
        };
        CounterRequest: {
            content: {
                /**
                 * @example {
                 *       "@context": [
                 *         "https://w3id.org/dspace/2025/1/context.jsonld"
                 *       ],
                 *       "@type": "ContractRequestMessage",
                 *       "providerPid": "the providerPid of the negotiation",
                 *       "consumerPid": "first-negotiation",
                 *       "offer": {
                 *         "@id": "another-request",
                 *         "@type": "Offer",
                 *         "target": "readings",
                 *         "permission": [
                 *           {
                 *             "action": "use"
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["ContractRequestMessage"];
                /**
                 * @example {
                 *       "@context": [
                 *         "https://w3id.org/dspace/2025/1/context.jsonld"
                 *       ],
                 *       "@type": "ContractRequestMessage",
                 *       "providerPid": "the providerPid of the negotiation",
                 *       "consumerPid": "first-negotiation",
                 *       "offer": {
                 *         "@id": "another-request",
                 *         "@type": "Offer",
                 *         "target": "readings",
                 *         "permission": [
                 *           {
                 *             "action": "use"
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/ld+json": components["schemas"]["ContractRequestMessage"];
            };
        };
        CounterOffer: {
            content: {
                /**
                 * @example {
                 *       "@context": [
                 *         "https://w3id.org/dspace/2025/1/context.jsonld"
                 *       ],
                 *       "@type": "ContractOfferMessage",
                 *       "providerPid": "the providerPid of the negotiation",
                 *       "consumerPid": "first-negotiation",
                 *       "offer": {
                 *         "@id": "another-offer",
                 *         "@type": "Offer",
                 *         "target": "readings",
                 *         "permission": [
                 *           {
                 *             "action": "use"
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["ContractOfferMessage"];
                /**
                 * @example {
                 *       "@context": [
                 *         "https://w3id.org/dspace/2025/1/context.jsonld"
                 *       ],
                 *       "@type": "ContractOfferMessage",
                 *       "providerPid": "the providerPid of the negotiation",
                 *       "consumerPid": "first-negotiation",
                 *       "offer": {
                 *         "@id": "another-offer",
                 *         "@type": "Offer",
                 *         "target": "readings",
                 *         "permission": [
                 *           {
                 *             "action": "use"
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/ld+json": components["schemas"]["ContractOfferMessage"];
            };
        };
        ContractAgreement: {
            content: {
                "application/json": components["schemas"]["ContractAgreementMessage"];
                "application/ld+json": components["schemas"]["ContractAgreementMessage"];
            };
        };
        ContractVerification: {
            content: {
                "application/json": components["schemas"]["ContractAgreementVerificationMessage"];
                "application/ld+json": components["schemas"]["ContractAgreementVerificationMessage"];
            };
        };
        ContractEvent: {
            content: {
                "application/json": components["schemas"]["ContractNegotiationEventMessage"];
                "application/ld+json": components["schemas"]["ContractNegotiationEventMessage"];
            };
        };
        ContractTermination: {
            content: {
                "application/json": components["schemas"]["ContractNegotiationTerminationMessage"];
                "application/ld+json": components["schemas"]["ContractNegotiationTerminationMessage"];
            };
        };
        AgreementEnding: {
            content: {
                "application/json": components["schemas"]["AgreementEnd"];
            };
        };
    };
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    requestContract: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractRequest"];
        responses: {
            /** @description The negotiation is stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    counterRequest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the negotiation. */
                providerPid: components["parameters"]["negotiationProviderPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["CounterRequest"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    verifyAtProvider: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the negotiation. */
                providerPid: components["parameters"]["negotiationProviderPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractVerification"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    getContractNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This node's id of the negotiation. */
                pid: components["parameters"]["negotiationPid"];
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
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    announceEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This node's id of the negotiation. */
                pid: components["parameters"]["negotiationPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractEvent"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    terminateContractNegotiation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This node's id of the negotiation. */
                pid: components["parameters"]["negotiationPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractTermination"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    exchangeAgreementEnd: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description This node's id of the negotiation. */
                pid: components["parameters"]["negotiationPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["AgreementEnding"];
        responses: {
            /** @description The end on this side, with the caller's taken on. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AgreementEnd"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    offerContract: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractOffer"];
        responses: {
            /** @description The negotiation is stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    counterOffer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["CounterOffer"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    agreeAtConsumer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractAgreement"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    counterOfferAtCallback: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["CounterOffer"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    agreeAtCallback: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractAgreement"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    offerContractAtCallback: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractOffer"];
        responses: {
            /** @description The negotiation is stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    getNegotiationAtCallback: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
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
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    announceEventAtCallback: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractEvent"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    terminateNegotiationAtCallback: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["ContractTermination"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ContractNegotiation"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
    exchangeAgreementEndAtCallback: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the negotiation. */
                consumerPid: components["parameters"]["negotiationConsumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["AgreementEnding"];
        responses: {
            /** @description The end on this side, with the caller's taken on. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AgreementEnd"];
                };
            };
            400: components["responses"]["NegotiationRefused"];
            404: components["responses"]["NegotiationUnknown"];
            408: components["responses"]["NegotiationRefused"];
            413: components["responses"]["NegotiationRefused"];
            415: components["responses"]["NegotiationRefused"];
            503: components["responses"]["NegotiationRefused"];
        };
    };
}
