// What code editors complete tags and attributes from, made from the manifest.

const elementsOf = ({ modules }) => modules.flatMap(({ declarations }) => declarations);

export function vsCodeData(manifest) {
  const tags = elementsOf(manifest).map(({ tagName, description, attributes = [] }) => ({
    name: tagName,
    description,
    attributes: attributes.map(({ name, description, type }) => ({
      name,
      description,
      ...(/^boolean\b/.test(type?.text) && { valueSet: 'v' }),
    })),
  }));
  return { version: 1.1, tags };
}

export function webTypes(manifest, { name, version }) {
  const named = (list = []) => list.map((each) => ({ name: each.name, description: each.description }));
  const elements = elementsOf(manifest).map(({ tagName, description, attributes = [], members, events, slots }) => ({
    name: tagName,
    description,
    attributes: attributes.map(({ name, description, type }) => ({
      name,
      description,
      ...(type && { value: { type: type.text } }),
    })),
    slots: named(slots?.filter((slot) => slot.name)),
    js: { properties: named(members.filter(({ kind }) => kind === 'field')), events: named(events) },
  }));
  return { name, version, 'description-markup': 'markdown', contributions: { html: { elements } } };
}
