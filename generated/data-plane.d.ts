// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/data/{providerPid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Pull a transfer's data
         * @description Works while the transfer is STARTED. Measurements come in the order in which the node accepted them, and the
         *     cursor never skips or repeats one. The filters narrow a dataset of measurements, and the other kinds take none.
         *     A dataset of files gives its list, which is read by the same cursor and is not recorded as a delivery.
         *     For an API, every request to this path or below it is a call of `/data/{providerPid}/{path}`.
         */
        get: operations["pullData"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/data/{providerPid}/files/{version}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Pull one file
         * @description One version from the list of a dataset of files, with its name and type. Its `ETag` is its address in quotes. If the
         *     file changes while it is sent, the reply breaks off before its last bytes.
         */
        get: operations["pullFile"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/data/{providerPid}/files": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Pull many small files
         * @description A tar archive with an entry for each file, named by its version, in the order of the request. A file that is gone,
         *     has changed or cannot be read is left out, and asking for it alone gives the reason. Each file is one delivery. Use an
         *     archive only if its reply came whole: its files are on record as complete only just before its last bytes go.
         */
        post: operations["pullFiles"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/data/{providerPid}/{path}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
                /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
                path: components["parameters"]["apiPath"];
            };
            cookie?: never;
        };
        /**
         * Call a transfer's API with GET
         * @description Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
         *     Each call is one delivery, which has the request as well as the reply.
         */
        get: operations["serveApiGet"];
        /**
         * Call a transfer's API with PUT
         * @description Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
         *     Each call is one delivery, which has the request as well as the reply.
         */
        put: operations["serveApiPut"];
        /**
         * Call a transfer's API with POST
         * @description Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
         *     Each call is one delivery, which has the request as well as the reply.
         */
        post: operations["serveApiPost"];
        /**
         * Call a transfer's API with DELETE
         * @description Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
         *     Each call is one delivery, which has the request as well as the reply.
         */
        delete: operations["serveApiDelete"];
        options?: never;
        /**
         * Call a transfer's API with HEAD
         * @description Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
         *     Each call is one delivery, which has the request as well as the reply.
         */
        head: operations["serveApiHead"];
        /**
         * Call a transfer's API with PATCH
         * @description Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
         *     Each call is one delivery, which has the request as well as the reply.
         */
        patch: operations["serveApiPatch"];
        trace?: never;
    };
    "/refresh/{providerPid}/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Refresh a transfer's token
         * @description For the consumer, as Catena-X does it. `grant_type=refresh_token` and `refresh_token` are in the form, the query or both.
         *     A refresh token stays good until a later one is used, so a request whose reply was lost can be repeated.
         */
        post: operations["refreshToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/inbox/{consumerPid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Push a body to the consumer's node
         * @description For a push transfer that the consumer requested without a `dataAddress` of its own. The address and its token are in
         *     the request message. The reply comes once the body is on disk. While the transfer waits or is suspended, it is 503.
         *
         *     A batch of measurements can have `Waybill-Batch: PREVIOUS-LAST`: the last ids of the previous batch and of this one. If
         *     the node lacks that batch, as after a restore, the reply is 409, and its `Waybill-Resume-After` has the id to go back to.
         */
        post: operations["pushData"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/receipts/{providerPid}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a transfer's receipts
         * @description For the consumer, with its own token. Each address is a `Receipt` at `/private/{DOC_ID}/`, with its proof at
         *     `/private/{DOC_ID}/proof`.
         */
        get: operations["listProviderReceipts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/receipts/{providerPid}/confirmations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Confirm or dispute a receipt
         * @description For the consumer, with its own token. The JWS is signed with a key from its key set or its DID document. A consumer
         *     that has neither puts the public key in the header, as `jwk`. The first answer to a receipt stands.
         */
        post: operations["confirmReceipt"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/receipts/{providerPid}/confirmations/{docId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the answer that stands
         * @description For a consumer that has been restored from a backup, and has forgotten what it signed.
         */
        get: operations["getConfirmation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/receipts/{providerPid}/issue": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask for a receipt now
         * @description For the consumer. The reply comes once each delivery that has ended is in a receipt, which can take some seconds.
         *     Each receipt that this causes counts against a daily quota.
         */
        post: operations["requestReceipt"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/receipts/{providerPid}/gazette": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask for a gazette now
         * @description For the consumer. The reply comes once the transfer's latest receipts and answers are in a gazette, which can take
         *     some seconds. Each request that has to wait for one counts against a daily quota.
         */
        post: operations["requestGazette"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/callback/receipts/{consumerPid}/notice": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Tell the consumer of receipts that lack an answer
         * @description For the provider, with its own token. The consumer asks for the receipts at once, and hands in again any answer that the
         *     provider has lost. Waybill sends this only to another Waybill.
         */
        post: operations["noteReceipts"];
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
        RefreshedTokens: {
            access_token: string;
            refresh_token: string;
            token_type: string;
            /** @description In seconds. */
            expires_in?: number;
            /** @description The same, for Tractus-X before 0.12. */
            expires?: number;
        };
        /** @description The provider's statement of what it sent under one transfer. It is notarised for both parties. */
        Receipt: {
            /** @enum {string} */
            type: "waybill-receipt/1";
            /** Format: date-time */
            issuedAt: string;
            clockDoubt?: components["schemas"]["ClockDoubt"];
            /** @description 1 for a transfer's first receipt. */
            sequence: number;
            /** @description The address of the receipt before this one. */
            previous: string | null;
            /** @description Whether this is the transfer's last receipt. */
            final: boolean;
            providerId: string;
            consumerId: string;
            providerPid: string;
            consumerPid: string;
            agreement: components["schemas"]["ReceiptAgreement"];
            format: string;
            state: components["schemas"]["TransferState"];
            history: components["schemas"]["HistoryEntry"][];
            /** @description The deliveries since the previous receipt. */
            deliveries: components["schemas"]["Delivery"][];
        };
        /** @description The payload of the consumer's JWS. It compares one receipt with the consumer's own record. */
        Confirmation: {
            /** @enum {string} */
            type: "waybill-confirmation/1";
            /** @enum {string} */
            meaning: "received, not accepted";
            /** Format: date-time */
            issuedAt: string;
            clockDoubt?: components["schemas"]["ClockDoubt"];
            /** @enum {string} */
            outcome: "confirmed" | "disputed";
            receipt: components["schemas"]["DocId"];
            agreement: components["schemas"]["ConfirmedAgreement"];
            providerId: string;
            consumerId: string;
            providerPid: string;
            consumerPid: string;
            /** @description What arrived, by the consumer's own measure and clock. */
            deliveries: components["schemas"]["Arrival"][];
            /** @description A dispute has at least one, and a confirmation none. */
            mismatches?: components["schemas"]["Mismatch"][];
        };
        /** @description The provider's notarised statement of the answer to one receipt, or that none came in time. */
        OutcomeRecord: {
            /** @enum {string} */
            type: "waybill-outcome/1";
            /** Format: date-time */
            issuedAt: string;
            clockDoubt?: components["schemas"]["ClockDoubt"];
            providerId: string;
            consumerId: string;
            providerPid: string;
            receipt: components["schemas"]["DocId"];
            outcome: components["schemas"]["Outcome"];
            /** @description The consumer's JWS. */
            confirmation?: string;
            /** @description The public JWK that the provider checked it with. */
            key?: {
                [key: string]: string;
            };
            /**
             * @description Where the provider found that key. `message` is the JWS's own header, sent with the consumer's credential.
             * @enum {string}
             */
            keySource?: "key-set" | "did" | "message";
        };
        /** @description The evidence of one transfer (`/1`) or of an agreement's period (`/2`), as one party held it. */
        EvidenceBundle: {
            /** @enum {string} */
            type: "waybill-evidence/1" | "waybill-evidence/2";
            /** @description Files by name. Those that end in `.car` or `.tsr` are in Base64, and the others are text. */
            parts: {
                [key: string]: string;
            };
        };
        /** @description What a bundle covers, by the word of the party that sealed it. */
        BundleScope: {
            /** Format: date-time */
            madeAt: string;
            agreementId: string;
            /** @description The ids of the other agreements in a dataset's bundle. */
            earlierAgreements?: string[];
            period?: components["schemas"]["BundlePeriod"];
            /** @description How many the bundle holds. */
            receipts: number;
            /** @description The receipts that others name as `previous`, and that the bundle does not hold. */
            omitted: components["schemas"]["DocId"][];
        };
        /** @description Bodies that arrived before this one, and that the consumer's node no longer has. */
        InboxGap: {
            /**
             * @description `expired`: their months in the inbox are over. `lost`: the node was restored from an earlier backup.
             * @enum {string}
             */
            cause: "expired" | "lost";
            count: number;
            /**
             * Format: date-time
             * @description When the first of them arrived.
             */
            from: string;
            /**
             * Format: date-time
             * @description When the last of them arrived.
             */
            to: string;
            /** @description The provider has since gone back to push their measurements in new batches. */
            pushedAgain?: boolean;
        };
        /** @description The verifiable credentials of a transfer's parties, as JWTs. */
        PartyCredentials: {
            provider: string[];
            consumer: string[];
        };
        /** @description The present versions after the cursor, in rising order. One that was replaced or removed is not listed. */
        FilePage: {
            items: components["schemas"]["FileVersion"][];
            /** @description The cursor to go on from, also in a later transfer. The list has no end. */
            next: string;
            /** @description Further versions are listed already. */
            more: boolean;
            /** @description A scan that began after this transfer did has gone through the whole source. */
            scanned: boolean;
            /** @description Files that have been seen, and have not yet stood still for long enough. */
            settling: number;
            /** @description Files that have settled and are about to be listed. */
            reading: number;
            /** @description Files that have been changing for so long that they are reported, and no longer count as `settling`. */
            unsettled?: number;
            /** @description Files and folders that cannot be read, or whose names cannot be sent. */
            leftOut?: number;
            /** @description Why the source cannot be read at present. The provider keeps trying. */
            trouble?: string;
        };
        TransferRecordPage: {
            items: components["schemas"]["TransferRecord"][];
            next: components["schemas"]["Next"];
            gaps?: components["schemas"]["Gaps"];
        };
        /** @description 1 to 255 characters of any script. Case matters. */
        Name: string;
        /** Format: binary */
        Bytes: Blob;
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
        FileRequest: {
            /** @description Each of at most 1 MiB, and together of at most 64 MiB. */
            versions: number[];
        };
        /**
         * @description A content address, as `ipfs add` prints it.
         * @example QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o
         */
        DocId: string;
        /** @description The addresses of a transfer's receipts, oldest first. */
        ReceiptList: components["schemas"]["DocId"][];
        /**
         * @description `confirmed`: the consumer has signed that it received all that the receipt lists as sent whole. `disputed`: it has
         *     signed that its own record differs. `unanswered`: the provider has had no answer.
         * @enum {string}
         */
        Outcome: "confirmed" | "disputed" | "unanswered";
        RecordedAnswer: {
            outcome: components["schemas"]["Outcome"];
            record: components["schemas"]["DocId"];
        };
        ReceiptNotice: {
            /** @description The recent receipts to which the provider has no answer. */
            unanswered: components["schemas"]["DocId"][];
        };
        /** @description Present when the node had reason to doubt its clock at the time, and says which. */
        ClockDoubt: string;
        /** @description The terms at the time of the request, and the end as it stands now. A negotiated one has its address and its dataset's id. */
        ReceiptAgreement: {
            id: string;
            docId?: components["schemas"]["DocId"];
            datasetId?: string;
            formats: string[];
            /** Format: date-time */
            validUntil?: string;
            /** @description The agreement's dataset. Of a backend, only the kind is given. */
            dataset?: {
                [key: string]: string;
            };
        };
        /** @enum {string} */
        TransferState: "REQUESTED" | "STARTED" | "SUSPENDED" | "COMPLETED" | "TERMINATED";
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
        /** @description A negotiated one has its address too. */
        ConfirmedAgreement: {
            id: string;
            docId?: components["schemas"]["DocId"];
        };
        Arrival: {
            /** Format: date-time */
            at: string;
            complete: boolean;
            docId?: components["schemas"]["DocId"];
            /** Format: int64 */
            size?: number;
        };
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
        /** @description By the time of delivery. `to` is exclusive, and either end can be open. */
        BundlePeriod: {
            /** Format: date-time */
            from?: string;
            /** Format: date-time */
            to?: string;
        };
        /** @description One content of one path. A later content of that path has a higher `version`. */
        FileVersion: {
            /**
             * Format: int64
             * @description It is never given out twice.
             */
            version: number;
            /**
             * @description Below the dataset's folder or prefix, with `/` between its parts. A bucket's key is given as it is, so it can have
             *     `..`, `//` or a slash at either end.
             */
            path: string;
            /** Format: int64 */
            size: number;
            /**
             * Format: date-time
             * @description The file's own time when this content was first read.
             */
            modifiedAt: string;
            docId: components["schemas"]["DocId"];
            /** @description By the ending of its name, if that is a known one. */
            mediaType?: string;
        };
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
         * @description - `accepted`: the reply to a POST. The measurement is on disk.
         *     - `pending`: a destination has yet to acknowledge it.
         *     - `completed`: every destination has it. With none, the node's own store is the destination.
         *     - `failed`: a destination refused it, or its retries ran out.
         *     - `cancelled`: DELETE came first.
         * @enum {string}
         */
        TransferStatus: "accepted" | "pending" | "completed" | "failed" | "cancelled";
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
        /** @description The `cursor` of the next page, or null after the last. */
        Next: string | null;
    };
    responses: {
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
        /** @description The system that holds the data could not be reached, or refused. */
        BadGateway: {
            headers: {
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
        /** @description The token does not allow this. */
        Forbidden: {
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
        /** @description The provider's id of the transfer, from the reply to the request. */
        providerPid: string;
        /** @description Only this sensor's measurements. */
        sensorId: components["schemas"]["Name"];
        /** @description Only measurements of this type. */
        measurementType: components["schemas"]["Name"];
        /** @description Only measurements taken at or after this ISO 8601 date or time. */
        from: string;
        /** @description Only measurements taken before this ISO 8601 date or time. */
        to: string;
        /** @description The `next` of the previous page. Leave it out for the first page. */
        cursor: string;
        /** @description The most items that one page holds. The default is 100. */
        limit: number;
        /** @description With `true`, all measurements from the cursor up to now come as one body, and are one delivery. `limit` does not apply. */
        all: boolean;
        /** @description The seconds to wait if there is nothing new. If nothing comes, measurements give 204, and no delivery is recorded. Files give an empty page. */
        wait: number;
        /** @description The path below the API's address. It can have slashes, and can be empty. Any query goes with it. */
        apiPath: string;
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
    pullData: {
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
            header?: {
                /**
                 * @description `bytes=N-` resumes a notarised object of which this transfer has sent at least N bytes. Any other range gets
                 *     the whole body.
                 */
                Range?: string;
                /** @description The `ETag` that `Range` refers to. */
                "If-Range"?: string;
            };
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Data"];
            204: components["responses"]["NothingNew"];
            /** @description The rest of the object. */
            206: {
                headers: {
                    /** @description Where it begins, and the size of the whole. */
                    "Content-Range"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            /** @description The transfer is not STARTED, or is about to stop. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    pullFile: {
        parameters: {
            query?: never;
            header?: {
                /**
                 * @description `bytes=N-` resumes a file of which at least N bytes are on record as sent under this agreement. Any other range
                 *     gets the whole file, with the status 200.
                 */
                Range?: string;
                /** @description The `ETag` that `Range` refers to. */
                "If-Range"?: string;
            };
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
                /** @description From the list. */
                version: number;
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
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            /** @description The rest of the object. */
            206: {
                headers: {
                    /** @description Where it begins, and the size of the whole. */
                    "Content-Range"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": components["schemas"]["Bytes"];
                    "*/*": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            /** @description The transfer is not STARTED, or is about to stop. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            404: components["responses"]["NotFound"];
            /** @description That version is gone or has changed. If the file is still there, the list will give its next version. */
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
    pullFiles: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "versions": [
                 *         1,
                 *         2
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["FileRequest"];
            };
        };
        responses: {
            /** @description The archive. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/x-tar": components["schemas"]["Bytes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            /** @description The transfer is not STARTED, or is about to stop. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            502: components["responses"]["BadGateway"];
            503: components["responses"]["Unavailable"];
        };
    };
    serveApiGet: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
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
    serveApiPut: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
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
    serveApiPost: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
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
    serveApiDelete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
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
    serveApiHead: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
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
    serveApiPatch: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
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
    refreshToken: {
        parameters: {
            query?: {
                /** @description As in the form. */
                grant_type?: string;
                /** @description As in the form. */
                refresh_token?: string;
            };
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @enum {string} */
                    grant_type?: "refresh_token";
                    refresh_token?: string;
                };
            };
        };
        responses: {
            /** @description The new tokens. */
            200: {
                headers: {
                    /** @description `no-store` */
                    "Cache-Control"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RefreshedTokens"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            /** @description The transfer is not STARTED, or is about to stop. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            404: components["responses"]["NotFound"];
            408: components["responses"]["Timeout"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    pushData: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the transfer. */
                consumerPid: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": components["schemas"]["Bytes"];
                "*/*": components["schemas"]["Bytes"];
            };
        };
        responses: {
            /** @description Stored. */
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
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
            /** @description The disk is full. */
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
    listProviderReceipts: {
        parameters: {
            query?: {
                /** @description How many receipts to pass over. After a restart, one that this route has never listed is not passed over. */
                after?: number;
            };
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Up to 10,000 of the receipts so far. */
            200: {
                headers: {
                    /** @description The number of the first in this list. */
                    "Waybill-First-Sequence"?: number;
                    /** @description The seconds before which the schedule writes no further receipt. */
                    "Waybill-Next-Receipt"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReceiptList"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    confirmReceipt: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/jose": Blob;
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description The answer that stands. `record` is an `OutcomeRecord` at `/private/{DOC_ID}/`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecordedAnswer"];
                };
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
    getConfirmation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
                /** @description The receipt's address. */
                docId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The consumer has answered. Otherwise the reply is 404. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecordedAnswer"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    requestReceipt: {
        parameters: {
            query?: {
                /** @description The end of a period. If it has passed and no receipt is as late, one is written even without deliveries. */
                closing?: string;
            };
            header?: never;
            path: {
                /** @description The provider's id of the transfer, from the reply to the request. */
                providerPid: components["parameters"]["providerPid"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Written, or not needed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    requestGazette: {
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
            /** @description Published, or not needed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            503: components["responses"]["Unavailable"];
        };
    };
    noteReceipts: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The consumer's id of the transfer. */
                consumerPid: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "unanswered": []
                 *     }
                 */
                "application/json": components["schemas"]["ReceiptNotice"];
            };
        };
        responses: {
            /** @description Noted. */
            204: {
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
