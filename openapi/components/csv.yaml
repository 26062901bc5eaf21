# How to read a CSV file.
parameters:
  timeColumn:
    name: timeColumn
    in: query
    description: The column that holds the time, by its heading or its number from 1. Several, such as a date and an hour, are joined by spaces.
    schema: { type: array, items: { type: string, maxLength: 1024 } }
  timeFormat:
    name: timeFormat
    in: query
    description: 'How the time is written: a pattern such as `DD.MM.YYYY HH:mm`, or `unix`, `unix-ms`, `excel` or `seconds since 2025-03-17 09:30`.'
    schema: { type: string, minLength: 1, maxLength: 100 }
  timeZone:
    name: timeZone
    in: query
    description: That of times for which the file names none, as in `Europe/Berlin` or `+02:00`. The default is UTC.
    schema: { type: string, maxLength: 64 }
  dateOrder:
    name: dateOrder
    in: query
    description: The order of day, month and year, where the dates leave it open.
    schema: { type: string, enum: [dmy, mdy, ymd] }
  repeatedHour:
    name: repeatedHour
    in: query
    description: Which of the two hours is meant when the clocks go back, where the rows leave it open. With `in-order`, the earlier row of a time is in the first hour, and the later one in the second.
    schema: { type: string, enum: [first, second, in-order] }
  implausibleTimes:
    name: implausibleTimes
    in: query
    description: What to do with rows whose time is implausible, as from a clock that was not set.
    schema: { type: string, enum: [keep, skip] }
  decimal:
    name: decimal
    in: query
    description: The decimal mark, where the numbers leave it open.
    schema: { type: string, enum: [point, comma] }
  series:
    name: series
    in: query
    description: The columns whose cells name the sensor, such as the number of a meter.
    schema: { type: array, items: { type: string, maxLength: 1024 } }
  text:
    name: text
    in: query
    description: The columns to keep as metadata, although they hold numbers.
    schema: { type: array, items: { type: string, maxLength: 1024 } }
  ignore:
    name: ignore
    in: query
    description: The columns to leave out.
    schema: { type: array, items: { type: string, maxLength: 1024 } }
  repeats:
    name: repeats
    in: query
    description: Rows of one series and time are further readings of it, whatever their other cells say.
    schema: { type: string, enum: [keep] }
  sensorId:
    name: sensorId
    in: query
    description: For a file that has no such column.
    schema: { $ref: 'shared.yaml#/schemas/Name' }
  measurementType:
    name: measurementType
    in: query
    description: For a file that has no such column.
    schema: { $ref: 'shared.yaml#/schemas/Name' }
  unit:
    name: unit
    in: query
    description: For a file that has no such column.
    schema: { $ref: 'shared.yaml#/schemas/Name' }
