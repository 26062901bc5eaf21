// Generated from openapi/ by `make generate`. Do not edit.

export interface paths {
    "/transfer": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your records
         * @description The caller's own records, by the time of measurement, as JSON, SenML or CSV. JSON covers the numeric records only.
         */
        get: operations["listTransferRecords"];
        put?: never;
        /**
         * Submit measurements
         * @description Takes a measurement, an array of them, a SenML pack (RFC 8428) in JSON or CBOR, or a CSV file. The body may be
         *     compressed with gzip or deflate. The reply comes once all is on disk. Up to 10,000 measurements are stored together
         *     or not at all, and are answered with an array in their order.
         *
         *     The query says how to read a CSV file, and is ignored for any other body.
         */
        post: operations["submitTransfer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfer/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `transferId` from the reply to the submission. */
                id: components["schemas"]["TransferId"];
            };
            cookie?: never;
        };
        /**
         * Read a record
         * @description One of the caller's records with its present status, as JSON or SenML.
         */
        get: operations["getTransferRecord"];
        put?: never;
        post?: never;
        /**
         * Cancel a pending transfer
         * @description After a 200, nothing of the transfer is sent. Once a destination has it, or may have it, the reply is 400 with
         *     the reason. A node with no matching destination completes each transfer at once, so there is nothing to cancel.
         */
        delete: operations["cancelTransfer"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/echo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check that the service answers
         * @description Needs no credential, but a client certificate that is presented must be a good one.
         */
        get: operations["echo"];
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
        Submission: components["schemas"]["TransferRequest"] | components["schemas"]["SenmlPack"] | components["schemas"]["TransferRequest"][];
        /** @description One response for a measurement, and an array of them for several. */
        Acceptance: components["schemas"]["TransferResponse"] | components["schemas"]["TransferResponse"][];
        /** @description Only for a request with `Prefer`. */
        PartialAcceptance: {
            /** @description In the order of the body. There may be none. */
            accepted: components["schemas"]["TransferResponse"][];
            refused: components["schemas"]["RefusedRecord"][];
            /** @description How many were left out because they were stored before. */
            duplicates: number;
        };
        RefusedRecord: {
            /** @description Its place in the array or pack, or among the rows of data, from 0. */
            index: number;
            /** @description Its line in a CSV file, from 1. */
            line?: number;
            errorMessage: string;
        };
        TransferRequest: {
            sensorId: components["schemas"]["Name"];
            /**
             * @description When it was measured: `YYYY-MM-DD HH:mm:ss` in UTC, ISO 8601, or Unix time. That is in seconds, milliseconds,
             *     microseconds or nanoseconds, by its size.
             */
            timestamp: string | number;
            measurementType: components["schemas"]["Name"];
            /**
             * Format: double
             * @description An integer is kept digit for digit, also beyond 2^53.
             */
            value: number;
            unit: components["schemas"]["Name"];
            metadata?: components["schemas"]["Metadata"] | null;
        };
        TransferResponse: {
            transferId: components["schemas"]["TransferId"];
            status: components["schemas"]["TransferStatus"];
            timestamp: components["schemas"]["UtcTimestamp"];
            /** @example temp-sensor-01 */
            sensorId: string;
        };
        SenmlPack: components["schemas"]["SenmlRecord"][];
        /** @description A record of RFC 8428. Each needs one value or a sum, unless it holds base fields only. */
        SenmlRecord: {
            bn?: string;
            /** Format: double */
            bt?: number;
            bu?: string;
            /** Format: double */
            bv?: number;
            /** Format: double */
            bs?: number;
            /** @description Up to 10, or 26 for the secondary units of RFC 9100. */
            bver?: number;
            n?: string;
            u?: string;
            /** Format: double */
            v?: number;
            vb?: boolean;
            vs?: string;
            /** @description Base64url. */
            vd?: string;
            /** @description An object link of LwM2M. */
            vlo?: string;
            /** @description The content format of `vd`, by RFC 9193. */
            ct?: string;
            bct?: string;
            /** Format: double */
            s?: number;
            /** Format: double */
            t?: number;
            /** Format: double */
            ut?: number;
            /** @description For a record with no name. It may be in any script. */
            sensorId?: string;
            /** @description For a record with neither `t` nor `bt`. It is written as in a measurement. */
            timestamp?: string | number;
            /** @description For a record with neither `u` nor `bu`. */
            unit?: string;
            measurementType?: components["schemas"]["Name"];
            metadata?: components["schemas"]["Metadata"];
        };
        ArrowheadError: {
            /** @example value must be a number, not a string */
            errorMessage: string;
            /**
             * @description The HTTP status.
             * @example 400
             */
            errorCode: number;
            /** @enum {string} */
            exceptionType: "BAD_PAYLOAD" | "INVALID_PARAMETER" | "AUTH" | "DATA_NOT_FOUND" | "UNAVAILABLE" | "TIMEOUT" | "GENERIC";
            /**
             * @description The path that was called.
             * @example /transfer
             */
            origin: string;
        };
        /** @description 1 to 255 characters of any script. Case matters. */
        Name: string;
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
        /** @description The `cursor` of the next page, or null after the last. */
        Next: string | null;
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
        /** Format: binary */
        Bytes: Blob;
    };
    responses: {
        /** @description The request is malformed, or cannot be carried out. `errorMessage` names the field and the cause. */
        Malformed: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ArrowheadError"];
            };
        };
        /** @description There is no credential, or it is expired, untrusted or from another cloud. */
        Unauthenticated: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ArrowheadError"];
            };
        };
        /** @description The token lacks the scope `measurements`. */
        OutOfScope: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ArrowheadError"];
            };
        };
        /** @description The caller has no record with this id. */
        UnknownRecord: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ArrowheadError"];
            };
        };
        /** @description The body came too slowly (408), is past 8 MiB, packed or unpacked (413), or has another media type or coding (415). */
        BodyRefused: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ArrowheadError"];
            };
        };
        /** @description The caller is past its rate or the node is overloaded (429), or the database is away (503). */
        TryAgain: {
            headers: {
                "Retry-After": components["headers"]["Retry-After"];
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ArrowheadError"];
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
        /** @description Only this sensor's measurements. */
        sensorId: components["schemas"]["Name"];
        /** @description Only measurements of this type. */
        measurementType: components["schemas"]["Name"];
        /** @description Only records with this status. */
        status: components["schemas"]["TransferStatus"];
        /** @description Only measurements taken at or after this ISO 8601 date or time. */
        from: string;
        /** @description Only measurements taken before this ISO 8601 date or time. */
        to: string;
        /** @description The `next` of the previous page. Leave it out for the first page. */
        cursor: string;
        /** @description The most items that one page holds. The default is 100. */
        limit: number;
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
    listTransferRecords: {
        parameters: {
            query?: {
                /** @description Only this sensor's measurements. */
                sensorId?: components["parameters"]["sensorId"];
                /** @description Only measurements of this type. */
                measurementType?: components["parameters"]["measurementType"];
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
            400: components["responses"]["Malformed"];
            401: components["responses"]["Unauthenticated"];
            403: components["responses"]["OutOfScope"];
            429: components["responses"]["TryAgain"];
            503: components["responses"]["TryAgain"];
        };
    };
    submitTransfer: {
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
            header?: {
                /** @description Makes a retry safe. For seven days, a repeat gets the first reply and stores nothing. */
                "Idempotency-Key"?: components["schemas"]["Name"];
                /**
                 * @description With either of these, the reply to several measurements is a `PartialAcceptance`.
                 *
                 *     - `handling=lenient` stores the good ones, and lists each that is refused.
                 *     - `duplicates=skip` leaves out those that the caller has stored before, with the same sensor, type, time, unit and value.
                 */
                Prefer?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "sensorId": "temp-sensor-01",
                 *       "timestamp": "2025-10-20 14:23:45",
                 *       "measurementType": "temperature",
                 *       "value": 23.5,
                 *       "unit": "celsius",
                 *       "metadata": {
                 *         "location": "room-301",
                 *         "accuracy": "+-0.1"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Submission"];
                /**
                 * @example [
                 *       {
                 *         "bn": "boiler-7/",
                 *         "bt": 1760970225,
                 *         "n": "temperature",
                 *         "u": "Cel",
                 *         "v": 71.4
                 *       },
                 *       {
                 *         "n": "pressure",
                 *         "u": "Pa",
                 *         "v": 182000,
                 *         "t": 0.5
                 *       }
                 *     ]
                 */
                "application/senml+json": components["schemas"]["SenmlPack"];
                "application/senml+cbor": components["schemas"]["Bytes"];
                /**
                 * @example time,boiler-7 [Cel],tank-2 [%]
                 *     2025-10-20 14:23:45,71.4,63
                 */
                "text/csv": string;
            };
        };
        responses: {
            /** @description Stored. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Acceptance"];
                };
            };
            400: components["responses"]["Malformed"];
            401: components["responses"]["Unauthenticated"];
            403: components["responses"]["OutOfScope"];
            408: components["responses"]["BodyRefused"];
            413: components["responses"]["BodyRefused"];
            415: components["responses"]["BodyRefused"];
            429: components["responses"]["TryAgain"];
            503: components["responses"]["TryAgain"];
        };
    };
    getTransferRecord: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `transferId` from the reply to the submission. */
                id: components["schemas"]["TransferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The record. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TransferRecord"];
                    "application/senml+json": components["schemas"]["ResolvedPack"];
                };
            };
            400: components["responses"]["Malformed"];
            401: components["responses"]["Unauthenticated"];
            403: components["responses"]["OutOfScope"];
            404: components["responses"]["UnknownRecord"];
            /** @description The record holds text or data, which only SenML can give. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ArrowheadError"];
                };
            };
            429: components["responses"]["TryAgain"];
            503: components["responses"]["TryAgain"];
        };
    };
    cancelTransfer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `transferId` from the reply to the submission. */
                id: components["schemas"]["TransferId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Cancelled, now or earlier. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["Malformed"];
            401: components["responses"]["Unauthenticated"];
            403: components["responses"]["OutOfScope"];
            404: components["responses"]["UnknownRecord"];
            429: components["responses"]["TryAgain"];
            503: components["responses"]["TryAgain"];
        };
    };
    echo: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The service is there. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /** @example Got it! */
                    "text/plain": string;
                };
            };
            401: components["responses"]["Unauthenticated"];
            429: components["responses"]["TryAgain"];
        };
    };
}
