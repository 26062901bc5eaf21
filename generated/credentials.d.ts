// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/.well-known/did.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the node's DID document
         * @description For a DID with a path, it is also served at that path. With an outside wallet, the wallet publishes it.
         */
        get: operations["getDidDocument"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/dcp/status/{listKind}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a status list
         * @description Which of the credentials that this node issued are revoked. It is signed if `Accept` names `application/vc+jwt`
         *     or `application/jwt`. Otherwise it is plain JSON, the only form that Eclipse EDC 0.15 reads.
         */
        get: operations["getStatusList"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/dcp/presentations/query": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask for the node's credentials
         * @description Gives the valid credentials that are both asked for and granted, in one presentation for each profile. Asking for
         *     more than was granted is no error.
         */
        post: operations["queryPresentations"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/dcp/credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Deliver requested credentials
         * @description The `holderPid` must be that of a request to this issuer. All are stored, or none.
         */
        post: operations["deliverCredentials"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/dcp/offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Offer credentials
         * @description The operator sees the offer, and may request what it names.
         */
        post: operations["offerCredentials"];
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
         * @default [
         *       "https://w3id.org/dspace-dcp/v1.0/dcp.jsonld"
         *     ]
         */
        DcpContext: string[];
        DidDocument: {
            "@context": string[];
            id: string;
            verificationMethod: components["schemas"]["VerificationMethod"][];
            authentication: string[];
            assertionMethod: string[];
            capabilityInvocation: string[];
            service: components["schemas"]["DidService"][];
        };
        VerificationMethod: {
            id: string;
            /** @example JsonWebKey2020 */
            type: string;
            controller: string;
            publicKeyJwk: {
                [key: string]: unknown;
            };
        };
        DidService: {
            id: string;
            /** @example CredentialService */
            type: string;
            serviceEndpoint: string;
        };
        /**
         * @description Needs `scope`. EDC 0.14 writes `@type` for `type`, which is accepted.
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace-dcp/v1.0/dcp.jsonld"
         *       ],
         *       "type": "PresentationQueryMessage",
         *       "scope": [
         *         "org.eclipse.dspace.dcp.vc.type:MembershipCredential:read"
         *       ]
         *     }
         */
        PresentationQueryMessage: {
            "@context": components["schemas"]["DcpContext"];
            /**
             * @default PresentationQueryMessage
             * @enum {string}
             */
            type?: "PresentationQueryMessage";
            scope?: string[];
            presentationDefinition?: {
                [key: string]: unknown;
            } | null;
        };
        PresentationResponseMessage: {
            "@context": components["schemas"]["DcpContext"];
            /** @enum {string} */
            type: "PresentationResponseMessage";
            presentation: string[];
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace-dcp/v1.0/dcp.jsonld"
         *       ],
         *       "type": "CredentialMessage",
         *       "issuerPid": "first-issuance",
         *       "holderPid": "the holderPid of the request",
         *       "status": "ISSUED",
         *       "credentials": [
         *         {
         *           "credentialType": "MembershipCredential",
         *           "format": "jwt",
         *           "payload": "the credential as a JWT"
         *         }
         *       ]
         *     }
         */
        CredentialMessage: {
            "@context": components["schemas"]["DcpContext"];
            /**
             * @default CredentialMessage
             * @enum {string}
             */
            type: "CredentialMessage";
            issuerPid: components["schemas"]["Name"];
            holderPid: components["schemas"]["Name"];
            /** @enum {string} */
            status: "ISSUED" | "REJECTED";
            rejectionReason?: string;
            credentials?: components["schemas"]["CredentialContainer"][];
        };
        CredentialContainer: {
            /** @description A JWT. JSON-LD proofs are not supported. */
            payload: string;
            credentialType?: string;
            format?: string;
        };
        /**
         * @example {
         *       "@context": [
         *         "https://w3id.org/dspace-dcp/v1.0/dcp.jsonld"
         *       ],
         *       "type": "CredentialOfferMessage",
         *       "issuer": "did:web:issuer.example",
         *       "credentials": [
         *         {
         *           "id": "membership",
         *           "credentialType": "MembershipCredential"
         *         }
         *       ]
         *     }
         */
        CredentialOfferMessage: {
            "@context": components["schemas"]["DcpContext"];
            /**
             * @default CredentialOfferMessage
             * @enum {string}
             */
            type: "CredentialOfferMessage";
            issuer: string;
            credentials: components["schemas"]["CredentialObject"][];
        };
        /** @description One with only an `id` is described at the issuer's `/metadata`. */
        CredentialObject: {
            id: components["schemas"]["Name"];
            credentialType?: string | null;
            offerReason?: string | null;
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
        /** @description 1 to 255 characters of any script. Case matters. */
        Name: string;
    };
    responses: {
        /** @description There is no such resource. */
        NotFound: {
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
        /** @description The body did not arrive in time. */
        Timeout: {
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
    getDidDocument: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The document. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DidDocument"];
                };
            };
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getStatusList: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description StatusList2021, or BitstringStatusList. */
                listKind: "sl2021" | "bssl";
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A credential whose subject is the list. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": Record<string, never>;
                    "application/vc+jwt": string;
                    "application/jwt": string;
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    queryPresentations: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PresentationQueryMessage"];
                "application/ld+json": components["schemas"]["PresentationQueryMessage"];
            };
        };
        responses: {
            /** @description The presentations. There may be none. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PresentationResponseMessage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            /** @description Presentation definitions are not supported. Ask by scope. */
            501: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            503: components["responses"]["Unavailable"];
        };
    };
    deliverCredentials: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CredentialMessage"];
                "application/ld+json": components["schemas"]["CredentialMessage"];
            };
        };
        responses: {
            /** @description Stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    offerCredentials: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CredentialOfferMessage"];
                "application/ld+json": components["schemas"]["CredentialOfferMessage"];
            };
        };
        responses: {
            /** @description Stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
}
