/**
 * A document as generated code sees it. Code that compiled against a release must still compile, which a further argument
 * or a wider type would prevent. So `x-in-sdks: false` leaves an item of a list out, and an object there replaces keywords.
 * A query that is for one media type alone, by `x-query-for`, is left out too.
 */
export const clientView = (document) =>
  JSON.parse(JSON.stringify(document), (_, value) => {
    if (Array.isArray(value)) return value.filter((item) => item?.['x-in-sdks'] !== false);
    if (value?.['x-query-for']) {
      const inQuery = ({ $ref, in: place }) =>
        (place ?? document.components.parameters[$ref.split('/').at(-1)].in) === 'query';
      return { ...value, parameters: value.parameters.filter((parameter) => !inQuery(parameter)) };
    }
    return value?.['x-in-sdks'] ? { ...value, ...value['x-in-sdks'], 'x-in-sdks': undefined } : value;
  });
