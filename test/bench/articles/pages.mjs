// An article with the same flowchart in it, as each library's manual says to write it.

export const NODE_COUNT = 8;
export const FLOWCHART = `flowchart LR
  order([Order placed]) --> stock{In stock?}
  stock -->|yes| pay[Take payment]
  stock -->|no| supply[Order from supplier]
  supply --> pay
  pay --> paid{Paid?}
  paid -->|yes| ship[Pack and ship]
  paid -->|no| remind[Send reminder]
  remind --> pay
  ship --> done([Delivered])`;

const CODE = FLOWCHART.replaceAll('>', '&gt;');
const OURS = '<script type="module" src="/dist/cdn/embed.js" data-flow-fences></script>';
const MERMAID = `<script type="module">
  import mermaid from '/node_modules/mermaid/dist/mermaid.esm.min.mjs';
  mermaid.initialize({ startOnLoad: true });
</script>`;
const PROSE = `<p>${'An order goes through several hands before it reaches the door. '.repeat(3)}</p>`;

/** Each way to show it. Once it is drawn, `drawing` selects it and `node` selects its nodes. */
export const WAYS = {
  mermaid: { script: MERMAID, markup: `<pre class="mermaid">${CODE}</pre>`, drawing: 'pre > svg', node: 'g.node' },
  fence: {
    script: OURS,
    markup: `<pre><code class="language-mermaid">${CODE}</code></pre>`,
    drawing: 'svg[data-start]',
    node: 'g.node',
  },
  src: { script: OURS, markup: '<div data-flow-src="/order.mmd"></div>', drawing: 'svg[data-start]', node: 'g.node' },
  canvas: {
    script: OURS,
    markup: '<div data-flow-src="/order.json"></div>',
    drawing: 'flow-canvas',
    node: 'flow-node',
  },
};

export const articleOf = ({ script, markup }, count) => `<!doctype html>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
${script}
<body style="margin: 16px; font: 16px/1.5 sans-serif">
<h1>How we ship</h1>
${`${PROSE}<section>${markup}</section>`.repeat(count)}`;
