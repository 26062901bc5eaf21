// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/transfers/request": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Request a transfer
         * @description Opens a transfer under an agreement. A repeat with the same `consumerPid` returns the same process, and gets 400
         *     if its content differs. So does an ended agreement, a format that it does not list, a push format without a
         *     `dataAddress`, or a `callbackAddress` that is not HTTPS on a public address.
         */
        post: operations["requestTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfers/{providerPid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a transfer's state
         * @description The state that both sides have acknowledged.
         */
        get: operations["getProviderProcess"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfers/{providerPid}/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Resume a suspended transfer
         * @description Only the provider starts a transfer that is still requested. For a pull, it then sends the address again.
         */
        post: operations["resumeAtProvider"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfers/{providerPid}/suspension": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Suspend a transfer
         * @description Data stops until either side resumes it.
         */
        post: operations["suspendAtProvider"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfers/{providerPid}/completion": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Complete a transfer
         * @description Ends a started transfer. The state is final.
         */
        post: operations["completeAtProvider"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfers/{providerPid}/termination": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Terminate a transfer
         * @description Ends a transfer that is not yet final. The operator sees `code` and `reason`.
         */
        post: operations["terminateAtProvider"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/transfers/{consumerPid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a transfer's state
         * @description Lets a provider whose message was refused learn where the consumer stands.
         */
        get: operations["getConsumerProcess"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/transfers/{consumerPid}/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start or resume a transfer
         * @description For a pull, `dataAddress` says where the data is, and with which token.
         */
        post: operations["startAtConsumer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/transfers/{consumerPid}/suspension": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Suspend a transfer
         * @description Data stops until either side resumes it.
         */
        post: operations["suspendAtConsumer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/transfers/{consumerPid}/completion": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Complete a transfer
         * @description Ends a started transfer. The state is final.
         */
        post: operations["completeAtConsumer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/transfers/{consumerPid}/termination": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Terminate a transfer
         * @description Ends a transfer that is not yet final. The operator sees `code` and `reason`.
         */
        post: operations["terminateAtConsumer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/.well-known/dspace-version": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the protocol versions
         * @description The versions of the Dataspace Protocol that this node speaks, and where.
         */
        get: operations["getProtocolVersions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/.well-known/jwks.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the node's public keys
         * @description The keys of the tokens that this node addresses to its partners.
         */
        get: operations["getKeySet"];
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
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "TransferRequestMessage",
         *       "consumerPid": "first-transfer",
         *       "agreementId": "first-agreement",
         *       "format": "HttpData-PULL",
         *       "callbackAddress": "https://consumer.example/callback"
         *     }
         */
        TransferRequestMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default TransferRequestMessage
             * @enum {string}
             */
            "@type": "TransferRequestMessage";
            "@id"?: components["schemas"]["MessageId"];
            consumerPid: components["schemas"]["Name"];
            agreementId: components["schemas"]["Name"];
            format: components["schemas"]["Name"];
            callbackAddress: components["schemas"]["Url"];
            dataAddress?: components["schemas"]["DataAddress"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "TransferStartMessage",
         *       "providerPid": "the providerPid of the transfer",
         *       "consumerPid": "first-transfer"
         *     }
         */
        TransferStartMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default TransferStartMessage
             * @enum {string}
             */
            "@type": "TransferStartMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
            dataAddress?: components["schemas"]["DataAddress"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "TransferSuspensionMessage",
         *       "providerPid": "the providerPid of the transfer",
         *       "consumerPid": "first-transfer",
         *       "reason": [
         *         "Maintenance"
         *       ]
         *     }
         */
        TransferSuspensionMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default TransferSuspensionMessage
             * @enum {string}
             */
            "@type": "TransferSuspensionMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["Reason"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "TransferCompletionMessage",
         *       "providerPid": "the providerPid of the transfer",
         *       "consumerPid": "first-transfer"
         *     }
         */
        TransferCompletionMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default TransferCompletionMessage
             * @enum {string}
             */
            "@type": "TransferCompletionMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace/2025/1/context.jsonld"
         *       ],
         *       "@type": "TransferTerminationMessage",
         *       "providerPid": "the providerPid of the transfer",
         *       "consumerPid": "first-transfer",
         *       "reason": [
         *         "No longer needed"
         *       ]
         *     }
         */
        TransferTerminationMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default TransferTerminationMessage
             * @enum {string}
             */
            "@type": "TransferTerminationMessage";
            "@id"?: components["schemas"]["MessageId"];
            providerPid: components["schemas"]["Name"];
            consumerPid: components["schemas"]["Name"];
            code?: components["schemas"]["Code"];
            reason?: components["schemas"]["Reason"];
        };
        TransferProcess: {
            "@context": components["schemas"]["Context"];
            /** @enum {string} */
            "@type": "TransferProcess";
            providerPid: string;
            consumerPid: string;
            state: components["schemas"]["TransferState"];
        };
        /** @description A pid that the request did not give is the empty string. */
        TransferError: {
            "@context": components["schemas"]["Context"];
            /** @enum {string} */
            "@type": "TransferError";
            providerPid: string;
            consumerPid: string;
            /** @description `invalid-transition`, `crossed` (a move of this side outranks yours), or the HTTP status. */
            code: string;
            reason: string[];
        };
        ProtocolVersions: {
            protocolVersions: components["schemas"]["ProtocolVersion"][];
        };
        ProtocolVersion: {
            /** @example 2025-1 */
            version: string;
            /** @example / */
            path: string;
            /** @enum {string} */
            binding: "HTTPS";
        };
        KeySet: {
            keys: {
                [key: string]: unknown;
            }[];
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
        /** @enum {string} */
        TransferState: "REQUESTED" | "STARTED" | "SUSPENDED" | "COMPLETED" | "TERMINATED";
        /** @description A short, machine-readable cause. */
        Code: string;
        /**
         * @description The cause in words. Items are strings or objects. Past 8,192 characters it is stored as text, cut short.
         * @example [
         *       "Policy violation"
         *     ]
         */
        Reason: unknown[];
    };
    responses: {
        /** @description The message is malformed, or the transfer's state does not allow it. Nothing changed. */
        Invalid: {
            headers: {
                /**
                 * @description With the code `crossed`, when the message's step is already past: this side's step and state, as in
                 *     `4 STARTED`. A Waybill node that was restored from a backup catches up by it.
                 */
                "Waybill-Step"?: string;
                /** @description With the code `crossed`, `true` when a start is refused because this side holds the suspension. */
                "Waybill-Hold"?: string;
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["TransferError"];
            };
        };
        /** @description The transfer or agreement is unknown, or the caller has no valid token of the other party. */
        Unknown: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["TransferError"];
            };
        };
        /** @description The body came too slowly (408), is past 1 MiB (413), or is not JSON (415). */
        MessageRefused: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["TransferError"];
            };
        };
        /** @description Passing trouble, such as overload. Send the same message again. */
        SendAgain: {
            headers: {
                "Retry-After": components["headers"]["Retry-After"];
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["TransferError"];
            };
        };
    };
    parameters: {
        /** @description The provider's id of the transfer, from the reply to the request. */
        providerPid: string;
        /** @description The consumer's id of the transfer, from its request. */
        consumerPid: string;
    };
    requestBodies: {
        Start: {
            content: {
                "application/json": components["schemas"]["TransferStartMessage"];
                "application/ld+json": components["schemas"]["TransferStartMessage"];
            };
        };
        Suspension: {
            content: {
                "application/json": components["schemas"]["TransferSuspensionMessage"];
                "application/ld+json": components["schemas"]["TransferSuspensionMessage"];
            };
        };
        Completion: {
            content: {
                "application/json": components["schemas"]["TransferCompletionMessage"];
                "application/ld+json": components["schemas"]["TransferCompletionMessage"];
            };
        };
        Termination: {
            content: {
                "application/json": components["schemas"]["TransferTerminationMessage"];
                "application/ld+json": components["schemas"]["TransferTerminationMessage"];
            };
        };
    };
    headers: {
        /** @description The seconds to wait before trying again. */
        "Retry-After": number;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    requestTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TransferRequestMessage"];
                "application/ld+json": components["schemas"]["TransferRequestMessage"];
            };
        };
        responses: {
            /** @description The transfer is stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    getProviderProcess: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The process. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            503: components["responses"]["SendAgain"];
        };
    };
    resumeAtProvider: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Start"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    suspendAtProvider: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Suspension"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    completeAtProvider: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Completion"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    terminateAtProvider: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Termination"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    getConsumerProcess: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the transfer, from its request. */
                consumerPid: components["parameters"]["consumerPid"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The process. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            503: components["responses"]["SendAgain"];
        };
    };
    startAtConsumer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the transfer, from its request. */
                consumerPid: components["parameters"]["consumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Start"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    suspendAtConsumer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the transfer, from its request. */
                consumerPid: components["parameters"]["consumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Suspension"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    completeAtConsumer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the transfer, from its request. */
                consumerPid: components["parameters"]["consumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Completion"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    terminateAtConsumer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the transfer, from its request. */
                consumerPid: components["parameters"]["consumerPid"];
            };
            cookie?: never;
        };
        requestBody: components["requestBodies"]["Termination"];
        responses: {
            /** @description The move is stored, now or by an earlier message with the same `@id`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferProcess"];
                };
            };
            400: components["responses"]["Invalid"];
            404: components["responses"]["Unknown"];
            408: components["responses"]["MessageRefused"];
            413: components["responses"]["MessageRefused"];
            415: components["responses"]["MessageRefused"];
            503: components["responses"]["SendAgain"];
        };
    };
    getProtocolVersions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The versions. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProtocolVersions"];
                };
            };
            503: components["responses"]["SendAgain"];
        };
    };
    getKeySet: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A JSON Web Key Set. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeySet"];
                };
            };
            503: components["responses"]["SendAgain"];
        };
    };
}
