/**
 * A document as generated code sees it. Code that compiled against a release must still compile, which a further argument
 * or a wider type would prevent. So `x-in-sdks: false` leaves an item of a list out, and an object there replaces keywords.
 */
export const clientView = (document) =>
  JSON.parse(JSON.stringify(document), (_, value) => {
    if (Array.isArray(value)) return value.filter((item) => item?.['x-in-sdks'] !== false);
    return value?.['x-in-sdks'] ? { ...value, ...value['x-in-sdks'], 'x-in-sdks': undefined } : value;
  });
