// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/public/": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search public objects
         * @description Distinct addresses, oldest first. A token is needed only for `restrict_list`.
         */
        get: operations["searchPublic"];
        put?: never;
        /**
         * Notarise an object for everyone
         * @description Takes `AC_CODE` 0 and the notary's own `NETWORK`. An object is up to 5 GiB unless the operator says otherwise.
         */
        post: operations["notarisePublic"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/public/{DOC_ID}/": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a public object
         * @description The exact bytes, as a download. The public files of gazettes are served here too.
         */
        get: operations["readPublic"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        /**
         * Read a public object's headers
         * @description The headers of `GET`, without the bytes.
         */
        head: operations["inspectPublic"];
        patch?: never;
        trace?: never;
    };
    "/public/{DOC_ID}/proof": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a public object's proof
         * @description The path from a signed gazette down to the object's address, for `waybill verify`.
         */
        get: operations["provePublic"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/private/": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search the objects that list you
         * @description Distinct addresses, oldest first.
         */
        get: operations["searchPrivate"];
        put?: never;
        /**
         * Notarise an object for listed businesses
         * @description Takes `AC_CODE` 1, 2 or 3. Another `NETWORK` counts as code 3. Only the `RESTRICT_LIST` can read the object, so
         *     list yourself if you want to.
         */
        post: operations["notarisePrivate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/private/{DOC_ID}/": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an object that lists you
         * @description Everyone who is not listed gets the 404 of an unknown address.
         */
        get: operations["readPrivate"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        /**
         * Read a private object's headers
         * @description The headers of `GET`, without the bytes.
         */
        head: operations["inspectPrivate"];
        patch?: never;
        trace?: never;
    };
    "/private/{DOC_ID}/proof": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a private object's proof
         * @description As for a public object, to those who are listed.
         */
        get: operations["provePrivate"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/gazette/": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List gazettes
         * @description Oldest first. Each lists the `proof.json` of the one before it.
         */
        get: operations["listGazettes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/gazette/key": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the notary's public key
         * @description Keep it. A proof is worth as much as your trust that this key is the notary's.
         */
        get: operations["getNotaryKey"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/gazette/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download a gazette
         * @description Its public part, which `ipfs dag import` reads.
         */
        get: operations["downloadGazette"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/gazette/{id}/{file}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a gazette's proof, signature or timestamp
         * @description `proof.json.ots` is there once an OpenTimestamps calendar has answered, if the operator named one. `proof.json.tsr` is
         *     the reply of an RFC 3161 authority, and gets 409 while that is awaited.
         */
        get: operations["readGazetteFile"];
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
        PublicUpload: {
            object: components["schemas"]["Bytes"];
            parameters: components["schemas"]["NotarisationParameters"];
        };
        PrivateUpload: {
            object: components["schemas"]["Bytes"];
            /**
             * @example {
             *       "DURABILITY": "2040-01-01T00:00:00Z",
             *       "NETWORK": "urn:unregistered:waybill::local",
             *       "AC_CODE": "3",
             *       "RESTRICT_LIST": [
             *         "urn:unregistered:example::partner"
             *       ]
             *     }
             */
            parameters: components["schemas"]["NotarisationParameters"];
        };
        /**
         * @description Up to 512 KiB of JSON, as a file or a field. Names may be in either case, and `AC_CODE` may be a number.
         * @example {
         *       "DURABILITY": "2040-01-01T00:00:00Z",
         *       "NETWORK": "urn:unregistered:waybill::local",
         *       "AC_CODE": "0",
         *       "RESTRICT_LIST": []
         *     }
         */
        NotarisationParameters: {
            /** @description Until when the object is kept, in ISO 8601. At least one calendar month ahead. */
            DURABILITY: string;
            /** @description The notary's own business identifier or, on `/private/`, another. */
            NETWORK: string;
            /** @description `0`: all is public. `1`: the gazette shows the address to all. `2`, `3`: only to those listed. */
            AC_CODE: string;
            /** @description Business identifiers, each `urn:<scheme>::<value>` or a `did:web`. */
            RESTRICT_LIST: string[];
        };
        Notarised: {
            DOC_ID: components["schemas"]["DocId"];
        };
        GazettePage: {
            items: components["schemas"]["Gazette"][];
            next: components["schemas"]["Next"];
        };
        /** @description 1 to 255 characters of any script. Case matters. */
        Name: string;
        /**
         * @description A content address, as `ipfs add` prints it.
         * @example QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o
         */
        DocId: string;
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
        /** Format: binary */
        Bytes: Blob;
        /** @description Present when the node had reason to doubt its clock at the time, and says which. */
        ClockDoubt: string;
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
        /** @description The `cursor` of the next page, or null after the last. */
        Next: string | null;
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
        /** @description The resource is not in a state that allows this, or its id is taken. */
        Conflict: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/problem+json": components["schemas"]["Problem"];
            };
        };
    };
    parameters: {
        /** @description The object's address, from the reply to its notarisation. */
        docId: string;
        /** @description The gazette's address, from the list. */
        gazetteId: string;
        /** @description The `next` of the previous page. Leave it out for the first page. */
        cursor: string;
        /** @description The most items that one page holds. The default is 100. */
        limit: number;
    };
    requestBodies: never;
    headers: {
        /** @description `<URL>; rel="next"`, when there is a further page. */
        Link: string;
        /** @description The seconds to wait before trying again. */
        "Retry-After": number;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    searchPublic: {
        parameters: {
            query?: {
                /** @description Only notarisations that list all of these businesses. One of them must be the caller. */
                restrict_list?: components["schemas"]["Name"][];
                /** @description Only what was posted after this ISO 8601 date or time. */
                submitted_after?: string;
                /** @description Only what was posted before this ISO 8601 date or time. */
                submitted_before?: string;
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
            /** @description One page of addresses. */
            200: {
                headers: {
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DocId"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    notarisePublic: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["PublicUpload"];
            };
        };
        responses: {
            /** @description The object is on disk. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Notarised"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            /**
             * @description The token lacks the scope, or the operator's policy refuses. Then `code` is `submitter`, `quota` or
             *     `longest-durability`.
             */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
            /** @description The notary's disk is full. Nothing was stored. */
            507: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    readPublic: {
        parameters: {
            query?: never;
            header?: {
                /** @description One range of bytes, such as `bytes=0-1023`. */
                Range?: string;
                /** @description An `ETag` from an earlier reply. */
                "If-None-Match"?: string;
                /** @description The `ETag` that `Range` refers to. */
                "If-Range"?: string;
            };
            path: {
                /** @description The object's address, from the reply to its notarisation. */
                DOC_ID: components["parameters"]["docId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The object, with the media type and file name that it was posted with. */
            200: {
                headers: {
                    /** @description The `DOC_ID`, in quotes. */
                    ETag?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            /** @description The range that was asked for. */
            206: {
                headers: {
                    /** @description The `DOC_ID`, in quotes. */
                    ETag?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            /** @description The caller has these bytes already. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            /** @description The range lies outside the object. */
            416: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    inspectPublic: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's address, from the reply to its notarisation. */
                DOC_ID: components["parameters"]["docId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The object is there. */
            200: {
                headers: {
                    /** @description The `DOC_ID`, in quotes. */
                    ETag?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description There is no such object. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The caller is past its rate. */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is away. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    provePublic: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's address, from the reply to its notarisation. */
                DOC_ID: components["parameters"]["docId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CAR file whose root is the gazette. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/vnd.ipld.car": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            /** @description The object waits for the next gazette. `Retry-After` says when that is due. */
            409: {
                headers: {
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    searchPrivate: {
        parameters: {
            query?: {
                /** @description Only notarisations that list all of these businesses. One of them must be the caller. */
                restrict_list?: components["schemas"]["Name"][];
                /** @description Only what was posted after this ISO 8601 date or time. */
                submitted_after?: string;
                /** @description Only what was posted before this ISO 8601 date or time. */
                submitted_before?: string;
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
            /** @description One page of addresses. */
            200: {
                headers: {
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DocId"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    notarisePrivate: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["PrivateUpload"];
            };
        };
        responses: {
            /** @description The object is on disk. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Notarised"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            /**
             * @description The token lacks the scope, or the operator's policy refuses. Then `code` is `submitter`, `quota` or
             *     `longest-durability`.
             */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
            /** @description The notary's disk is full. Nothing was stored. */
            507: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    readPrivate: {
        parameters: {
            query?: never;
            header?: {
                /** @description One range of bytes, such as `bytes=0-1023`. */
                Range?: string;
                /** @description An `ETag` from an earlier reply. */
                "If-None-Match"?: string;
                /** @description The `ETag` that `Range` refers to. */
                "If-Range"?: string;
            };
            path: {
                /** @description The object's address, from the reply to its notarisation. */
                DOC_ID: components["parameters"]["docId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The object, with the media type and file name that it was posted with. */
            200: {
                headers: {
                    /** @description The `DOC_ID`, in quotes. */
                    ETag?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            /** @description The range that was asked for. */
            206: {
                headers: {
                    /** @description The `DOC_ID`, in quotes. */
                    ETag?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            /** @description The caller has these bytes already. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            /** @description The range lies outside the object. */
            416: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    inspectPrivate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's address, from the reply to its notarisation. */
                DOC_ID: components["parameters"]["docId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The object is there. */
            200: {
                headers: {
                    /** @description The `DOC_ID`, in quotes. */
                    ETag?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The token is missing, expired or not trusted. */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description There is no such object. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The caller is past its rate. */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description The database is away. */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    provePrivate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's address, from the reply to its notarisation. */
                DOC_ID: components["parameters"]["docId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CAR file whose root is the gazette. */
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
            404: components["responses"]["NotFound"];
            /** @description The object waits for the next gazette. `Retry-After` says when that is due. */
            409: {
                headers: {
                    "Retry-After": components["headers"]["Retry-After"];
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    listGazettes: {
        parameters: {
            query?: {
                /** @description Begin after the gazette with this number. */
                after?: number;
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
                    "application/json": components["schemas"]["GazettePage"];
                };
            };
            400: components["responses"]["BadRequest"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    getNotaryKey: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description An armoured OpenPGP key. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/pgp-keys": string;
                };
            };
            429: components["responses"]["TooManyRequests"];
        };
    };
    downloadGazette: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The gazette's address, from the list. */
                id: components["parameters"]["gazetteId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CAR file whose root is the gazette. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/vnd.ipld.car": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    readGazetteFile: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The gazette's address, from the list. */
                id: components["parameters"]["gazetteId"];
                /** @description The file's name. */
                file: "proof.json" | "proof.sig" | "proof.json.ots" | "proof.json.tsr";
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
}
