// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/.well-known/waybill": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the node's card
         * @description A node that answers here also holds messages for consumers that cannot be called.
         */
        get: operations["getNodeCard"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/joins": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Use an invitation
         * @description Check the server's certificate against the code before you send this. The party that has used a code can repeat the
         *     request, also after the code has expired. An address gets 10 tries with unknown secrets, and then one every 2 seconds.
         */
        post: operations["redeemInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/held-messages": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Collect and answer held messages
         * @description A consumer whose `callbackAddress` is `urn:waybill:held` gets its callbacks here, oldest first. It answers each in its
         *     next request, once it has stored the effect. Until then the message comes again, perhaps with another `id`.
         */
        post: operations["collectMessages"];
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
        /** @description A compact JWS of a `NodeCard`, with `typ` `waybill-card`. The node's Ed25519 identity key is its `jwk`. */
        SignedCard: string;
        CardReply: {
            card: components["schemas"]["SignedCard"];
            says?: components["schemas"]["NodeCard"];
        };
        /** @description What a node says of itself. Trust only the signed copy. */
        NodeCard: {
            id: string;
            /** @description When it was signed, in milliseconds since 1970. */
            at: number;
            url?: components["schemas"]["Url"];
            /** @description Its TLS authority in PEM, unless that is a public one. */
            authority?: string;
            /** @description The keys of its tokens and confirmations, newest first. */
            keys: {
                [key: string]: unknown;
            }[];
            /** @description The armoured OpenPGP key of its gazettes. */
            notaryKey: string;
            /** @description In a join, a digest of the secret, so that no other card can stand in. */
            proof?: string;
        };
        Redemption: {
            secret: string;
            card: components["schemas"]["SignedCard"];
        };
        Welcome: {
            /** @enum {string} */
            state: "joined" | "waiting";
            card: components["schemas"]["SignedCard"];
            /** @description Those that the invitation is for. */
            datasets: components["schemas"]["Name"][];
            /** @description This node can call the joiner at its address. Otherwise the joiner should collect its messages. */
            callable: boolean;
        };
        Collection: {
            answers?: components["schemas"]["HeldAnswer"][];
            /** @description How long to wait for a message. The default is 0. */
            waitSeconds?: number;
        };
        /** @description The reply that the callback would have got. One to a message that is no longer held is ignored. */
        HeldAnswer: {
            id: string;
            status: number;
            headers?: {
                [key: string]: string;
            };
            body?: string;
        };
        HeldMessages: {
            messages: components["schemas"]["HeldMessage"][];
        };
        /** @description A callback, as it would have been sent. It is a POST if it has a `body`, and otherwise a GET. */
        HeldMessage: {
            id: string;
            /**
             * @description Below the callback address.
             * @example transfers/urn:uuid:1/start
             */
            path: string;
            authorization?: string;
            body?: string;
        };
        Url: string;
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
        /** @description 1 to 255 characters of any script. Case matters. */
        Name: string;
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
        /** @description There is no such resource. */
        NotFound: {
            headers: {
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
    };
    parameters: never;
    requestBodies: never;
    headers: {
        /** @description The seconds to wait before trying again. */
        "Retry-After": number;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    getNodeCard: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Signed now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CardReply"];
                };
            };
            400: components["responses"]["BadRequest"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    redeemInvitation: {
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
                 *       "secret": "00112233445566778899aabbccddeeff",
                 *       "card": "eyJhbGciOiJFZERTQSJ9.e30.c2ln"
                 *     }
                 */
                "application/json": components["schemas"]["Redemption"];
            };
        };
        responses: {
            /** @description The caller is a partner, or waits for the operator. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Welcome"];
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    collectMessages: {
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
                 *       "answers": [],
                 *       "waitSeconds": 0
                 *     }
                 */
                "application/json": components["schemas"]["Collection"];
            };
        };
        responses: {
            /** @description The caller's own messages. It comes as soon as there is one. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldMessages"];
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
}
