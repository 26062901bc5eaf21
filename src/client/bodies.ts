/** JSON, unless a member is a `Blob`. Then each member is a part of a multipart form. */
export function serialiseBody(body: unknown): string | FormData {
  const members = Object.entries<unknown>((body ?? {}) as Record<string, unknown>);
  if (!members.some(([, value]) => value instanceof Blob)) return JSON.stringify(body);

  const form = new FormData();
  // With the file last, a node can refuse the other parts before it has stored any of the file.
  for (const [name, value] of members) if (!(value instanceof Blob)) form.append(name, JSON.stringify(value));
  for (const [name, value] of members) if (value instanceof Blob) form.append(name, value);
  return form;
}
