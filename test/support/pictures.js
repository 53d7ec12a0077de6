// What the tests of pictures need in their pages.
globalThis.warnings = [];
globalThis.picture = async (options, how = 'toImage') =>
  (await import('/dist/cdn/image.js'))[how](document.querySelector('flow-canvas'), {
    onWarning: (each) => globalThis.warnings.push(each),
    ...options,
  });
globalThis.pixelsOf = async (blob) => {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
};
customElements.define(
  'my-badge',
  class extends HTMLElement {
    connectedCallback() {
      this.attachShadow({ mode: 'open' }).innerHTML =
        '<b style="background: gold; border-radius: 4px">Shadow <slot></slot></b>';
    }
  },
);
