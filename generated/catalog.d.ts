// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/catalog/request": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Read the catalog
         * @description The datasets with an offer for the caller, by id, 100 a page. To get another page, POST the same body to the
         *     address in `Link`. The only filter is Eclipse EDC's `QuerySpec`, with `offset` (up to 100,000), `limit` (up to 1,000
         *     a page) and up to 20 criteria on the id and the properties of a dataset.
         */
        post: operations["requestCatalog"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/catalog/datasets/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read one dataset
         * @description With the offers that are meant for the caller. A dataset with none looks unknown.
         */
        get: operations["getCatalogDataset"];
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
         *       "@type": "CatalogRequestMessage"
         *     }
         */
        CatalogRequestMessage: {
            "@context": components["schemas"]["Context"];
            /**
             * @default CatalogRequestMessage
             * @enum {string}
             */
            "@type": "CatalogRequestMessage";
            filter?: unknown[];
        };
        Catalog: {
            "@context": components["schemas"]["Context"];
            "@id": string;
            /** @enum {string} */
            "@type": "Catalog";
            participantId: string;
            service: components["schemas"]["DataService"][];
            /** @description Absent when there is none. */
            dataset?: components["schemas"]["CatalogDataset"][];
        };
        CatalogDataset: {
            "@context"?: components["schemas"]["Context"];
            "@id": string;
            /** @enum {string} */
            "@type": "Dataset";
            "dct:title"?: string;
            "dct:description"?: string;
            /**
             * @description `urn:waybill:measurements` for a dataset that is pulled in pages, `urn:waybill:files` for files, or what the dataset's
             *     `properties` say. If it has both, it is a list that begins with the former.
             */
            "dct:type"?: string | Record<string, never> | unknown[];
            /**
             * @description Those of the caller's latest 100 agreements for the dataset that serve its present source. It is there only when
             *     one dataset is read, by a caller who has an agreement for it.
             */
            "urn:waybill:currentAgreements"?: string[];
            /** @description The offers, each with its `@id`. */
            hasPolicy: components["schemas"]["PeerPolicy"][];
            distribution: components["schemas"]["Distribution"][];
        };
        Distribution: {
            /** @enum {string} */
            "@type": "Distribution";
            /** @example HttpData-PULL */
            format: string;
            accessService: components["schemas"]["DataService"];
        };
        DataService: {
            "@id": string;
            /** @enum {string} */
            "@type": "DataService";
            endpointURL: string;
        };
        CatalogError: {
            "@context": components["schemas"]["Context"];
            /** @enum {string} */
            "@type": "CatalogError";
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
    };
    responses: {
        /** @description `reason` names the field or the cause. After a 503, ask again. */
        CatalogRefused: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["CatalogError"];
            };
        };
    };
    parameters: {
        /** @description The `next` of the previous page. Leave it out for the first page. */
        cursor: string;
    };
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    requestCatalog: {
        parameters: {
            query?: {
                /** @description The `next` of the previous page. Leave it out for the first page. */
                cursor?: components["parameters"]["cursor"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CatalogRequestMessage"];
                "application/ld+json": components["schemas"]["CatalogRequestMessage"];
            };
        };
        responses: {
            /** @description One page. */
            200: {
                headers: {
                    /** @description The pages beside this one, as `rel="next"` and `rel="previous"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Catalog"];
                };
            };
            400: components["responses"]["CatalogRefused"];
            401: components["responses"]["CatalogRefused"];
            408: components["responses"]["CatalogRefused"];
            413: components["responses"]["CatalogRefused"];
            415: components["responses"]["CatalogRefused"];
            503: components["responses"]["CatalogRefused"];
        };
    };
    getCatalogDataset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The dataset's id. */
                id: string;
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
                    "application/json": components["schemas"]["CatalogDataset"];
                };
            };
            400: components["responses"]["CatalogRefused"];
            401: components["responses"]["CatalogRefused"];
            404: components["responses"]["CatalogRefused"];
            503: components["responses"]["CatalogRefused"];
        };
    };
}
