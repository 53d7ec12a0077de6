export const scene = (elements, more = {}) => ({ type: 'excalidraw', version: 2, elements, ...more });

export const box = (id, x, y, more = {}) => ({
  id,
  type: 'rectangle',
  x,
  y,
  width: 100,
  height: 60,
  strokeColor: '#1e1e1e',
  backgroundColor: 'transparent',
  ...more,
});

export const text = (id, words, more = {}) => box(id, 0, 0, { type: 'text', text: words, fontSize: 16, ...more });

/** `points` are the scene's. */
export const arrow = (id, points, from?, to?, more = {}) =>
  box(id, ...(points[0] as [number, number]), {
    type: 'arrow',
    points: points.map(([x, y]) => [x - points[0][0], y - points[0][1]]),
    startBinding: from && { elementId: from },
    endBinding: to && { elementId: to },
    ...more,
  });

export const PICTURE = 'data:image/png;base64,iVBORw0KGgo=';

/** One of each kind of element. */
export const EVERYTHING = scene(
  [
    box('a', 0, 0, { frameId: 'f', groupIds: ['g'], roundness: { type: 3 }, link: 'https://example.com' }),
    text('at', 'Order', { containerId: 'a', fontFamily: 3 }),
    box('b', 200, 0, { type: 'diamond', frameId: 'f', groupIds: ['g'], angle: 1, backgroundColor: '#ffec99' }),
    box('f', -20, -20, { type: 'frame', name: 'Shop', width: 400, height: 200 }),
    box('i', 0, 300, { type: 'image', fileId: 'one', scale: [1, 1] }),
    arrow(
      'e',
      [
        [100, 30],
        [150, 30],
        [150, 330],
        [100, 330],
      ],
      'a',
      'i',
      { elbowed: true, endArrowhead: 'dot' },
    ),
    text('et', 'shows', { containerId: 'e' }),
    arrow(
      'p',
      [
        [500, 0],
        [600, 0],
        [550, 80],
        [500, 0],
      ],
      null,
      null,
      { type: 'line', roundness: { type: 2 } },
    ),
    arrow(
      'k',
      [
        [500, 200],
        [520, 210],
      ],
      null,
      null,
      { type: 'freedraw' },
    ),
  ],
  { files: { one: { dataURL: PICTURE } }, appState: { viewBackgroundColor: '#ffffff' } },
);
