// Small draw.io files for tests.

const attribute = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;').replaceAll('\n', '&#10;');

export const vertex = (id, value, style, [x, y, width, height] = [0, 0, 120, 60], parent: string | number = 1) =>
  `<mxCell id="${id}" parent="${parent}" value="${attribute(value)}" style="${attribute(style)}" vertex="1"><mxGeometry x="${x}" y="${y}" width="${width}" height="${height}" as="geometry"/></mxCell>`;

export const model = (...cells) =>
  `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.flat(3).join('')}</root></mxGraphModel>`;
